//! The syntax of C11, after Annex A of the standard, with what `gcc -std=c11` adds to it.
//!
//! `T * x;` is a declaration if `T` is a typedef name, and a product if not. So actions keep [`Scopes`] up to date,
//! and the guard of the token `TYPE` asks it about each name.

use super::arena::Id;
use super::ast::*;
use super::scopes::{Scope, Scopes};
use grammar::{Span, grammar};

grammar! {
    #[parser(lr1)]
    #[derive(Default)]
    pub struct C<'input> {
        scopes: Scopes<'input>,
        /// The nodes so far. A whole translation unit takes them with it.
        pub nodes: Nodes<'input>,
    }

    // Tokens (A.1)

    skip r"[ \t]+";
    skip r"[\n\r\x0B\x0C][[:space:]]*";
    skip r"//[^\n]*";
    skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/";
    // GCC takes the `[[attributes]]` of C23, which a compiler is free to ignore.
    skip r#"\[\s*\[([^\[\]";]|(?&QUOTED))*\]\s*\]"#;

    // The directives that a preprocessor leaves behind. A line end is skipped with the indentation after it, so
    // the second form goes on from there.
    pattern DIRECTIVE = r"(#|%:)[ \t]*(([0-9]|line|pragma|ident|define|undef)[^\n]*)?";
    #[line_start]
    skip r"[ \t]*(?&DIRECTIVE)";
    skip r"[\n\r][[:space:]]*(?&DIRECTIVE)";
    /// Any other shows that the file has not been preprocessed. No rule takes this.
    #[allow(unused)]
    #[priority(-1)]
    token UNPROCESSED = r"#[ \t]*[a-z][^\n]*";

    // Of two repairs that do equally well, the one whose token comes first is made.
    token SEMICOLON = ";";
    token CLOSE_PAREN = ")";
    token COMMA = ",";

    // A universal character name, or a character that Annex D allows in a name.
    pattern EXTENDED = r"(?x) \\u[[:xdigit:]]{4} | \\U[[:xdigit:]]{8}
        | [\xA8 \xAA \xAD \xAF \xB2-\xB5 \xB7-\xBA \xBC-\xBE \xC0-\xD6 \xD8-\xF6 \xF8-\u167F \u1681-\u180D \u180F-\u1FFF
           \u200B-\u200D \u202A-\u202E \u203F\u2040 \u2054 \u2060-\u218F \u2460-\u24FF \u2776-\u2793 \u2C00-\u2DFF
           \u2E80-\u2FFF \u3004-\u3007 \u3021-\u302F \u3031-\uD7FF \uF900-\uFDCF \uFDF0-\uFFFD \U00010000-\U000EFFFD]";
    #[name("a name")]
    #[priority(-1)]
    token NAME = r"([A-Za-z_$]|(?&EXTENDED))([A-Za-z_$0-9]|(?&EXTENDED))*";
    #[name("a typedef name")]
    token TYPE = NAME if self.scopes.is_type(text);

    pattern FRACTION = r"[0-9]+\.[0-9]*|\.[0-9]+";
    pattern HEX_FRACTION = r"[0-9a-f]+\.?[0-9a-f]*|\.[0-9a-f]+";
    pattern EXPONENT = r"[+-]?[0-9]+";
    // GCC adds `i` and `j` for imaginary numbers, and a suffix for each of its floating types.
    pattern INTEGER_SUFFIX = r"(?x) [ij]? (u [ij]? l{0,2} | ll? [ij]? u?)? [ij]?";
    pattern FLOATING_SUFFIX = r"(?x) [ij]? ([flwqd] | d[fdl] | f(16|32|64|128)x?)? [ij]?";
    #[name("a number")]
    token INTEGER = r"(?xi-u) ([1-9][0-9]* | 0[0-7]* | 0x[0-9a-f]+ | 0b[01]+) (?&INTEGER_SUFFIX)";
    #[name("a number")]
    token FLOATING = r"(?xi-u) ( (?&FRACTION) (e (?&EXPONENT))?
                               | [0-9]+ e (?&EXPONENT)
                               | 0x (?&HEX_FRACTION) p (?&EXPONENT) ) (?&FLOATING_SUFFIX)";
    /// C reads `3x` and `0xe+1` as one malformed number, not as several tokens. No rule takes this.
    #[allow(unused)]
    #[priority(-1)]
    token MALFORMED = r"(?i-u)\.?[0-9]([0-9a-z_.]|[ep][+-])*";

    pattern QUOTED = r#""([^"\\\n]|\\.)*""#;
    #[name("a string")]
    token STRING = r"(u8|[LuU])?(?&QUOTED)";
    #[name("a character")]
    token CHARACTER = r"[LuU]?'([^'\\\n]|\\.)+'";

    // Digraphs, which messages need not tell from what they stand for.
    #[name("\"{\"")] token OPEN_BRACE = "<%";
    #[name("\"}\"")] token CLOSE_BRACE = "%>";
    #[name("\"[\"")] token OPEN_BRACKET = "<:";
    #[name("\"]\"")] token CLOSE_BRACKET = ":>";

    // Keywords with several spellings. Plain `asm` and `typeof` are names, as they are under `-std=c11`.
    #[name("\"_Alignof\"")]      token ALIGNOF = r"_Alignof|__alignof(__)?";
    #[name("\"__asm__\"")]       token ASM = r"__asm(__)?";
    #[name("\"__attribute__\"")] token ATTRIBUTE = r"__attribute(__)?";
    #[name("\"_Complex\"")]      token COMPLEX = r"_Complex|__complex(__)?";
    #[name("\"const\"")]         token CONST = r"const|__const(__)?";
    #[name("\"__imag__\"")]      token IMAG = r"__imag(__)?";
    #[name("\"inline\"")]        token INLINE = r"inline|__inline(__)?";
    #[name("\"__real__\"")]      token REAL = r"__real(__)?";
    #[name("\"restrict\"")]      token RESTRICT = r"restrict|__restrict(__)?";
    #[name("\"signed\"")]        token SIGNED = r"signed|__signed(__)?";
    #[name("\"__int128\"")]      token SIZED = r"__int128(__)?|_Float(16|(32|64|128)x?)|_Decimal(32|64|128)";
    #[name("\"__typeof__\"")]    token TYPEOF = r"__typeof(__)?";
    #[name("\"volatile\"")]      token VOLATILE = r"volatile|__volatile(__)?";

    // Where a typedef name could be a type or the name being declared, it is a type. So `const T;` declares
    // nothing, and the parameter `int (T)` is a function that takes a `T` (6.7.6.3).
    precedence IMPLICIT_INT;
    precedence TYPE;
    precedence NEW_SCOPE;

    right "?" ":";
    #[name("an operator")] left "||";
    #[name("an operator")] left "&&";
    #[name("an operator")] left "|";
    #[name("an operator")] left "^";
    #[name("an operator")] left "&";
    #[name("an operator")] left "==" "!=";
    #[name("an operator")] left "<" ">" "<=" ">=";
    #[name("an operator")] left "<<" ">>";
    #[name("an operator")] left "+" "-";
    #[name("an operator")] left "*" "/" "%";

    rule braces<X> -> X { ("{" | "<%") inside:X ("}" | "%>") => inside }
    rule brackets<X> -> X { ("[" | "<:") inside:X ("]" | ":>") => inside }

    /// `__extension__` only silences GCC's warnings.
    rule extended<X> -> X { X, "__extension__" extended<X> }

    /// A name where it does not matter whether it is a typedef name so far.
    #[name("a name")]
    rule identifier -> &'input str { NAME, TYPE }

    // Scopes (6.2.1)

    // A scope ends by going back to the one around it, and not by a pop, since recovery may throw away an `enter`.
    rule scoped<X> -> X {
        outer:enter inside:X => {
            self.scopes.return_to(outer);
            inside
        }
    }

    rule enter -> Scope {
        #[prec(NEW_SCOPE)]
        () => self.scopes.enter(),
    }

    /// If recovery gives up on part of a scope, the action at its end does not run. This one always does.
    rule file_scope {
        () => self.scopes.return_to(Scope::FILE),
    }

    // External definitions (A.2.4)

    pub rule translation_unit -> TranslationUnit<'input> {
        items:top_level* => TranslationUnit { items, nodes: std::mem::take(&mut self.nodes) },
    }

    #[name("a declaration")]
    rule top_level -> External<'input> {
        file_scope item:extended<external> => item,
    }

    rule external -> External<'input> {
        declaration:declaration => External::Declaration(declaration),
        specifiers:no_specifiers declarators:init_declarators<value_declarator> ";" => {
            External::Declaration(Declaration::Names { specifiers, declarators, span: span!() })
        }
        function:function<specifiers<modifier>> => External::Function(function),
        function:function<no_specifiers> => External::Function(function),
        ASM "(" text:STRING+ ")" ";" => External::Asm(text),
        ";" => External::Empty,
    }

    /// At file scope, `main() {}` is enough.
    rule no_specifiers -> Vec<Specifier<'input>> {
        #[prec(IMPLICIT_INT)]
        () => Vec::new(),
    }

    rule function<Specifiers> -> Box<Function<'input>> {
        specifiers:Specifiers (declarator, outer):defined<declarator> body:block => {
            self.scopes.return_to(outer);
            Function { specifiers, declarator, declarations: Vec::new(), body, span: span!() }.into()
        }
        specifiers:Specifiers (declarator, outer):defined<old_style> declarations:declaration+ body:block => {
            self.scopes.return_to(outer);
            Function { specifiers, declarator, declarations, body, span: span!() }.into()
        }
    }

    /// Declares a function that is being defined, and opens the scope of its parameters again.
    rule defined<D> -> (Declarator<'input>, Scope) {
        declarator:D => {
            self.declare_value(&declarator);
            let outer = self.scopes.enter();
            match declarator.first_derivation() {
                Some(&Derivation::Function(prototype)) => {
                    for name in &self.nodes.prototypes[prototype].hides {
                        self.scopes.declare_value(name);
                    }
                }
                Some(Derivation::OldFunction(_)) => {}
                _ => soft_error!("only a function can have a body"),
            }
            (declarator, outer)
        }
    }

    // Declarations (A.2.2)

    #[name("a declaration")]
    rule declaration -> Declaration<'input> {
        specifiers:specifiers<modifier> declarators:init_declarators<value_declarator>? ";" => {
            Declaration::Names { specifiers, declarators: declarators.unwrap_or_default(), span: span!() }
        }
        specifiers:typedef_specifiers declarators:init_declarators<type_declarator>? ";" => {
            Declaration::Names { specifiers, declarators: declarators.unwrap_or_default(), span: span!() }
        }
        assertion:static_assert ";" => Declaration::StaticAssert(assertion),
    }

    rule static_assert -> StaticAssert<'input> {
        "_Static_assert" "(" condition:conditional message:("," STRING+)? ")" => StaticAssert { condition, message },
    }

    rule init_declarators<D> -> Vec<InitDeclarator<'input>> {
        first:D => vec![first],
        list:init_declarators<D> "," attributes:attributes next:D => {
            push(list, InitDeclarator { declarator: next.declarator.with_attributes(attributes), ..next })
        }
    }

    rule value_declarator -> InitDeclarator<'input> {
        declared:declared_value initializer:("=" initializer)? => InitDeclarator { initializer, ..declared },
    }

    /// A name's scope starts where its declarator ends, so the initializer of `T T = sizeof(T)` sees the variable.
    rule declared_value -> InitDeclarator<'input> {
        declared:full_declarator => {
            self.declare_value(&declared.declarator);
            declared
        }
    }

    rule type_declarator -> InitDeclarator<'input> {
        declared:full_declarator => {
            if let Some(name) = declared.declarator.name {
                self.scopes.declare_type(name);
            }
            declared
        }
    }

    rule full_declarator -> InitDeclarator<'input> {
        declarator:declarator asm_label:asm_label? attributes:attributes => {
            InitDeclarator { declarator: declarator.with_attributes(attributes), asm_label, initializer: None }
        }
    }

    rule asm_label -> Strings<'input> {
        ASM "(" text:STRING+ ")" => text,
    }

    #[name("an initializer")]
    rule initializer -> Initializer<'input> {
        value:assignment => Initializer::Expr(value),
        list:initializer_list => Initializer::List(list),
    }

    rule initializer_list -> Id<InitializerList<'input>> {
        list:braces<list_trailing<designated, ",">> => self.nodes.initializer_lists.add(list),
    }

    #[name("an initializer")]
    rule designated -> Designated<'input> {
        designators:designation? initializer:initializer => {
            Designated { designators: designators.unwrap_or_default(), initializer }
        }
    }

    rule designation -> Vec<Designator<'input>> {
        (member_designator | index_designator)+ "=",
        // GNU's older forms.
        index:index_designator => vec![index],
        name:identifier ":" => vec![Designator::Member(name)],
    }

    rule member_designator -> Designator<'input> {
        "." name:identifier => Designator::Member(name),
    }

    rule index_designator -> Designator<'input> {
        index:brackets<conditional> => Designator::Index(index),
        (first, last):brackets<(conditional "..." conditional)> => Designator::Range(first, last),
    }

    // Specifiers. A typedef name is one only if no other type specifier has come, so `T T` and `int T` declare `T`.

    /// A `Modifier` is a specifier that names no type. With only those, the type is `int`.
    rule specifiers<Modifier> -> Vec<Specifier<'input>> {
        typed<Modifier>,
        #[prec(IMPLICIT_INT)]
        Modifier+,
    }

    rule typed<Modifier> -> Vec<Specifier<'input>> {
        first:first_type => vec![first],
        list:Modifier+ next:first_type => push(list, next),
        list:typed<Modifier> next:(Modifier | type_specifier) => push(list, next),
    }

    /// The same with `typedef` among them. Thus a declarator's own action knows what it declares, and it runs even if
    /// recovery has given up on the specifiers.
    rule typedef_specifiers -> Vec<Specifier<'input>> {
        typed_typedef,
        #[prec(IMPLICIT_INT)]
        untyped_typedef,
    }

    rule untyped_typedef -> Vec<Specifier<'input>> {
        "typedef" => vec![Specifier::Typedef],
        list:modifier+ "typedef" => push(list, Specifier::Typedef),
        list:untyped_typedef next:modifier => push(list, next),
    }

    rule typed_typedef -> Vec<Specifier<'input>> {
        list:untyped_typedef next:first_type => push(list, next),
        list:typed<modifier> "typedef" => push(list, Specifier::Typedef),
        list:typed_typedef next:(modifier | type_specifier) => push(list, next),
    }

    #[name("a specifier")]
    rule modifier -> Specifier<'input> {
        "extern" => Specifier::Extern,
        "static" => Specifier::Static,
        ("_Thread_local" | "__thread") => Specifier::ThreadLocal,
        "auto" => Specifier::Auto,
        "register" => Specifier::Register,
        INLINE => Specifier::Inline,
        "_Noreturn" => Specifier::Noreturn,
        type_modifier,
    }

    /// The modifiers that a member or a type name may have.
    #[name("a qualifier")]
    rule type_modifier -> Specifier<'input> {
        "_Alignas" "(" alignment:type_or<conditional> ")" => Specifier::Alignas(alignment),
        qualifier,
    }

    #[name("a qualifier")]
    rule qualifier -> Specifier<'input> {
        CONST => Specifier::Const,
        RESTRICT => Specifier::Restrict,
        VOLATILE => Specifier::Volatile,
        "_Atomic" => Specifier::Atomic,
        attributes:attribute_list => Specifier::Attributes(attributes),
    }

    #[name("a type")]
    rule first_type -> Specifier<'input> {
        name:TYPE => self.type_specifier(TypeKind::TypedefName(name), span!()),
        type_specifier,
    }

    #[name("a type")]
    rule type_specifier -> Specifier<'input> {
        basic:basic => Specifier::Basic(basic),
        "struct" tagged:tagged<members> => self.type_specifier(TypeKind::Struct(tagged), span!()),
        "union" tagged:tagged<members> => self.type_specifier(TypeKind::Union(tagged), span!()),
        "enum" tagged:tagged<enumerators> => self.type_specifier(TypeKind::Enum(tagged), span!()),
        /// Before a `(`, `_Atomic` is no qualifier (6.7.2.4).
        #[greedy]
        "_Atomic" "(" inner:type_name ")" => self.type_specifier(TypeKind::Atomic(inner), span!()),
        TYPEOF "(" inner:type_or<expr> ")" => self.type_specifier(TypeKind::Typeof(inner), span!()),
    }

    rule basic -> Basic<'input> {
        "void" => Basic::Void,
        "char" => Basic::Char,
        "short" => Basic::Short,
        "int" => Basic::Int,
        "long" => Basic::Long,
        "float" => Basic::Float,
        "double" => Basic::Double,
        SIGNED => Basic::Signed,
        "unsigned" => Basic::Unsigned,
        "_Bool" => Basic::Bool,
        COMPLEX => Basic::Complex,
        "__auto_type" => Basic::Inferred,
        keyword:SIZED => Basic::Sized(keyword),
    }

    rule tagged<Body> -> Tagged<'input, Body> {
        attributes:attributes tag:identifier? body:braces<Body> => Tagged { attributes, tag, body: Some(body) },
        attributes:attributes tag:identifier => Tagged { attributes, tag: Some(tag), body: None },
    }

    /// GCC allows a `;` too many, and does not miss the last one, or that after an assertion.
    rule members -> Vec<Member<'input>> {
        list:member* last:extended<fields>? => list.into_iter().flatten().chain(last).collect(),
    }

    #[name("a member")]
    rule member -> Option<Member<'input>> {
        fields:extended<fields> ";" => Some(fields),
        assertion:extended<static_assert> => Some(Member::StaticAssert(assertion)),
        ";" => None,
    }

    rule fields -> Member<'input> {
        specifiers:specifiers<type_modifier> fields:list<field, ","> => Member::Fields { specifiers, fields },
    }

    rule field -> Field<'input> {
        declarator:declarator attributes:attributes => {
            Field { declarator: declarator.with_attributes(attributes), width: None }
        }
        declarator:declarator? ":" width:conditional attributes:attributes => {
            Field { declarator: declarator.unwrap_or_default().with_attributes(attributes), width: Some(width) }
        }
    }

    rule enumerators -> Vec<Enumerator<'input>> {
        list:list1<enumerator, ","> ","? => list,
    }

    rule enumerator -> Enumerator<'input> {
        name:identifier attributes:attributes value:("=" conditional)? => {
            self.scopes.declare_value(name);
            Enumerator { name, attributes, value }
        }
    }

    // GNU's attributes

    #[inline]
    rule attributes -> Vec<Attribute<'input>> {
        () => Vec::new(),
        some_attributes,
    }

    rule some_attributes -> Vec<Attribute<'input>> {
        lists:attribute_list+ => lists.into_iter().flatten().collect(),
    }

    rule attribute_list -> Vec<Attribute<'input>> {
        /// It goes with what comes before it, if it can.
        #[greedy]
        ATTRIBUTE "(" "(" list:before_comma* last:last_attribute ")" => {
            list.into_iter().flatten().chain(last).collect()
        }
    }

    rule before_comma -> Option<Attribute<'input>> { attribute? "," }

    rule last_attribute -> Option<Attribute<'input>> {
        attribute? ")",
        /// GCC 12 overlooks an attribute in place of the first `)`.
        last:attribute attribute => Some(last),
    }

    rule attribute -> Attribute<'input> {
        name:attribute_name arguments:("(" list<assignment, ","> ")")? => {
            Attribute { name, arguments: arguments.unwrap_or_default() }
        }
    }

    #[name("an attribute")]
    rule attribute_name -> &'input str {
        identifier, CONST, VOLATILE, RESTRICT, INLINE, SIGNED, COMPLEX, SIZED,
        "extern", "static", "auto", "register", "typedef", "_Noreturn", "_Thread_local", "__thread", "_Atomic",
        "void", "char", "short", "int", "long", "float", "double", "unsigned", "_Bool", "__auto_type",
    }

    // Declarators. Only those with a list of names can start an old-style definition. If all could, a forgotten `;`
    // would make parameters of the declarations after it, and the error would show far from its cause.

    #[inline]
    rule declarator -> Declarator<'input> { pointer_to<direct>, old_style }

    #[inline]
    rule old_style -> Declarator<'input> { pointer_to<old_direct> }

    rule pointer_to<D> -> Declarator<'input> {
        D,
        pointer:pointer inner:pointer_to<D> => inner.then(pointer),
    }

    rule parenthesised<D> -> Declarator<'input> {
        "(" attributes:attributes inner:D ")" => inner.with_attributes(attributes),
    }

    rule direct -> Declarator<'input> {
        name:identifier => Declarator { name: Some(name), derivations: Vec::new() },
        parenthesised<pointer_to<direct>>,
        inner:direct suffix:(array | parameters) => inner.then(suffix),
    }

    rule old_direct -> Declarator<'input> {
        inner:(direct | old_direct) "(" names:list1<NAME, ","> ")" => inner.then(Derivation::OldFunction(names)),
        parenthesised<old_style>,
        inner:old_direct suffix:(array | parameters) => inner.then(suffix),
    }

    rule abstract_declarator -> Declarator<'input> {
        abstract_direct,
        pointer:pointer inner:abstract_declarator? => inner.unwrap_or_default().then(pointer),
    }

    rule abstract_direct -> Declarator<'input> {
        array:array => Declarator::default().then(array),
        "(" attributes:attributes function:prototype? ")" => {
            let function = function.unwrap_or(Derivation::OldFunction(Vec::new()));
            Declarator::default().then(function).with_attributes(attributes)
        }
        parenthesised<abstract_declarator>,
        inner:abstract_direct suffix:(array | parameters) => inner.then(suffix),
    }

    rule pointer -> Derivation<'input> {
        "*" qualifiers:qualifier* => Derivation::Pointer { qualifiers },
    }

    rule array -> Derivation<'input> {
        (qualifiers, length):brackets<(array_qualifier* length)> => Derivation::Array { qualifiers, length },
    }

    rule array_qualifier -> Specifier<'input> { qualifier, "static" => Specifier::Static }

    rule length -> Length<'input> {
        () => Length::Unknown,
        "*" => Length::Variable,
        length:assignment => Length::Given(length),
    }

    rule parameters -> Derivation<'input> {
        "(" ")" => Derivation::OldFunction(Vec::new()),
        "(" prototype ")",
    }

    rule prototype -> Derivation<'input> {
        outer:enter (forward, parameters):parameter_list ellipsis:("," "...")? => {
            let hides = self.scopes.hidden();
            self.scopes.return_to(outer);
            let prototype = Prototype { forward, parameters, is_variadic: ellipsis.is_some(), hides };
            Derivation::Function(self.nodes.prototypes.add(prototype))
        }
    }

    rule parameter_list -> (Vec<Parameter<'input>>, Vec<Parameter<'input>>) {
        first:parameter => (Vec::new(), vec![first]),
        (forward, list):parameter_list "," next:parameter => (forward, push(list, next)),
        (mut forward, list):parameter_list ";" next:parameter? => {
            forward.extend(list);
            (forward, Vec::from_iter(next))
        }
    }

    #[name("a parameter")]
    rule parameter -> Parameter<'input> {
        specifiers:specifiers<modifier> => Parameter { specifiers, declarator: Declarator::default() },
        specifiers:specifiers<modifier> declarator:(declarator | abstract_declarator) attributes:attributes => {
            self.declare_value(&declarator);
            Parameter { specifiers, declarator: declarator.with_attributes(attributes) }
        }
    }

    #[name("a type")]
    rule type_name -> TypeNameId<'input> {
        specifiers:specifiers<type_modifier> declarator:abstract_declarator? => {
            self.nodes.type_names.add(TypeName { specifiers, declarator: declarator.unwrap_or_default() })
        }
    }

    rule type_or<E> -> TypeOrExpr<'input> {
        name:type_name => TypeOrExpr::Type(name),
        value:E => TypeOrExpr::Expr(value),
    }

    // Statements (A.2.3)

    rule block -> StatementId<'input> {
        items:braces<scoped<block_item*>> => self.statement(StatementKind::Block(items), span!()),
    }

    /// GCC lets a label stand before a declaration, or at the end of a block.
    #[name("a statement")]
    rule block_item -> BlockItem<'input> {
        extended<local>,
        "__label__" names:list1<identifier, ","> ";" => BlockItem::LocalLabels(names),
        label:label => BlockItem::Label(label),
        statement:unlabelled => BlockItem::Statement(statement),
    }

    rule local -> BlockItem<'input> {
        declaration:declaration => BlockItem::Declaration(declaration),
        function:function<specifiers<modifier>> => BlockItem::Function(function),
    }

    rule label -> Label<'input> {
        name:identifier ":" attributes:attributes => Label::Named(name, attributes),
        "case" value:conditional ":" => Label::Case(value),
        "case" first:conditional "..." last:conditional ":" => Label::CaseRange(first, last),
        "default" ":" => Label::Default,
    }

    #[name("a statement")]
    rule statement -> StatementId<'input> {
        unlabelled,
        label:label inner:statement => self.statement(StatementKind::Labelled(label.into(), inner), span!()),
        /// `__attribute__((fallthrough));`, of which GCC does not miss the `;`.
        #[greedy]
        attributes:some_attributes ";"? => self.statement(StatementKind::Attributes(attributes), span!()),
    }

    rule unlabelled -> StatementId<'input> {
        block,
        kind:(simple | control) => self.statement(kind, span!()),
    }

    rule simple -> StatementKind<'input> {
        ";" => StatementKind::Empty,
        value:expr ";" => StatementKind::Expr(value),
        "goto" label:identifier ";" => StatementKind::Goto(label),
        "goto" "*" address:expr ";" => StatementKind::ComputedGoto(address),
        "continue" ";" => StatementKind::Continue,
        "break" ";" => StatementKind::Break,
        "return" value:expr? ";" => StatementKind::Return(value),
        ASM qualifiers:(VOLATILE | INLINE | "goto")* "(" template:STRING+ operands:asm_outputs? ")" ";" => {
            StatementKind::Asm(Asm { qualifiers, template, ..operands.unwrap_or_default() }.into())
        }
    }

    /// Each of these is a scope, and so is each statement that it governs (6.8.4, 6.8.5).
    rule control -> StatementKind<'input> { scoped<selection>, scoped<iteration> }

    rule selection -> StatementKind<'input> {
        /// An `else` belongs to the nearest `if`.
        #[greedy]
        "if" "(" condition:expr ")" then:scoped<statement> otherwise:("else" scoped<statement>)? => {
            StatementKind::If { condition, then, otherwise }
        }
        "switch" "(" value:expr ")" body:scoped<statement> => StatementKind::Switch { value, body },
    }

    rule iteration -> StatementKind<'input> {
        "while" "(" condition:expr ")" body:scoped<statement> => StatementKind::While { condition, body },
        "do" body:scoped<statement> "while" "(" condition:expr ")" ";" => StatementKind::DoWhile { body, condition },
        "for" "(" start:for_start condition:expr? ";" step:expr? ")" body:scoped<statement> => {
            StatementKind::For(For { start, condition, step, body }.into())
        }
    }

    rule for_start -> ForStart<'input> {
        value:expr? ";" => ForStart::Expr(value),
        declaration:extended<declaration> => ForStart::Declaration(declaration),
    }

    rule asm_outputs -> Asm<'input> {
        ":" outputs:list<asm_operand, ","> rest:asm_inputs? => Asm { outputs, ..rest.unwrap_or_default() },
    }

    rule asm_inputs -> Asm<'input> {
        ":" inputs:list<asm_operand, ","> rest:asm_clobbers? => Asm { inputs, ..rest.unwrap_or_default() },
    }

    rule asm_clobbers -> Asm<'input> {
        ":" clobbers:list<STRING+, ","> labels:(":" list1<identifier, ",">)? => {
            Asm { clobbers, labels: labels.unwrap_or_default(), ..Asm::default() }
        }
    }

    rule asm_operand -> AsmOperand<'input> {
        name:brackets<identifier>? constraint:STRING+ "(" value:expr ")" => AsmOperand { name, constraint, value },
    }

    // Expressions (A.2.1)

    #[name("an expression")]
    rule expr -> ExprId<'input> {
        assignment,
        left:expr "," right:assignment => self.expr(ExprKind::Comma(left, right), span!()),
    }

    #[name("an expression")]
    rule assignment -> ExprId<'input> {
        conditional,
        target:unary operator:assignment_operator value:assignment => {
            self.expr(ExprKind::Assign(operator, target, value), span!())
        }
    }

    #[name("an expression")]
    rule conditional -> ExprId<'input> {
        cast,
        left:conditional operator:binary_operator right:conditional => {
            self.expr(ExprKind::Binary(operator, left, right), span!())
        }
        condition:conditional "?" then:expr? ":" otherwise:conditional => {
            self.expr(ExprKind::Conditional { condition, then, otherwise }, span!())
        }
    }

    #[name("an expression")]
    rule cast -> ExprId<'input> {
        unary,
        "(" target:type_name ")" operand:cast => self.expr(ExprKind::Cast(target, operand), span!()),
    }

    #[name("an expression")]
    rule unary -> ExprId<'input> {
        postfix,
        operator:unary_operator operand:cast => self.expr(ExprKind::Unary(operator, operand), span!()),
        "sizeof" operand:measured => self.expr(ExprKind::Sizeof(operand), span!()),
        ALIGNOF operand:measured => self.expr(ExprKind::Alignof(operand), span!()),
        "&&" label:identifier => self.expr(ExprKind::LabelAddress(label), span!()),
        "__extension__" cast,
    }

    rule measured -> TypeOrExpr<'input> {
        value:unary => TypeOrExpr::Expr(value),
        "(" name:type_name ")" => TypeOrExpr::Type(name),
    }

    rule postfix -> ExprId<'input> {
        "(" expr ")",
        kind:(primary | built_in | suffixed) => self.expr(kind, span!()),
    }

    #[inline]
    rule suffixed -> ExprKind<'input> {
        array:postfix index:brackets<expr> => ExprKind::Index(array, index),
        callee:postfix "(" arguments:list<assignment, ","> ")" => ExprKind::Call(callee, arguments),
        record:postfix "." name:identifier => ExprKind::Member(record, name),
        pointer:postfix "->" name:identifier => ExprKind::Arrow(pointer, name),
        operand:postfix "++" => ExprKind::Unary(Unary::PostIncrement, operand),
        operand:postfix "--" => ExprKind::Unary(Unary::PostDecrement, operand),
    }

    #[inline]
    rule primary -> ExprKind<'input> {
        name:NAME => ExprKind::Name(name),
        text:INTEGER => ExprKind::Integer(text),
        text:FLOATING => ExprKind::Floating(text),
        text:CHARACTER => ExprKind::Character(text),
        texts:STRING+ => ExprKind::String(texts),
        "(" name:type_name ")" list:initializer_list => ExprKind::CompoundLiteral(name, list),
        "(" block:block ")" => ExprKind::Block(block),
        "_Generic" "(" value:assignment "," cases:list1<association, ","> ")" => ExprKind::Generic(value, cases),
    }

    rule association -> Association<'input> {
        name:type_name ":" value:assignment => Association { type_name: Some(name), value },
        "default" ":" value:assignment => Association { type_name: None, value },
    }

    /// GCC's other built-in functions take no types, so they are plain calls.
    rule built_in -> ExprKind<'input> {
        "__builtin_va_arg" "(" list:assignment "," name:type_name ")" => ExprKind::VaArg(list, name),
        "__builtin_convertvector" "(" value:assignment "," name:type_name ")" => ExprKind::ConvertVector(value, name),
        "__builtin_offsetof" "(" name:type_name "," path:member_path ")" => ExprKind::Offsetof(name, path),
        "__builtin_types_compatible_p" "(" a:type_name "," b:type_name ")" => ExprKind::TypesCompatible(a, b),
        "__builtin_has_attribute" "(" subject:type_or<assignment> "," attribute:attribute ")" => {
            ExprKind::HasAttribute(subject, attribute.into())
        }
    }

    rule member_path -> Vec<Designator<'input>> {
        name:identifier => vec![Designator::Member(name)],
        path:member_path ("." | "->") name:identifier => push(path, Designator::Member(name)),
        path:member_path index:brackets<expr> => push(path, Designator::Index(index)),
    }

    rule unary_operator -> Unary {
        "++" => Unary::PreIncrement,
        "--" => Unary::PreDecrement,
        "&" => Unary::Address,
        "*" => Unary::Dereference,
        "+" => Unary::Plus,
        "-" => Unary::Negate,
        "~" => Unary::Complement,
        "!" => Unary::Not,
        REAL => Unary::Real,
        IMAG => Unary::Imaginary,
    }

    #[inline]
    rule binary_operator -> Binary {
        "*" => Binary::Multiply,
        "/" => Binary::Divide,
        "%" => Binary::Remainder,
        "+" => Binary::Add,
        "-" => Binary::Subtract,
        "<<" => Binary::ShiftLeft,
        ">>" => Binary::ShiftRight,
        "<" => Binary::Less,
        ">" => Binary::Greater,
        "<=" => Binary::LessOrEqual,
        ">=" => Binary::GreaterOrEqual,
        "==" => Binary::Equal,
        "!=" => Binary::NotEqual,
        "&" => Binary::BitAnd,
        "^" => Binary::BitXor,
        "|" => Binary::BitOr,
        "&&" => Binary::And,
        "||" => Binary::Or,
    }

    #[name("an operator")]
    rule assignment_operator -> Option<Binary> {
        "=" => None,
        "*=" => Some(Binary::Multiply),
        "/=" => Some(Binary::Divide),
        "%=" => Some(Binary::Remainder),
        "+=" => Some(Binary::Add),
        "-=" => Some(Binary::Subtract),
        "<<=" => Some(Binary::ShiftLeft),
        ">>=" => Some(Binary::ShiftRight),
        "&=" => Some(Binary::BitAnd),
        "^=" => Some(Binary::BitXor),
        "|=" => Some(Binary::BitOr),
    }
}

impl<'a> C<'a> {
    fn declare_value(&mut self, declarator: &Declarator<'a>) {
        if let Some(name) = declarator.name {
            self.scopes.declare_value(name);
        }
    }

    fn expr(&mut self, kind: ExprKind<'a>, span: Span) -> ExprId<'a> {
        self.nodes.exprs.add(Expr { kind, span })
    }

    fn statement(&mut self, kind: StatementKind<'a>, span: Span) -> StatementId<'a> {
        self.nodes.statements.add(Statement { kind, span })
    }

    fn type_specifier(&mut self, kind: TypeKind<'a>, span: Span) -> Specifier<'a> {
        Specifier::Type(self.nodes.types.add(Type { kind, span }))
    }
}

fn push<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}
