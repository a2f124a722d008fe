//! Checks `forest` against Earley's derivations, and the parse that wins against the forest.

use super::case::{Case, Input, Validity};
use super::derivations::{Derivation, Plain, Step};
use super::log::{Actions, Log};
use super::outcome::{Mistake, Outcome};
use super::report::{Report, Verdict, ensure, same};
use super::tree::{self, taken_tokens};
use grammar::{Forest, Node, Tree};

/// A text with more parses than this has them counted, and not compared.
const MOST_TREES: usize = 40;
/// The oracle is too slow for more.
const MOST_TOKENS: usize = 20;

pub fn check(case: &Case, input: &Input, outcome: &Outcome, report: &mut Report) {
    let Outcome { parser, text, syntax, .. } = outcome;
    let Some(forest) = parser.forest else { return };
    let log = Log::new(text, Actions::MayFail);
    let forest = forest(log.clone(), text).map_err(|error| Mistake::new(&error));
    report.check("forest runs no action", same("the actions", log.history().values(), Vec::new()));
    if !syntax.is_ambiguous() {
        report.check("forest agrees with parse", same("the error", forest.as_ref().err(), syntax.error()));
    }
    if input.validity == Validity::Sentence {
        report.check("a derived sentence has a forest", same("the error", forest.as_ref().err(), None));
    }
    let Ok(forest) = forest else { return };
    let trees: Vec<_> = forest.trees().take(MOST_TREES + 1).collect();
    report.check("a forest has as many trees as it counts", has_its_trees(&forest, &trees, text));
    if trees.len() <= MOST_TREES {
        report.check("tree is in the forest", holds(&trees, &outcome.repair.tree));
    }
    let Some(forks) = &case.forks else {
        let family = parser.algorithm.split(',').next().unwrap();
        return report
            .check(format!("forest has one parse under {family}").leak(), same("the count", forest.count(), 1));
    };
    check_against_earley(case, &forks.plain, &forest, &trees, report);
    if trees.len() <= MOST_TREES {
        check_winner(&forks.plain, &trees, outcome, report);
    }
}

fn has_its_trees(forest: &Forest, trees: &[Tree], text: &str) -> Verdict {
    same("the number of trees", trees.len() as u128, forest.count().min(MOST_TREES as u128 + 1))?;
    trees.iter().try_for_each(|tree| tree::covers(tree, text).and(tree::is_whole(tree)))
}

fn holds(trees: &[Tree], wanted: &Tree) -> Verdict {
    let left_parse = wanted.left_parse();
    let is_same = |tree: &Tree| tree.left_parse() == left_parse && tree.to_string() == wanted.to_string();
    ensure!(trees.iter().any(is_same), "it lacks\n{wanted}and starts with\n{}", trees[0]);
    Ok(())
}

fn check_against_earley(case: &Case, plain: &Plain, forest: &Forest, trees: &[Tree<'static>], report: &mut Report) {
    let tokens: Vec<_> = taken_tokens(&trees[0]).iter().map(|taken| taken.token).collect();
    if tokens.len() > MOST_TOKENS {
        return;
    }
    let count = plain.count(&tokens);
    if !case.settles_conflicts {
        report.check("forest counts as Earley does", same("the count", forest.count(), count));
    }
    if count <= MOST_TREES as u128 {
        report.check("every tree is a derivation", are_among(trees, plain.derivations(&tokens, MOST_TREES)));
    }
}

/// Each of `trees` is a different one of `derivations`.
fn are_among(trees: &[Tree], mut derivations: Vec<Derivation>) -> Verdict {
    for tree in trees {
        let found = derivation(tree);
        let Some(index) = derivations.iter().position(|wanted| *wanted == found) else {
            return Err(format!("no derivation is left for\n{tree}"));
        };
        derivations.swap_remove(index);
    }
    Ok(())
}

fn derivation(tree: &Tree) -> Derivation {
    let step = |node: Node| {
        let depth = std::iter::successors(node.parent(), |node| node.parent()).count();
        Some(Step { alternative: node.alternative()?, depth })
    };
    tree.root().descendants().filter_map(step).collect()
}

fn check_winner(plain: &Plain, trees: &[Tree], outcome: &Outcome, report: &mut Report) {
    let derivations: Vec<_> = trees.iter().map(derivation).collect();
    let mut winner = None;
    for (index, ours) in derivations.iter().enumerate() {
        let others = derivations.iter().enumerate().filter(|&(other, _)| other != index);
        match others.map(|(_, theirs)| beats(plain, ours, theirs)).collect::<Option<Vec<_>>>() {
            None => return report.count("parses that differ where one rule has ended"),
            Some(wins) if wins.contains(&false) => {}
            Some(_) => winner = Some(trees[index].left_parse()),
        }
    }
    let check = match winner {
        None => "parses that tie are an ambiguity",
        Some(_) if trees.len() > 1 => "the preferred parse wins",
        Some(_) => "the only parse wins",
    };
    let found = outcome.syntax.result.is_ok().then(|| outcome.repair.tree.left_parse());
    report.check(check, same("the left parse", found, winner));
}

/// Whether `ours` has the higher preference at the first alternative where the two differ. It is unknown if a rule has
/// ended there in only one of them, since the two may then have been compared within that rule. A parse that has
/// ended altogether has 0.
fn beats(plain: &Plain, ours: &Derivation, theirs: &Derivation) -> Option<bool> {
    let Some((ours, theirs)) = ours.iter().zip(theirs).find(|(ours, theirs)| ours != theirs) else {
        let common = ours.len().min(theirs.len());
        let next = |steps: &Derivation| steps.get(common).map_or(Some(0), |step| plain.preference(step.alternative));
        return Some(next(ours) > next(theirs));
    };
    (ours.depth == theirs.depth).then(|| plain.preference(ours.alternative) > plain.preference(theirs.alternative))
}
