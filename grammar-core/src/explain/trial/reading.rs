//! Finds which of an example's parses a table picks, by parsing the example with it.

use super::machine::{Machine, Stack};
use crate::analysis::Shortest;
use crate::budget::{Budget, OutOfSteps};
use crate::explain::derivation::{Derivation, Example};
use crate::explain::text::{MOST_TOKENS, quoted_input, shown};
use crate::model::{Grammar, RuleId, RuleKind, TerminalId};
use std::collections::{BTreeMap, BTreeSet};

/// A rule, and the tokens from `start` to just before `end` that it matches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Phrase {
    start: usize,
    end: usize,
    rule: RuleId,
}

/// A parse under way: the machine's stack, and where each symbol that is not yet reduced starts.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Parse {
    stack: Stack,
    starts: Vec<usize>,
}

/// A derivation, in terms of the tokens of its shortest sentence.
#[derive(Default)]
struct Outline {
    len: usize,
    dot: usize,
    phrases: BTreeSet<Phrase>,
    /// Where its leaves start. How each leaf is parsed has nothing to do with the conflict.
    leaf_starts: Vec<usize>,
}

impl Outline {
    fn add(&mut self, grammar: &Grammar, shortest: &Shortest, derivation: &Derivation) {
        match derivation {
            Derivation::Dot => self.dot = self.len,
            Derivation::Leaf(symbol) => {
                self.leaf_starts.push(self.len);
                self.len += shortest.sentence(grammar, &[*symbol]).take(MOST_TOKENS).count();
            }
            Derivation::Node(production, children) => {
                let start = self.len;
                for child in children {
                    self.add(grammar, shortest, child);
                }
                self.phrases.insert(Phrase { start, end: self.len, rule: grammar.productions[*production].rule });
            }
        }
    }

    fn joins_leaves(&self, phrase: &Phrase) -> bool {
        self.leaf_starts.iter().any(|&start| phrase.start < start && start < phrase.end)
    }
}

/// A clause that says how `machine` reads `example`, which is in terms of `grammar`.
pub fn reading(
    machine: Machine<'_>,
    grammar: &Grammar,
    shortest: &Shortest,
    example: &Example,
    budget: &Budget,
) -> Result<Option<String>, OutOfSteps> {
    let [ours, theirs] = example.derivations.each_ref().map(|derivation| {
        let mut outline = Outline::default();
        outline.add(grammar, shortest, derivation);
        outline
    });
    let derivation = &example.derivations[0];
    let tokens: Vec<_> = shortest.sentence(grammar, &derivation.symbols()).take(MOST_TOKENS).collect();
    let phrases = certain_phrases(machine, derivation.entry(grammar), &tokens, budget)?;
    // The smallest phrase at the conflict that is not in both derivations shows the choice best,
    // if it holds what came before the choice.
    let rules = &machine.grammar().rules;
    // The first items of a list are a phrase to the table, but no node to the user.
    let is_part_of_list = |phrase: &Phrase| {
        let mut longer = phrases
            .range(Phrase { start: phrase.start, end: phrase.end + 1, rule: RuleId(0) }..)
            .take_while(|it| it.start == phrase.start);
        rules[phrase.rule].kind == RuleKind::Repetition && longer.any(|longer| longer.rule == phrase.rule)
    };
    let telling = phrases.iter().copied().filter(|phrase| !is_part_of_list(phrase)).filter(|phrase| {
        let is_shared = ours.phrases.contains(phrase) && theirs.phrases.contains(phrase);
        !is_shared && (phrase.start..=phrase.end).contains(&ours.dot) && rules[phrase.rule].kind != RuleKind::Choice
    });
    let rank = |phrase: &Phrase| {
        let len = phrase.end - phrase.start;
        (!ours.joins_leaves(phrase), phrase.start == ours.dot, rules[phrase.rule].kind.is_helper(), len)
    };
    Ok(telling.min_by_key(rank).map(|phrase| describe(machine.grammar(), &tokens, phrase)))
}

/// The phrases that every parse of `tokens` has. Other conflicts may leave several parses.
fn certain_phrases(
    machine: Machine<'_>,
    entry: usize,
    tokens: &[TerminalId],
    budget: &Budget,
) -> Result<BTreeSet<Phrase>, OutOfSteps> {
    let grammar = machine.grammar();
    let mut parses = BTreeMap::from([(Parse { stack: machine.start(entry), starts: Vec::new() }, BTreeSet::new())]);
    for (position, &terminal) in tokens.iter().chain(&[TerminalId::END]).enumerate() {
        let mut next = BTreeMap::<_, BTreeSet<_>>::new();
        for (parse, phrases) in &parses {
            for way in machine.take(&parse.stack, terminal, budget)?.ways {
                budget.spend(phrases.len() / 2)?;
                let (mut starts, mut phrases) = (parse.starts.clone(), phrases.clone());
                for production in way.reduced.iter().map(|&id| &grammar.productions[id]) {
                    let kept = starts.len() - production.symbols.len();
                    let start = starts.get(kept).copied().unwrap_or(position);
                    starts.truncate(kept);
                    starts.push(start);
                    phrases.insert(Phrase { start, end: position, rule: production.rule });
                }
                starts.push(position);
                next.entry(Parse { stack: way.stack, starts })
                    .and_modify(|known| known.retain(|phrase| phrases.contains(phrase)))
                    .or_insert(phrases);
            }
        }
        parses = next;
    }
    // Every parse that has taken the end of input is in the same configuration.
    Ok(parses.into_values().next().unwrap_or_default())
}

fn describe(grammar: &Grammar, tokens: &[TerminalId], phrase: Phrase) -> String {
    let text = |tokens: &[TerminalId]| shown(grammar, tokens);
    let (whole, name) = (text(tokens), &grammar.rules[phrase.rule].name);
    if (phrase.start, phrase.end) == (0, tokens.len()) {
        return format!("{} is then read as one `{name}`", quoted_input(whole));
    }
    let unused = [['(', ')'], ['[', ']'], ['{', '}']].into_iter().find(|&pair| !whole.contains(pair));
    let [open, close] = unused.unwrap_or(['«', '»']);
    let end = text(&tokens[..phrase.end]).len();
    let start = end - text(&tokens[phrase.start..phrase.end]).len();
    format!("`{whole}` is then read as `{}{open}{}{close}{}`", &whole[..start], &whole[start..end], &whole[end..])
}
