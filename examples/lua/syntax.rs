//! The syntax of Lua 5.4, after sections 3.1, 3.4.8 and 9 of its reference manual.

use super::ast::*;
use super::text::{check_escapes, long_bracket};
use grammar::grammar;

grammar! {
    #[parser(lr1)]
    #[nodes(pub mod nodes)]
    pub struct Lua;

    skip r"[ \t\n\r\x0B\x0C]+";
    // A short comment is any that does not open a long bracket.
    skip COMMENT = r"--([^\[\n\r][^\n\r]*|\[=*([^=\[\n\r][^\n\r]*)?)?";
    #[scan(long_bracket)]
    skip LONG_COMMENT = r"--\[=*\[";

    #[name("a name")]
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    #[name("a number")]
    token NUMERAL = r"(?xi-u) ([0-9]+\.?[0-9]* | \.[0-9]+) (e[+-]?[0-9]+)?
                            | 0x ([0-9a-f]+\.?[0-9a-f]* | \.[0-9a-f]+) (p[+-]?[0-9]+)?";
    #[name("a string")]
    token STRING = r#"(?x)
          " ([^"\\\n\r] | \\ ([abfnrtv\\"'0-9] | \n\r? | \r\n? | z[\ \t-\r]* | x[[:xdigit:]]{2} | u\{[[:xdigit:]]+\}))* "
        | ' ([^'\\\n\r] | \\ ([abfnrtv\\"'0-9] | \n\r? | \r\n? | z[\ \t-\r]* | x[[:xdigit:]]{2} | u\{[[:xdigit:]]+\}))* '"#;
    #[name("a string")]
    #[scan(long_bracket)]
    token LONG_STRING = r"\[=*\[";
    /// Lua reads `3x` and `1..2` as one malformed number, not as two tokens. No rule takes this.
    #[allow(unused)]
    #[priority(-1)]
    token MALFORMED = r"(?xi-u) (\.?[0-9][0-9.]* (e[+-][0-9])? | 0x[0-9a-f.]* p[+-][0-9]) [0-9a-z_.]*";
    #[name("a `#!` line")]
    token SHEBANG = r"#![^\n\r]*";

    left "or";
    left "and";
    left "<" ">" "<=" ">=" "~=" "==";
    left "|";
    left "~";
    left "&";
    left "<<" ">>";
    right "..";
    left "+" "-";
    left "*" "/" "//" "%";
    precedence UNARY;
    right "^";

    /// A whole file, for an editor, whose tree must hold the first line as it is.
    pub rule file -> Block<'input> {
        SHEBANG? body:block => body,
    }

    pub rule block -> Block<'input> {
        statements:statement* returns:returns? => Block { statements, returns },
    }

    rule returns -> Return<'input> {
        "return" values:list<expr, ","> ";"? => Return { values, span: span!() },
    }

    #[name("a statement")]
    rule statement -> Statement<'input> {
        ";" => StatementKind::Empty.at(span!()),
        #[node(Assignment)]
        targets:list1<variable, ","> "=" values:list1<expr, ","> => {
            StatementKind::Assign { targets, values }.at(span!())
        }
        call:call => StatementKind::Call(call).at(span!()),
        #[node(Label)]
        "::" name:NAME "::" => StatementKind::Label(name).at(span!()),
        "break" => StatementKind::Break.at(span!()),
        #[node(GotoStatement)]
        "goto" name:NAME => StatementKind::Goto(name).at(span!()),
        #[node(DoStatement)]
        "do" body:block "end" => StatementKind::Do(body.into()).at(span!()),
        #[node(WhileLoop)]
        "while" condition:expr "do" body:block "end" => {
            StatementKind::While(Guarded { condition, body }.into()).at(span!())
        }
        #[node(RepeatLoop)]
        "repeat" body:block "until" condition:expr => {
            StatementKind::Repeat(Guarded { condition, body }.into()).at(span!())
        }
        #[node(IfStatement)]
        branches:branches otherwise:("else" block)? "end" => {
            StatementKind::If { branches, otherwise: otherwise.map(Box::new) }.at(span!())
        }
        #[node(ForLoop)]
        "for" name:NAME "=" from:expr "," to:expr step:("," expr)? "do" body:block "end" => {
            StatementKind::NumericFor(NumericFor { name, from, to, step, body }.into()).at(span!())
        }
        #[node(ForInLoop)]
        "for" names:list1<NAME, ","> "in" values:list1<expr, ","> "do" body:block "end" => {
            StatementKind::GenericFor(GenericFor { names, values, body }.into()).at(span!())
        }
        #[node(FunctionStatement)]
        "function" path:list1<NAME, "."> method:(":" NAME)? function:function => {
            StatementKind::Function { path, method, function }.at(span!())
        }
        #[node(LocalFunction)]
        "local" "function" name:NAME function:function => StatementKind::LocalFunction { name, function }.at(span!()),
        #[node(LocalVariables)]
        "local" names:list1<local_name, ","> values:("=" list1<expr, ",">)? => {
            StatementKind::Local { names, values: values.unwrap_or_default() }.at(span!())
        }
    }

    rule branches -> Vec<Guarded<'input>> {
        "if" condition:expr "then" body:block => vec![Guarded { condition, body }],
        mut branches:branches "elseif" condition:expr "then" body:block => {
            branches.push(Guarded { condition, body });
            branches
        }
    }

    rule local_name -> LocalName<'input> {
        name:NAME attribute:("<" NAME ">")? => LocalName { name, attribute },
    }

    rule function -> Box<Function<'input>> {
        "(" (parameters, is_variadic):parameters ")" body:block "end" => {
            Function { parameters, is_variadic, body }.into()
        }
    }

    rule parameters -> (Vec<&'input str>, bool) {
        names:list<NAME, ","> => (names, false),
        names:list1<NAME, ","> "," "..." => (names, true),
        "..." => (Vec::new(), true),
    }

    #[name("an expression")]
    rule expr -> Expr<'input> {
        "nil" => ExprKind::Nil.at(span!()),
        "false" => ExprKind::Bool(false).at(span!()),
        "true" => ExprKind::Bool(true).at(span!()),
        "..." => ExprKind::Varargs.at(span!()),
        numeral:NUMERAL => ExprKind::Numeral(numeral).at(span!()),
        #[node(FunctionExpr)]
        "function" function:function => ExprKind::Function(function).at(span!()),
        string,
        table,
        prefix,
        #[node(BinaryExpr)]
        left:expr operator:binary right:expr => ExprKind::Binary(operator, [left, right].into()).at(span!()),
        #[prec(UNARY)]
        operator:unary operand:expr => ExprKind::Unary(operator, operand.into()).at(span!()),
    }

    #[inline]
    rule binary -> Binary {
        "or" => Binary::Or,
        "and" => Binary::And,
        "<" => Binary::Less,
        ">" => Binary::Greater,
        "<=" => Binary::LessOrEqual,
        ">=" => Binary::GreaterOrEqual,
        "~=" => Binary::NotEqual,
        "==" => Binary::Equal,
        "|" => Binary::BitOr,
        "~" => Binary::BitXor,
        "&" => Binary::BitAnd,
        "<<" => Binary::ShiftLeft,
        ">>" => Binary::ShiftRight,
        ".." => Binary::Concatenate,
        "+" => Binary::Add,
        "-" => Binary::Subtract,
        "*" => Binary::Multiply,
        "/" => Binary::Divide,
        "//" => Binary::FloorDivide,
        "%" => Binary::Modulo,
        "^" => Binary::Power,
    }

    rule unary -> Unary {
        "-" => Unary::Negate,
        "not" => Unary::Not,
        "#" => Unary::Length,
        "~" => Unary::Complement,
    }

    rule prefix -> Expr<'input> {
        variable,
        call,
        "(" inner:expr ")" => ExprKind::Parenthesised(inner.into()).at(span!()),
    }

    rule variable -> Expr<'input> {
        #[node(PlainName)]
        name:NAME => ExprKind::Name(name).at(span!()),
        table:prefix "[" key:expr "]" => ExprKind::Index([table, key].into()).at(span!()),
        #[node(Member)]
        table:prefix "." name:NAME => ExprKind::Member(table.into(), name).at(span!()),
    }

    rule call -> Expr<'input> {
        /// A `(` goes on with what came before it, even if it starts a line, as in `luac`.
        #[greedy]
        callee:prefix method:(":" NAME)? arguments:arguments => {
            ExprKind::Call(Call { callee, method, arguments }.into()).at(span!())
        }
    }

    rule arguments -> Vec<Expr<'input>> {
        "(" list<expr, ","> ")",
        only:(table | string) => vec![only],
    }

    rule string -> Expr<'input> {
        quoted:STRING => ExprKind::String(check_escapes(quoted)?).at(span!()),
        long:LONG_STRING => ExprKind::String(long).at(span!()),
    }

    rule table -> Expr<'input> {
        "{" fields:list_trailing<field, ("," | ";")> "}" => ExprKind::Table(fields).at(span!()),
    }

    rule field -> Field<'input> {
        "[" key:expr "]" "=" value:expr => Field::Keyed([key, value].into()),
        #[node(NamedField)]
        name:NAME "=" value:expr => Field::Named(name, value),
        value:expr => Field::Positional(value),
    }
}
