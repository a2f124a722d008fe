//! The syntax of Python 3.11, after chapters 2 and 6 to 8 of its language reference.

use super::ast::*;
use super::builder::{Builder, List, load, pushed};
use super::mistake::Mistake;
use super::signatures::{self, Slot};
use super::strings::{self, Literal};
use super::{numbers, targets};
use bumpalo::Bump;
use grammar::{Span, grammar};

impl<'a> Python<'a> {
    /// A parser that builds its tree in `arena`. Offsets take 32 bits, so the text must be shorter than 4 GiB.
    pub fn new(arena: &'a Bump) -> Self {
        Self { build: Builder { arena, offset: 0 } }
    }

    fn start(&self, span: Span) -> u32 {
        self.build.range(span).start
    }
}

fn parse_field<'a>(build: Builder<'a>, code: &'a str) -> Result<&'a Expr<'a>, Mistake> {
    // The lexer would pass over this, as at the start of a file.
    if code.starts_with('\u{feff}') {
        return Err(Mistake::new(build.offset, "a byte-order mark cannot start an expression"));
    }
    Python { build }.field().parse(code).map_err(|error| Mistake::from_error(error, build.offset))
}

/// What a name in a pattern binds. `_` binds nothing.
fn captured(name: &str) -> Option<&str> {
    (name != "_").then_some(name)
}

grammar! {
    #[parser(lr1)]
    pub struct Python<'input> {
        build: Builder<'input>,
    }

    type Error = Mistake;

    // Tokens (chapter 2)

    skip r"[ \t\x0C]+";
    skip r"#[^\r\n]*";
    pattern LINE_END = r"\r\n?|\n";
    skip r"\\(?&LINE_END)";

    layout NEWLINE INDENT DEDENT brackets "(" ")" "[" "]" "{" "}";
    /// To CPython, a line that is only a backslash is blank, and does not set the indentation of the next.
    /// The pattern looks past no blank, or the lexer would have to back up at every indented line.
    #[name("the end of the line")]
    token NEWLINE = r"(?&LINE_END)(\x0C*\\(?&LINE_END))*";
    #[name("an indented block")]
    token INDENT;
    #[name("the end of the block")]
    token DEDENT;

    // Of two repairs that do equally well, the one whose token comes first is made.
    token COLON = ":";
    token COMMA = ",";
    token ELLIPSIS = "...";

    #[name("a name")]
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    /// Only a name that is not ASCII needs to be normalised.
    #[name("a name")]
    #[priority(-1)]
    token UNICODE_NAME = r"[_\p{XID_Start}]\p{XID_Continue}*";

    pattern DIGITS = r"[0-9](_?[0-9])*";
    pattern INTEGER = r"(?&DIGITS)|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+";
    pattern EXPONENT = r"[eE][+-]?(?&DIGITS)";
    pattern FLOAT = r"((?&DIGITS)\.(?&DIGITS)?|\.(?&DIGITS))(?&EXPONENT)?|(?&DIGITS)(?&EXPONENT)";
    pattern IMAGINARY = r"((?&FLOAT)|(?&DIGITS))[jJ]";
    #[name("a number")]
    token INTEGER = r"(?&INTEGER)";
    #[name("a number")]
    token FLOAT = r"(?&FLOAT)";
    #[name("a number")]
    token IMAGINARY = r"(?&IMAGINARY)";
    /// A keyword may touch a number, as in `1if`, but not these. No rule takes this.
    #[allow(unused)]
    #[priority(-1)]
    token MALFORMED = r"0o|((?&INTEGER)|(?&FLOAT)|(?&IMAGINARY))(as|from)";

    pattern PREFIX = r"([uUbBfFrR]|[bBfF][rR]|[rR][bBfF])?";
    pattern ESCAPE = r"\\(\r\n|(?s:.))";
    pattern LONG_SINGLE = r"'''('{0,2}([^'\\]|(?&ESCAPE)))*";
    pattern LONG_DOUBLE = r#""""("{0,2}([^"\\]|(?&ESCAPE)))*"#;
    #[name("a string")]
    token STRING = r#"(?x) (?&PREFIX) (
          ' ([^'\\\r\n] | (?&ESCAPE))* ' | (?&LONG_SINGLE) '''
        | " ([^"\\\r\n] | (?&ESCAPE))* " | (?&LONG_DOUBLE) """ )"#;
    /// Without this, `'''a'` would be two strings.
    #[name("a string")]
    token UNCLOSED_STRING = r#"(?&PREFIX)((?&LONG_SINGLE)'{0,2}|(?&LONG_DOUBLE)"{0,2})"#;

    #[name("an operator")]
    left "|";
    #[name("an operator")]
    left "^";
    #[name("an operator")]
    left "&";
    #[name("an operator")]
    left "<<" ">>";
    #[name("an operator")]
    left "+" "-";
    #[name("an operator")]
    left "*" "/" "//" "%" "@";
    precedence UNARY;
    #[name("an operator")]
    right "**";
    precedence "await";
    #[name("an operator")]
    precedence "." "(" "[";

    #[inline]
    rule name -> &'input str { NAME, rare_name }

    /// `match` and `case` are soft keywords: they are names wherever a name can stand.
    #[name("a name")]
    rule rare_name -> &'input str {
        // `match (a)` is a call, unless a `:` and a block follow.
        #[fork]
        "match",
        "case",
        name:UNICODE_NAME => self.build.normalised(name),
    }

    /// The same as `name`, for where a smaller table matters more than a reduction.
    #[name("a name")]
    rule identifier -> &'input str { name }

    // Lists. Unlike `x+` and `list<x, ",">`, these grow in the arena.

    rule many<X> -> List<'input, X> {
        first:X => self.build.list(first),
        list:many<X> next:X => pushed(list, next),
    }

    rule separated<X, Separator> -> List<'input, X> {
        first:X => self.build.list(first),
        list:separated<X, Separator> Separator next:X => pushed(list, next),
    }

    /// Two or more.
    rule several<X, Separator> -> List<'input, X> {
        first:X Separator second:X => pushed(self.build.list(first), second),
        list:several<X, Separator> Separator next:X => pushed(list, next),
    }

    #[inline]
    rule any<X> -> &'input [X] {
        () => &[],
        list:many<X> => list.into_bump_slice(),
    }

    /// One or more, and perhaps a comma after the last.
    #[inline]
    rule commas<X> -> &'input [X] { list:separated<X, ","> ","? => list.into_bump_slice() }

    /// As `commas`, with at least one comma, which is what makes a tuple.
    rule with_comma<X> -> &'input [X] {
        only:X "," => self.build.alloc([only]),
        list:several<X, ","> ","? => list.into_bump_slice(),
    }

    rule tuple<X> -> &'input Expr<'input> { elts:with_comma<X> => self.build.tuple(span!(), elts) }

    // Statements (chapters 7 and 8)

    pub rule module -> Block<'input> {
        () => &[],
        body:statements => body.into_bump_slice(),
    }

    rule statements -> List<'input, &'input Stmt<'input>> {
        first:statement => self.build.list(first),
        list:statements next:statement => pushed(list, next),
        semicolon_line,
        mut list:statements line:semicolon_line => {
            list.extend(line);
            list
        }
    }

    #[inline]
    rule statement -> &'input Stmt<'input> { only:simple NEWLINE => only, compound }

    rule semicolon_line -> List<'input, &'input Stmt<'input>> {
        only:simple ";" NEWLINE => self.build.list(only),
        list:several<simple, ";"> ";"? NEWLINE => list,
    }

    rule block -> Block<'input> {
        ":" NEWLINE INDENT body:statements DEDENT => body.into_bump_slice(),
        ":" only:simple NEWLINE => self.build.alloc([only]),
        ":" line:semicolon_line => line.into_bump_slice(),
    }

    #[name("a statement")]
    rule simple -> &'input Stmt<'input> { kind:simple_kind => self.build.stmt(span!(), kind) }

    #[inline]
    rule simple_kind -> StmtKind<'input> {
        value:value => StmtKind::Expr { value },
        targets:assigned value:value => StmtKind::Assign { targets: targets.into_bump_slice(), value },
        target:expr op:augmented value:value => {
            StmtKind::AugAssign { target: targets::store_single(target)?, op, value }
        }
        target:expr ":" annotation:expr value:("=" value)? => {
            let is_name = matches!(target.kind, ExprKind::Name { .. });
            let simple = is_name && !self.build.is_parenthesised(target, span!(target));
            StmtKind::AnnAssign { target: targets::store_single(target)?, annotation, value, simple }
        }
        "assert" test:expr msg:("," expr)? => StmtKind::Assert { test, msg },
        "pass" => StmtKind::Pass,
        "del" targets:commas<deleted> => StmtKind::Delete { targets },
        "return" value:expressions? => StmtKind::Return { value },
        "raise" exc:expr? => StmtKind::Raise { exc, cause: None },
        "raise" exc:expr "from" cause:expr => StmtKind::Raise { exc: Some(exc), cause: Some(cause) },
        "break" => StmtKind::Break,
        "continue" => StmtKind::Continue,
        "import" names:separated<alias<module_name>, ","> => StmtKind::Import { names: names.into_bump_slice() },
        "from" module:module_name names:imported => StmtKind::ImportFrom { module: Some(module), names, level: 0 },
        "from" level:dots module:module_name? names:imported => StmtKind::ImportFrom { module, names, level },
        "global" names:separated<identifier, ","> => StmtKind::Global { names: names.into_bump_slice() },
        "nonlocal" names:separated<identifier, ","> => StmtKind::Nonlocal { names: names.into_bump_slice() },
    }

    #[inline]
    rule value -> &'input Expr<'input> { expressions, yield_expr }

    rule assigned -> List<'input, &'input Expr<'input>> {
        first:expressions "=" => self.build.list(targets::store(first)?),
        list:assigned next:expressions "=" => pushed(list, targets::store(next)?),
    }

    #[name("an augmented assignment")]
    rule augmented -> Operator {
        "+=" => Operator::Add,
        "-=" => Operator::Sub,
        "*=" => Operator::Mult,
        "@=" => Operator::MatMult,
        "/=" => Operator::Div,
        "//=" => Operator::FloorDiv,
        "%=" => Operator::Mod,
        "**=" => Operator::Pow,
        "<<=" => Operator::LShift,
        ">>=" => Operator::RShift,
        "&=" => Operator::BitAnd,
        "^=" => Operator::BitXor,
        "|=" => Operator::BitOr,
    }

    rule deleted -> &'input Expr<'input> { target:operand => targets::delete(target)? }

    /// A target is an `operand` here, so that it stops at the `in` of a `for`.
    #[inline]
    rule target -> &'input Expr<'input> { operand, starred }

    rule loop_target -> &'input Expr<'input> { target:(target | tuple<target>) => targets::store(target)? }

    rule module_name -> &'input str { names:separated<identifier, "."> => self.build.dotted(&names) }

    rule dots -> u32 { before:dots? dots:("." | "...") => before.unwrap_or(0) + dots.len() as u32 }

    rule imported -> &'input [Alias<'input>] {
        "import" names:separated<alias<identifier>, ","> => names.into_bump_slice(),
        "import" "(" commas<alias<identifier>> ")",
        "import" name:"*" => self.build.alloc([Alias { range: self.build.range(span!(name)), name, asname: None }]),
    }

    rule alias<Name> -> Alias<'input> {
        name:Name asname:("as" identifier)? => Alias { range: self.build.range(span!()), name, asname },
    }

    #[name("a statement")]
    rule compound -> &'input Stmt<'input> { kind:compound_kind => self.build.stmt(span!(), kind) }

    #[inline]
    rule compound_kind -> StmtKind<'input> {
        "if" test:named_expr body:block orelse:elif_or_else => StmtKind::If { test, body, orelse },
        "while" test:named_expr body:block orelse:otherwise => StmtKind::While { test, body, orelse },
        is_async:maybe_async "for" target:loop_target "in" iter:expressions body:block orelse:otherwise => {
            StmtKind::For(self.build.alloc(For { is_async, target, iter, body, orelse }))
        }
        "try" body:block "finally" finalbody:block => {
            StmtKind::Try(self.build.alloc(Try { body, is_star: false, handlers: &[], orelse: &[], finalbody }))
        }
        "try" body:block (is_star, handlers):handlers orelse:otherwise finalbody:("finally" block)? => {
            let finalbody = finalbody.unwrap_or_default();
            StmtKind::Try(self.build.alloc(Try { body, is_star, handlers, orelse, finalbody }))
        }
        is_async:maybe_async "with" items:with_items body:block => StmtKind::With { is_async, items, body },
        "match" subject:(named_expr | tuple<element>) ":" NEWLINE INDENT cases:many<case> DEDENT => {
            StmtKind::Match { subject, cases: cases.into_bump_slice() }
        }
        decorator_list:any<decorator> is_async:maybe_async "def" name:identifier
        "(" args:parameters<annotated<expr>, annotated<expr_or_starred>> ")" returns:("->" expr)? body:block => {
            StmtKind::FunctionDef(self.build.alloc(Function { decorator_list, is_async, name, args, returns, body }))
        }
        decorator_list:any<decorator> "class" name:identifier arguments:arguments? body:block => {
            let arguments = arguments.unwrap_or_default();
            StmtKind::ClassDef(self.build.alloc(Class { decorator_list, name, arguments, body }))
        }
    }

    #[inline]
    rule maybe_async -> bool { word:"async"? => word.is_some() }

    #[inline]
    rule otherwise -> Block<'input> { body:("else" block)? => body.unwrap_or_default() }

    rule elif_or_else -> Block<'input> {
        otherwise,
        "elif" test:named_expr body:block orelse:elif_or_else => {
            self.build.alloc([self.build.stmt(span!(), StmtKind::If { test, body, orelse })])
        }
    }

    /// Whether they are `except*`, and the handlers.
    rule handlers -> (bool, &'input [Handler<'input>]) {
        handlers:many<handler> => (false, handlers.into_bump_slice()),
        handlers:many<star_handler> => (true, handlers.into_bump_slice()),
    }

    rule handler -> Handler<'input> {
        "except" body:block => Handler { range: self.build.range(span!()), class: None, name: None, body },
        "except" class:expr name:("as" identifier)? body:block => {
            Handler { range: self.build.range(span!()), class: Some(class), name, body }
        }
    }

    rule star_handler -> Handler<'input> {
        "except" "*" class:expr name:("as" identifier)? body:block => {
            Handler { range: self.build.range(span!()), class: Some(class), name, body }
        }
    }

    rule with_items -> &'input [WithItem<'input>] {
        items:separated<with_item, ","> => items.into_bump_slice(),
        // `with (a, b):` has two items, and not one that is a tuple.
        #[prefer(1)]
        "(" commas<with_item> ")",
    }

    rule with_item -> WithItem<'input> {
        // After `with (a,` the `a` may be an item, or part of one, as in `with (a, b)[0]:`.
        #[fork]
        context_expr:expr => WithItem { context_expr, optional_vars: None },
        context_expr:expr "as" target:target => WithItem { context_expr, optional_vars: Some(targets::store(target)?) },
    }

    rule decorator -> &'input Expr<'input> { "@" decorator:named_expr NEWLINE => decorator }

    /// `P` is a name with any annotation, and `Vararg` is the same after a `*`.
    rule parameters<P, Vararg> -> &'input Parameters<'input> {
        slots:commas<slot<P, Vararg>>? => signatures::parameters(self.build, slots.unwrap_or_default())?,
    }

    #[name("a parameter")]
    rule slot<P, Vararg> -> Slot<'input> {
        parameter:P default:("=" expr)? => Slot::Named(self.build.alloc(Parameter { default, ..parameter })),
        "/" => Slot::Slash(self.start(span!())),
        "*" => Slot::Star(self.start(span!())),
        "*" parameter:Vararg => Slot::Vararg(self.build.alloc(parameter)),
        "**" parameter:P => Slot::Kwarg(self.build.alloc(parameter)),
    }

    rule annotated<Annotation> -> Parameter<'input> {
        name:name annotation:(":" Annotation)? => {
            Parameter { range: self.build.range(span!()), name, annotation, default: None }
        }
    }

    rule unannotated -> Parameter<'input> {
        name:name => Parameter { range: self.build.range(span!()), name, annotation: None, default: None },
    }

    // Expressions (chapter 6)

    /// The expression in a field of an f-string, which is read as if in parentheses.
    pub rule field -> &'input Expr<'input> {
        named_expr,
        yield_expr,
        tuple<element>,
        elt:named_expr generators:generators => self.build.expr(span!(), ExprKind::GeneratorExp { elt, generators }),
    }

    #[inline]
    rule expressions -> &'input Expr<'input> { expr_or_starred, tuple<expr_or_starred> }

    #[inline]
    rule expr_or_starred -> &'input Expr<'input> { expr, starred }

    #[inline]
    rule named_expr -> &'input Expr<'input> { expr, assignment_expr }

    #[inline]
    rule element -> &'input Expr<'input> { named_expr, starred }

    #[name("an expression")]
    rule starred -> &'input Expr<'input> { "*" value:operand => self.build.starred(span!(), value) }

    /// In a call or a subscript, a `*` takes any expression.
    #[name("an expression")]
    rule starred_expr -> &'input Expr<'input> { "*" value:expr => self.build.starred(span!(), value) }

    rule assignment_expr -> &'input Expr<'input> {
        id:name ":=" value:expr => {
            let target = targets::store(self.build.name(span!(id), id))?;
            self.build.expr(span!(), ExprKind::NamedExpr { target, value })
        }
    }

    #[name("an expression")]
    rule yield_expr -> &'input Expr<'input> {
        "yield" value:expressions? => self.build.expr(span!(), ExprKind::Yield { value }),
        "yield" "from" value:expr => self.build.expr(span!(), ExprKind::YieldFrom { value }),
    }

    /// Most expressions are just an `operand`. So this names each form itself, and does not go through `or_test`.
    #[name("an expression")]
    rule expr -> &'input Expr<'input> {
        operand,
        comparison,
        negation,
        conjunction,
        disjunction,
        body:or_test "if" test:or_test "else" orelse:expr => {
            self.build.expr(span!(), ExprKind::IfExp { test, body, orelse })
        }
        "lambda" args:parameters<unannotated, unannotated> ":" body:expr => {
            self.build.expr(span!(), ExprKind::Lambda { args, body })
        }
    }

    #[name("an expression")]
    rule or_test -> &'input Expr<'input> { and_test, disjunction }
    #[name("an expression")]
    rule and_test -> &'input Expr<'input> { not_test, conjunction }
    #[name("an expression")]
    rule not_test -> &'input Expr<'input> { operand, comparison, negation }

    rule disjunction -> &'input Expr<'input> {
        values:several<and_test, "or"> => {
            self.build.expr(span!(), ExprKind::BoolOp { op: BoolOperator::Or, values: values.into_bump_slice() })
        }
    }

    rule conjunction -> &'input Expr<'input> {
        values:several<not_test, "and"> => {
            self.build.expr(span!(), ExprKind::BoolOp { op: BoolOperator::And, values: values.into_bump_slice() })
        }
    }

    rule negation -> &'input Expr<'input> {
        "not" operand:not_test => self.build.expr(span!(), ExprKind::UnaryOp { op: UnaryOperator::Not, operand }),
    }

    rule comparison -> &'input Expr<'input> {
        left:operand comparisons:many<compared> => {
            self.build.expr(span!(), ExprKind::Compare { left, comparisons: comparisons.into_bump_slice() })
        }
    }

    rule compared -> Comparison<'input> { op:comparator right:operand => Comparison { op, right } }

    #[name("an operator")]
    rule comparator -> CompareOperator {
        "==" => CompareOperator::Eq,
        "!=" => CompareOperator::NotEq,
        "<" => CompareOperator::Lt,
        "<=" => CompareOperator::LtE,
        ">" => CompareOperator::Gt,
        ">=" => CompareOperator::GtE,
        "is" => CompareOperator::Is,
        "is" "not" => CompareOperator::IsNot,
        "in" => CompareOperator::In,
        "not" "in" => CompareOperator::NotIn,
    }

    /// All that binds more tightly than a comparison.
    #[name("an expression")]
    rule operand -> &'input Expr<'input> {
        kind:operand_kind => self.build.expr(span!(), kind),
        strings,
        "(" (named_expr | yield_expr) ")",
        generator,
    }

    #[inline]
    rule operand_kind -> ExprKind<'input> {
        id:name => ExprKind::Name { id, ctx: load() },
        value:(real | imaginary | singleton) => ExprKind::Constant(value),
        // Repair inserts this for a missing operand. It is bound, so that no action's error blames an inserted one.
        _dots:"..." => ExprKind::Constant(Constant::Ellipsis),
        "(" elts:with_comma<element>? ")" => ExprKind::Tuple { elts: elts.unwrap_or_default(), ctx: load() },
        "[" elts:commas<element>? "]" => ExprKind::List { elts: elts.unwrap_or_default(), ctx: load() },
        "[" elt:named_expr generators:generators "]" => ExprKind::ListComp { elt, generators },
        "{" elts:commas<element> "}" => ExprKind::Set { elts },
        "{" elt:named_expr generators:generators "}" => ExprKind::SetComp { elt, generators },
        "{" entries:commas<(entry | unpacked_entry)>? "}" => ExprKind::Dict { entries: entries.unwrap_or_default() },
        "{" entry:entry generators:generators "}" => ExprKind::DictComp { entry: self.build.alloc(entry), generators },
        value:operand "." attr:name => ExprKind::Attribute { value, attr, ctx: load() },
        value:operand "[" slice:subscript "]" => ExprKind::Subscript { value, slice, ctx: load() },
        func:operand arguments:arguments => ExprKind::Call { func, arguments },
        func:operand only:generator => {
            ExprKind::Call { func, arguments: self.build.alloc([Argument::Positional(only)]) }
        }
        "await" value:operand => {
            let has_prefix = matches!(value.kind, ExprKind::UnaryOp { .. } | ExprKind::Await { .. });
            if has_prefix && !self.build.is_parenthesised(value, span!(value)) {
                return Err(Mistake::new(value.range.start, "after `await`, this needs parentheses"));
            }
            ExprKind::Await { value }
        }
        #[prec(UNARY)]
        op:unary operand:operand => ExprKind::UnaryOp { op, operand },
        left:operand op:binary right:operand => ExprKind::BinOp { left, op, right },
    }

    rule unary -> UnaryOperator {
        "-" => UnaryOperator::USub,
        "+" => UnaryOperator::UAdd,
        "~" => UnaryOperator::Invert,
    }

    #[inline]
    rule binary -> Operator {
        "|" => Operator::BitOr,
        "^" => Operator::BitXor,
        "&" => Operator::BitAnd,
        "<<" => Operator::LShift,
        ">>" => Operator::RShift,
        "+" => Operator::Add,
        "-" => Operator::Sub,
        "*" => Operator::Mult,
        "/" => Operator::Div,
        "//" => Operator::FloorDiv,
        "%" => Operator::Mod,
        "@" => Operator::MatMult,
        "**" => Operator::Pow,
    }

    #[inline]
    rule real -> Constant<'input> {
        text:INTEGER => numbers::integer(text, self.start(span!()))?,
        text:FLOAT => Constant::Float(numbers::float(text)),
    }

    #[inline]
    rule imaginary -> Constant<'input> { text:IMAGINARY => Constant::Imaginary(numbers::float(text)) }

    #[inline]
    rule singleton -> Constant<'input> {
        "None" => Constant::None,
        "True" => Constant::Bool(true),
        "False" => Constant::Bool(false),
    }

    #[inline]
    rule strings -> &'input Expr<'input> {
        first:string others:any<string> => strings::join(self.build, span!(), (first, others), parse_field)?,
    }

    #[inline]
    rule string -> Literal<'input> {
        token:STRING => Literal::new(token, self.start(span!())),
        UNCLOSED_STRING => Err(Mistake::new(self.start(span!()), "this string is never closed"))?,
    }

    rule entry -> Entry<'input> { key:expr ":" value:expr => Entry { key: Some(key), value } }

    #[name("\"**\"")]
    rule unpacked_entry -> Entry<'input> { "**" value:operand => Entry { key: None, value } }

    rule generator -> &'input Expr<'input> {
        "(" elt:named_expr generators:generators ")" => {
            self.build.expr(span!(), ExprKind::GeneratorExp { elt, generators })
        }
    }

    rule generators -> &'input [Comprehension<'input>] { list:many<comprehension> => list.into_bump_slice() }

    rule comprehension -> Comprehension<'input> {
        is_async:maybe_async "for" target:loop_target "in" iter:or_test ifs:any<("if" or_test)> => {
            Comprehension { is_async, target, iter, ifs }
        }
    }

    #[inline]
    rule subscript -> &'input Expr<'input> {
        named_expr,
        slice,
        only:starred_expr => self.build.tuple(span!(), self.build.alloc([only])),
        tuple<(named_expr | slice | starred_expr)>,
    }

    rule slice -> &'input Expr<'input> {
        lower:expr? ":" upper:expr? step:(":" expr?)? => {
            self.build.expr(span!(), ExprKind::Slice { lower, upper, step: step.flatten() })
        }
    }

    #[inline]
    rule arguments -> &'input [Argument<'input>] {
        "(" ")" => &[],
        "(" arguments:commas<argument> ")" => {
            signatures::check_arguments(arguments)?;
            arguments
        }
    }

    #[inline]
    rule argument -> Argument<'input> {
        value:(named_expr | starred_expr) => Argument::Positional(value),
        keyword:keyword => Argument::Keyword(self.build.alloc(keyword)),
    }

    #[name("a keyword argument")]
    rule keyword -> Keyword<'input> {
        arg:name "=" value:expr => Keyword { range: self.build.range(span!()), arg: Some(arg), value },
        "**" value:expr => Keyword { range: self.build.range(span!()), arg: None, value },
    }

    // Patterns (section 8.6)

    rule case -> Case<'input> {
        "case" pattern:(pattern | open_sequence) guard:("if" named_expr)? body:block => Case { pattern, guard, body },
    }

    rule open_sequence -> &'input Pattern<'input> {
        patterns:with_comma<item_pattern> => self.build.pattern(span!(), PatternKind::Sequence { patterns }),
    }

    #[inline]
    rule item_pattern -> &'input Pattern<'input> {
        pattern,
        "*" name:identifier => self.build.pattern(span!(), PatternKind::Star { name: captured(name) }),
    }

    #[name("a pattern")]
    rule pattern -> &'input Pattern<'input> {
        or_pattern,
        pattern:or_pattern "as" name:capture => {
            self.build.pattern(span!(), PatternKind::As { pattern: Some(pattern), name: Some(name) })
        }
    }

    rule capture -> &'input str {
        name:identifier => captured(name).ok_or_else(|| Mistake::new(self.start(span!()), "`_` cannot be bound"))?,
    }

    rule or_pattern -> &'input Pattern<'input> {
        closed_pattern,
        patterns:several<closed_pattern, "|"> => {
            self.build.pattern(span!(), PatternKind::Or { patterns: patterns.into_bump_slice() })
        }
    }

    #[name("a pattern")]
    rule closed_pattern -> &'input Pattern<'input> {
        kind:pattern_kind => self.build.pattern(span!(), kind),
        "(" pattern ")",
    }

    #[inline]
    rule pattern_kind -> PatternKind<'input> {
        value:(literal | member) => PatternKind::Value { value },
        value:singleton => PatternKind::Singleton { value },
        name:identifier => PatternKind::As { pattern: None, name: captured(name) },
        "(" patterns:with_comma<item_pattern>? ")" => PatternKind::Sequence { patterns: patterns.unwrap_or_default() },
        "[" patterns:commas<item_pattern>? "]" => PatternKind::Sequence { patterns: patterns.unwrap_or_default() },
        "{" entries:commas<entry_pattern>? "}" => {
            PatternKind::Mapping { entries: entries.unwrap_or_default(), rest: None }
        }
        "{" entries:leading<entry_pattern> "**" rest:capture ","? "}" => {
            PatternKind::Mapping { entries, rest: Some(rest) }
        }
        cls:path "(" patterns:commas<pattern>? ")" => {
            PatternKind::Class { cls, patterns: patterns.unwrap_or_default(), keywords: &[] }
        }
        cls:path "(" patterns:leading<pattern> keywords:commas<keyword_pattern> ")" => {
            PatternKind::Class { cls, patterns, keywords }
        }
    }

    /// Any number, each with a comma after it.
    #[inline]
    rule leading<X> -> &'input [X] {
        () => &[],
        list:separated<X, ","> "," => list.into_bump_slice(),
    }

    rule entry_pattern -> Keyed<'input, &'input Expr<'input>> {
        key:(literal | member | constant<singleton>) ":" pattern:pattern => Keyed { key, pattern },
    }

    rule keyword_pattern -> Keyed<'input, &'input str> { key:identifier "=" pattern:pattern => Keyed { key, pattern } }

    rule path -> &'input Expr<'input> {
        id:identifier => self.build.name(span!(), id),
        member,
    }

    rule member -> &'input Expr<'input> {
        value:path "." attr:identifier => self.build.expr(span!(), ExprKind::Attribute { value, attr, ctx: load() }),
    }

    rule literal -> &'input Expr<'input> {
        strings,
        signed<real>,
        signed<imaginary>,
        left:signed<real> op:sign right:constant<imaginary> => {
            self.build.expr(span!(), ExprKind::BinOp { left, op, right })
        }
    }

    rule sign -> Operator { "+" => Operator::Add, "-" => Operator::Sub }

    rule signed<X> -> &'input Expr<'input> {
        constant<X>,
        "-" operand:constant<X> => self.build.expr(span!(), ExprKind::UnaryOp { op: UnaryOperator::USub, operand }),
    }

    rule constant<X> -> &'input Expr<'input> { value:X => self.build.constant(span!(), value) }
}
