//! A railroad diagram for each rule that the user wrote.

use super::html::{Html, html};
use grammar_core::model::{Grammar, RuleId, RuleKind, Symbol};
use railroad::{Choice, Diagram, Empty, Link, Node, NonTerminal, Repeat, Sequence, SimpleEnd, SimpleStart, Terminal};

/// With more rules than this, each diagram is folded.
const MOST_OPEN: usize = 60;

pub(super) fn section(grammar: &Grammar) -> Html {
    let rules: Vec<_> = grammar.rules.entries().filter(|(_, rule)| !rule.kind.is_helper()).collect();
    let open = if rules.len() <= MOST_OPEN { " open" } else { "" };
    let figure = |&(id, rule): &(RuleId, &grammar_core::model::Rule)| {
        let track: Vec<Box<dyn Node>> = vec![Box::new(SimpleStart), choice(grammar, id), Box::new(SimpleEnd)];
        let diagram = Diagram::new(Sequence::new(track));
        // railroad escapes the text that it is given.
        let (width, svg) = (diagram.width() as usize, Html::trusted(diagram.to_string()));
        html!(
            "<details{}><summary>{}</summary><div class=\"diagram\" id=\"rule-{}\" style=\"width:{}px\">{}</div></details>\n",
            open,
            rule.name,
            id.0,
            width,
            svg
        )
    };
    rules.iter().map(figure).collect()
}

fn choice(grammar: &Grammar, rule: RuleId) -> Box<dyn Node> {
    Box::new(Choice::new(
        grammar.productions_of(rule).map(|production| sequence(grammar, &production.symbols)).collect(),
    ))
}

fn sequence(grammar: &Grammar, symbols: &[Symbol]) -> Box<dyn Node> {
    if symbols.is_empty() {
        return Box::new(Empty);
    }
    Box::new(Sequence::new(symbols.iter().map(|&next| symbol(grammar, next)).collect()))
}

fn symbol(grammar: &Grammar, symbol: Symbol) -> Box<dyn Node> {
    let name = grammar.name(symbol).to_owned();
    let Symbol::Rule(rule) = symbol else { return Box::new(Terminal::new(name)) };
    match (grammar.rules[rule].kind, grammar.productions_of(rule).last().map(|production| &production.symbols[..])) {
        (RuleKind::Repetition, Some([_, separator @ .., element])) => {
            Box::new(Repeat::new(self::symbol(grammar, *element), sequence(grammar, separator)))
        }
        (RuleKind::Choice, _) => choice(grammar, rule),
        _ => Box::new(Link::new(NonTerminal::new(name), format!("#rule-{}", rule.0))),
    }
}
