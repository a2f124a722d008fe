//! The syntax of a yacc file. What a directive's arguments mean is left to the next pass.

use super::literal::StringLiteral;
use super::scanner::Token;
use grammar::{Span, grammar};

/// How a symbol is referred to.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name<'a> {
    Identifier(&'a str),
    Character(char),
    String(StringLiteral<'a>),
}

pub(super) struct File<'a> {
    /// The first `%%`.
    pub mark: Span,
    pub directives: Vec<Directive<'a>>,
    pub rules: Vec<Rule<'a>>,
}

enum Item<'a> {
    Directive(Directive<'a>),
    Rule(Rule<'a>),
}

pub(super) struct Directive<'a> {
    pub name: &'a str,
    pub arguments: Vec<(Argument<'a>, Span)>,
    /// Its name.
    pub span: Span,
    /// All of it.
    pub extent: Span,
}

impl<'a> Directive<'a> {
    /// The symbols among its arguments.
    pub fn names(&self) -> impl Iterator<Item = (&Name<'a>, Span)> {
        self.arguments.iter().filter_map(|(argument, span)| match argument {
            Argument::Name(name) => Some((name, *span)),
            _ => None,
        })
    }
}

pub(super) enum Argument<'a> {
    Name(Name<'a>),
    Number(usize),
    /// With its braces.
    Code(&'a str),
    /// A tag, or `=`.
    Other,
}

pub(super) struct Rule<'a> {
    pub name: &'a str,
    pub span: Span,
    pub alternatives: Vec<Alternative<'a>>,
}

pub(super) struct Alternative<'a> {
    pub elements: Vec<(Element<'a>, Span)>,
    pub span: Span,
}

pub(super) enum Element<'a> {
    Symbol(Name<'a>),
    Action(&'a str),
    /// `%?{ ... }`, which stands in a rule as an action does.
    Predicate(&'a str),
    Precedence(Name<'a>),
    Empty,
    /// A count of conflicts for one alternative.
    Expect,
    /// `%dprec N`.
    Preference(usize),
    /// `%merge <function>`.
    Merge,
}

grammar! {
    pub(super) struct Yacc;

    extern Token<'input> {
        #[name("a name")]
        NAME -> &'input str = Token::Name(name) => name,
        #[name("a rule")]
        HEAD -> &'input str = Token::Head(name) => name,
        #[name("a character")]
        CHARACTER -> char = Token::Character(c) => c,
        #[name("a string")]
        STRING -> StringLiteral<'input> = Token::String(string) => string,
        #[name("a number")]
        NUMBER -> usize = Token::Number(number) => number,
        "%prec" = Token::Directive("%prec"),
        "%empty" = Token::Directive("%empty"),
        "%dprec" = Token::Directive("%dprec"),
        "%merge" = Token::Directive("%merge"),
        "%error" = Token::Directive("%error"),
        "%?" = Token::Directive("%?"),
        "%expect" = Token::RuleExpect,
        #[name("a directive")]
        DIRECTIVE -> &'input str = Token::Directive(name) => name,
        #[name("code")]
        CODE -> &'input str = Token::Code(code) => code,
        "%{" = Token::Prologue,
        #[name("a tag")]
        TAG = Token::Tag,
        #[name("a named reference")]
        REFERENCE = Token::Reference,
        "%%" = Token::Mark,
        ":" = Token::Sign(':'),
        "|" = Token::Sign('|'),
        ";" = Token::Sign(';'),
        "=" = Token::Sign('='),
    }

    pub(super) rule file -> File<'input> {
        declarations:declaration* mark:"%%" items:item* => {
            let mut file = File { mark: span!(mark), directives: Vec::new(), rules: Vec::new() };
            for item in declarations.into_iter().chain(items).flatten() {
                match item {
                    Item::Directive(directive) => file.directives.push(directive),
                    Item::Rule(rule) => file.rules.push(rule),
                }
            }
            file
        }
    }

    rule declaration -> Option<Item<'input>> {
        directive:directive => Some(Item::Directive(directive)),
        // goyacc's message for a syntax error after these tokens.
        "%error" name* HEAD? ":" name => None,
        ("%{" | ";") => None,
    }

    rule directive -> Directive<'input> {
        name:DIRECTIVE arguments:spanned<argument>* => Directive { name, arguments, span: span!(name), extent: span!() },
    }

    rule argument -> Argument<'input> {
        name:name => Argument::Name(name),
        number:NUMBER => Argument::Number(number),
        code:CODE => Argument::Code(code),
        (TAG | "=") => Argument::Other,
    }

    rule item -> Option<Item<'input>> {
        rule:definition => Some(Item::Rule(rule)),
        directive:directive ";"+ => Some(Item::Directive(directive)),
        "%{" => None,
    }

    rule definition -> Rule<'input> {
        name:HEAD REFERENCE? ":" first:alternative => Rule { name, span: span!(name), alternatives: vec![first] },
        mut rule:definition "|" alternative:alternative => {
            rule.alternatives.push(alternative);
            rule
        }
        definition ";",
    }

    rule alternative -> Alternative<'input> {
        elements:spanned<element>* => {
            let mut symbols = elements.iter().filter(|(element, _)| !matches!(element, Element::Action(_))).map(|&(_, span)| span);
            let first = symbols.next().unwrap_or(Span::new(span!().start, span!().start));
            Alternative { span: Span::new(first.start, symbols.next_back().unwrap_or(first).end), elements }
        }
    }

    rule element -> Element<'input> {
        name:name REFERENCE? => Element::Symbol(name),
        (TAG | "=")? code:CODE REFERENCE? => Element::Action(code),
        "%prec" name:name => Element::Precedence(name),
        "%empty" => Element::Empty,
        "%expect" NUMBER => Element::Expect,
        "%dprec" number:NUMBER => Element::Preference(number),
        "%merge" TAG => Element::Merge,
        "%?" code:CODE => Element::Predicate(code),
    }

    #[name("a symbol")]
    rule name -> Name<'input> {
        text:NAME => Name::Identifier(text),
        string:STRING => Name::String(string),
        c:CHARACTER => Name::Character(c),
    }

    rule spanned<X> -> (X, Span) { x:X => (x, span!()) }
}
