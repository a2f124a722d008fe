//! The syntax of a yacc file. What a directive's arguments mean is left to the next pass.

use super::code::{braced, prologue, tag, unescape};
use grammar::{Span, grammar};

/// How a symbol is referred to.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name<'a> {
    Identifier(&'a str),
    Character(char),
    String(String),
}

pub(super) enum Item<'a> {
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

pub(super) enum Argument<'a> {
    Name(Name<'a>),
    Number(usize),
    /// A tag, some code, or punctuation.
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
    Precedence(Name<'a>),
    Empty,
    /// A count of conflicts for one alternative.
    Expect,
    /// Something that only a GLR parser acts on.
    Glr(&'static str),
}

grammar! {
    pub(super) struct Yacc;

    skip r"\s+";
    skip r"//[^\n]*";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    skip r"#line[^\n]*";
    #[name("a name")]
    token NAME = r"[A-Za-z_.][A-Za-z0-9_.-]*";
    /// The `;` after a rule is optional, so only the colon shows that a name starts the next one.
    #[name("a rule")]
    token HEAD = r"(?x) [A-Za-z_.][A-Za-z0-9_.-]*
        (\s | //[^\n]*\n | /\*([^*]|\*+[^*/])*\*+/ | \[[^\]\n]*\])* :";
    #[name("a directive")]
    token DIRECTIVE = r"%[A-Za-z][A-Za-z0-9_-]*";
    #[name("a number")]
    token NUMBER = r"[0-9]+|0[xX][0-9a-fA-F]+";
    #[name("a character")]
    token CHARACTER = r"'([^'\\\n]|\\.)+'";
    #[name("a string")]
    token STRING = r#""([^"\\\n]|\\.)*""#;
    #[name("a named reference")]
    token REFERENCE = r"\[[^\]\n]*\]";
    #[name("code")]
    #[scan(braced)]
    token CODE = "{";
    #[name("code")]
    #[scan(prologue)]
    token PROLOGUE = "%{";
    #[name("a tag")]
    #[scan(tag)]
    token TAG = "<";
    #[name("\"%expect\"")]
    #[contextual]
    #[priority(1)]
    token RULE_EXPECT = r"%expect(-rr)?";
    /// All that follows the second `%%`.
    #[name("\"%%\"")]
    #[contextual]
    #[priority(1)]
    token EPILOGUE = r"%%(?s:.)*";

    /// The first `%%`, and every directive and rule.
    pub(super) rule file -> (Span, Vec<Item<'input>>) {
        declarations:declaration* marker:"%%" items:item* EPILOGUE? => {
            (span!(marker), declarations.into_iter().flatten().chain(items.into_iter().flatten()).collect())
        }
    }

    rule declaration -> Option<Item<'input>> {
        directive:directive => Some(Item::Directive(directive)),
        (PROLOGUE | ";") => None,
    }

    rule directive -> Directive<'input> {
        name:DIRECTIVE arguments:spanned<argument>* => Directive { name, arguments, span: span!(name), extent: span!() },
    }

    rule argument -> Argument<'input> {
        name:name => Argument::Name(name),
        "_(" text:STRING ")" => Argument::Name(Name::String(unescape(text)?)),
        digits:NUMBER => match digits.split_once(['x', 'X']) {
            Some((_, hex)) => Argument::Number(usize::from_str_radix(hex, 16)?),
            None => Argument::Number(digits.parse()?),
        },
        (TAG | CODE | "=" | ",") => Argument::Other,
    }

    rule item -> Option<Item<'input>> {
        rule:definition => Some(Item::Rule(rule)),
        directive:directive ";"+ => Some(Item::Directive(directive)),
        PROLOGUE => None,
    }

    rule definition -> Rule<'input> {
        head:HEAD alternative:alternative => {
            let len = head.find(|c: char| !c.is_ascii_alphanumeric() && !"_.-".contains(c)).unwrap_or(head.len());
            let start = span!(head).start;
            Rule { name: &head[..len], span: Span::new(start, start + len), alternatives: vec![alternative] }
        }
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
        RULE_EXPECT NUMBER => Element::Expect,
        "%dprec" NUMBER => Element::Glr("`%dprec`"),
        "%merge" TAG => Element::Glr("`%merge`"),
        "%?" CODE => Element::Glr("a predicate"),
    }

    #[name("a symbol")]
    rule name -> Name<'input> {
        text:NAME => Name::Identifier(text),
        text:STRING => Name::String(unescape(text)?),
        text:CHARACTER => Name::Character(unescape(text)?.parse().or(Err("a character token holds one character"))?),
    }

    rule spanned<X> -> (X, Span) { x:X => (x, span!()) }
}
