//! Textbook notation: `E -> E + T | T`. Whatever has no rule is a terminal.

use super::{Places, Reading, syntax_error};
use crate::terminal::MOST_DIAGNOSTICS;
use grammar::{Span, grammar};
use grammar_core::diagnostic::Diagnostic;
use grammar_core::model::{Grammar, Notation, Options, Rule, RuleKind, Symbol, Terminal};
use std::collections::BTreeMap;

struct Line<'a> {
    head: Word<'a>,
    alternatives: Vec<Alternative<'a>>,
}

struct Alternative<'a> {
    words: Vec<Word<'a>>,
    span: Span,
}

struct Word<'a> {
    text: &'a str,
    kind: Kind,
    span: Span,
}

#[derive(PartialEq)]
enum Kind {
    Bare,
    Quoted,
    Bracketed,
}

grammar! {
    struct Notes;

    // Up to its arrow, a line is in this mode.
    skip r"\s+";
    #[priority(1)]
    skip r"(#|//)[^\n]*";
    #[name("a rule's name")]
    token HEAD = r"<\pL[^<>\n]*>|([^\s|<→:-]|-[^\s>])+";
    #[name("an arrow")]
    #[push(body)]
    token ARROW = r"->|→|::=";
    #[push(body)]
    token BAR = "|";

    mode body {
        skip r"[^\S\n]+";
        #[pop]
        skip "\n";
        token BAR = "|";
        #[priority(1)]
        token EMPTY = r"ε|ϵ|eps|epsilon";
        #[priority(1)]
        token QUOTED = r#"'[^'\n]+'|"[^"\n]+""#;
        #[priority(1)]
        token BRACKETED = r"<\pL([^<>|\n]*[^\s<>|=-])?>";
        token BARE = r"[^\s|<][^\s|]*|<([^\s|\pL][^\s|]*)?|\|\|+";
    }

    pub rule lines -> Vec<Line<'input>> { line* }

    rule line -> Line<'input> {
        text:HEAD ARROW alternatives:list1<alternative, BAR> => {
            Line { head: Word { text, kind: Kind::Bare, span: span!(text) }, alternatives }
        }
    }

    rule alternative -> Alternative<'input> {
        words:word* => Alternative { words: words.into_iter().flatten().collect(), span: span!() },
    }

    #[name("a symbol")]
    rule word -> Option<Word<'input>> {
        text:BARE => Some(Word { text, kind: Kind::Bare, span: span!() }),
        text:BRACKETED => Some(Word { text, kind: Kind::Bracketed, span: span!() }),
        text:QUOTED => Some(Word { text: &text[1..text.len() - 1], kind: Kind::Quoted, span: span!() }),
        EMPTY => None,
    }
}

pub(crate) fn textbook(text: &str, places: &mut Places, diagnostics: &mut Vec<Diagnostic>) -> Option<Reading> {
    let advice =
        "a file that does not end in .rs, .y or .yy is read as textbook notation: `E -> E + T | T`, a rule to a line";
    let lines =
        Notes.lines().parse(text).map_err(|error| diagnostics.push(syntax_error(&error, places).help(advice))).ok()?;
    let Some(first) = lines.first() else {
        diagnostics.push(Diagnostic::error(places.push(0..0), "this file has no rules").help(advice));
        return None;
    };
    let mut grammar = Grammar { notation: Notation::Textbook, ..Grammar::new(places.push(first.head.span.range())) };
    let (mut rules, mut terminals) = (BTreeMap::new(), BTreeMap::new());
    for Line { head, .. } in &lines {
        rules.entry(head.text).or_insert_with(|| {
            grammar.rules.push(Rule::new(head.text, RuleKind::Written, places.push(head.span.range())))
        });
    }
    grammar.entries.push(rules[first.head.text]);
    for (head, alternative) in
        lines.iter().flat_map(|line| line.alternatives.iter().map(move |alternative| (&line.head, alternative)))
    {
        let mut symbols = Vec::new();
        for word in &alternative.words {
            if word.kind == Kind::Bare && ["//", "->", "→", "::="].contains(&word.text) {
                let warning = Diagnostic::warning(
                    places.push(word.span.range()),
                    format!("`{}` is read as a terminal here", word.text),
                );
                diagnostics.push(
                    warning.help("give each rule and each comment a line of its own, or put a terminal in quotes"),
                );
            }
            match rules.get(word.text) {
                Some(&rule) if word.kind != Kind::Quoted => symbols.push(Symbol::Rule(rule)),
                None if word.kind == Kind::Bracketed => {
                    let error =
                        Diagnostic::error(places.push(word.span.range()), format!("`{}` has no rule", word.text));
                    let is_shown = diagnostics.len() < MOST_DIAGNOSTICS;
                    diagnostics.push(if is_shown { error.suggest(word.text, rules.keys().copied()) } else { error });
                }
                _ => symbols.push(Symbol::Terminal(*terminals.entry(word.text).or_insert_with(|| {
                    let needs_quotes =
                        rules.contains_key(word.text) || word.text.contains([' ', '|', '$']) || !is_plain(word.text);
                    let name = if needs_quotes { format!("{:?}", word.text) } else { word.text.to_owned() };
                    grammar.terminals.push(Terminal {
                        sample: Some(word.text.into()),
                        ..Terminal::new(name, places.push(word.span.range()))
                    })
                }))),
            }
        }
        grammar.add_alternative(rules[head.text], symbols, places.push(alternative.span.range()));
    }
    Some(Reading::with_named_tokens(grammar, Options::default(), Vec::new()))
}

/// Whether `text` would be read back as this terminal without quotes.
fn is_plain(text: &str) -> bool {
    let line = format!("S -> {text}");
    let is_itself =
        |words: &[Word<'_>]| matches!(words, [word] if word.kind == Kind::Bare && !text.contains(char::is_control));
    Notes.lines().parse(&line).is_ok_and(|lines| is_itself(&lines[0].alternatives[0].words))
}
