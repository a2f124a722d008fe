//! All that one seed stands for, and the Rust module that compiles it.

use crate::algorithms::{self, Algorithm};
use crate::features::{self, Feature};
use crate::inputs::{self, Input};
use crate::model::{Action, Grammar};
use crate::{desugar, forks, grow, lexer, source};
use fastrand::Rng;
use std::collections::BTreeSet;

pub struct Sample {
    pub seed: u64,
    pub grammar: Grammar,
    pub algorithms: Vec<Algorithm>,
    /// The index of the algorithm that the `extern` twin has, if there is a twin.
    pub twin: Option<usize>,
    inputs: Vec<Input>,
    alphabet: Vec<String>,
}

impl Sample {
    pub fn new(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let grown_for = match seed % 10 {
            0..6 => "ll1",
            6 => "ll1, as_written",
            7 | 8 => "lr1",
            _ => "backtracking",
        };
        // Two grammars in five have a plain lexer, for which the most can be checked.
        let features = if seed / 10 % 5 < 2 { BTreeSet::new() } else { features::draw(random, grown_for) };
        let grammar = grow::grow(random, grown_for, features);
        let algorithms = algorithms::draw(random, &grammar);
        let twin = random.bool().then(|| random.usize(..algorithms.len()));
        Self::with_inputs(random, seed, grammar, algorithms, twin)
    }

    pub fn forking(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let (grammar, algorithms) = forks::draw(random, seed);
        let twin = random.bool().then_some(algorithms.len() - 1);
        Self::with_inputs(random, seed, grammar, algorithms, twin)
    }

    fn with_inputs(
        random: &mut Rng,
        seed: u64,
        grammar: Grammar,
        algorithms: Vec<Algorithm>,
        twin: Option<usize>,
    ) -> Self {
        let inputs = inputs::inputs(random, &grammar);
        let alphabet = inputs::alphabet(random, &grammar);
        Self { seed, grammar, algorithms, twin, inputs, alphabet }
    }

    /// The grammar's items, with its own lexer.
    pub fn source(&self) -> String {
        lexer::own_lexer(&self.grammar) + &source::rules(&self.grammar)
    }

    /// A module with a `grammar!` for each parser, and a `CASE` for the harness.
    pub fn module(&self) -> String {
        let mut module = String::from("use suite::bnf::Symbol::*;\nuse suite::harness::{Operand::*, *};\n");
        let mut parsers = String::new();
        for (index, algorithm) in self.algorithms.iter().enumerate() {
            let name = format!("P{index}");
            module += &self.invocation(&name, algorithm, &lexer::own_lexer(&self.grammar));
            parsers += &self.text_parser(&name, index);
        }
        let mut twin = String::from("None");
        if let Some(sibling) = self.twin {
            module += &self.invocation("Twin", &self.algorithms[sibling], &lexer::extern_lexer(&self.grammar));
            twin = format!("Some({})", token_parser(sibling, self.algorithms[sibling].forks));
        }
        module + &self.case(&parsers, &twin)
    }

    fn invocation(&self, name: &str, algorithm: &Algorithm, lexer: &str) -> String {
        let words = algorithm.words;
        let rules = source::rules(&forks::version(&self.grammar, algorithm));
        let head =
            format!("#[parser({words})] #[allow(unused)] #[derive(Clone)] struct {name}(Log);\ntype Error = Failure;");
        format!("grammar::grammar! {{\n{head}\n{lexer}{rules}}}\n")
    }

    fn text_parser(&self, name: &str, index: usize) -> String {
        let Algorithm { words, backtracks, forks } = self.algorithms[index];
        let seed = self.seed as usize;
        let can_fork = self.grammar.gap.is_some();
        let tree_and_value = optional(
            if can_fork {
                forks && seed % 4 < 2 && index > 0
            } else {
                self.grammar.has_guard() || index == seed / 50 % 4
            },
            &format!("|log, recovery, text| {name}(log).r0().recovery(recovery).tree_and_value(text)"),
        );
        let forest = optional(
            if can_fork { forks } else { index == seed % 7 },
            &format!("|log, text| {name}(log).r0().forest(text)"),
        );
        let has_document =
            self.algorithms.iter().enumerate().cycle().skip(seed).find(|(_, other)| other.forks == can_fork);
        let document = optional(
            has_document.is_some_and(|(chosen, _)| chosen == index),
            &format!(
                "|log, recovery, text, tuning| \
                grammar::__private::tuned_document({name}(log).r0().recovery(recovery), text, tuning)"
            ),
        );
        let expected_after = optional(can_fork, &format!("|log, text| {name}(log).r0().expected_after(text)"));
        format!(
            "TextParser {{
        algorithm: {words:?},
        backtracks: {backtracks},
        forks: {forks},
        parse: |log, text| {name}(log).r0().parse(text),
        recover: |log, recovery, text| {name}(log).r0().recovery(recovery).recover(text),
        tree: |log, recovery, text| {name}(log).r0().recovery(recovery).tree(text),
        trace: |log, text| {name}(log).r0().trace(text),
        tokens: |log, text, most| first(&mut {name}(log).r0().tokens(text), most),
        tree_and_value: {tree_and_value},
        forest: {forest},
        document: {document},
        expected_after: {expected_after},
    }}, "
        )
    }

    fn case(&self, parsers: &str, twin: &str) -> String {
        let Self { seed, grammar, alphabet, .. } = self;
        let mut inputs = String::new();
        for Input { text, validity } in &self.inputs {
            inputs += &format!("        Input {{ text: {text:?}, validity: Validity::{validity:?} }},\n");
        }
        let mut recorded = Vec::new();
        let mut with_error = Vec::new();
        let mut inlined = Vec::new();
        let mut number = 0;
        for rule in &grammar.rules {
            for alternative in &rule.alternatives {
                number += 1;
                if !rule.is_inline && alternative.action != Action::Default {
                    recorded.push(number);
                }
                if rule.is_inline {
                    inlined.push(number);
                }
                if grammar.holds_error(alternative) {
                    with_error.push(number);
                }
            }
        }
        let settles_conflicts = grammar.settles_conflicts();
        let has_layout = grammar.has(Feature::Layout);
        let has_stages = has_layout || grammar.has_hooks();
        let has_lexer_state = has_stages || grammar.has_modes() || grammar.has_contextual_token();
        let has_guard = grammar.has_guard();
        let looks_around = has_stages || has_guard || grammar.has_lookahead();
        let asks_parser = grammar.asks_parser();
        let has_eof = grammar.has_eof();
        let names_skips = grammar.has_comments && grammar.has(Feature::NamedSkips);
        let forks = grammar.gap.map_or("None".to_owned(), |gap| {
            let contextual = grammar.tokens().into_iter().filter(|&token| grammar.is_contextual_token(token));
            let contextual: Vec<_> = contextual.map(|token| token.0).collect();
            let operators: Vec<_> = grammar.levels.iter().map(|level| level.token.0).collect();
            let is_ambiguous = self.algorithms[0].forks;
            let plain = desugar::plain(grammar);
            format!(
                "Some(Forks {{ gap: \"r{gap}\", is_ambiguous: {is_ambiguous}, plain: {plain}, \
                contextual: &{contextual:?}, operators: &{operators:?}, inlined: &{inlined:?} }})"
            )
        });
        format!(
            "pub static CASE: Case = Case {{
    seed: {seed},
    parsers: &[{parsers}],
    twin: {twin},
    forks: {forks},
    inputs: &[\n{inputs}    ],
    alphabet: &{alphabet:?},
    recorded: &{recorded:?},
    with_error: &{with_error:?},
    settles_conflicts: {settles_conflicts},
    has_lexer_state: {has_lexer_state},
    looks_around: {looks_around},
    asks_parser: {asks_parser},
    has_guard: {has_guard},
    has_layout: {has_layout},
    has_eof: {has_eof},
    names_skips: {names_skips},
}};\n"
        )
    }
}

/// An expression for a method that a parser may lack.
fn optional(is_present: bool, closure: &str) -> String {
    if is_present { format!("Some({closure})") } else { "None".to_owned() }
}

fn token_parser(sibling: usize, forks: bool) -> String {
    let tree = optional(forks, "|log, text, lexemes| Twin(log).r0().tree_tokens(text, lexemes)");
    let forest = optional(forks, "|log, text, lexemes| Twin(log).r0().forest_tokens(text, lexemes)");
    format!(
        "TokenParser {{
        sibling: {sibling},
        parse: |log, lexemes| Twin(log).r0().parse_tokens(lexemes),
        recover: |log, recovery, lexemes| Twin(log).r0().recovery(recovery).recover_tokens(lexemes),
        push: |log, lexemes| push_all(Twin(log).r0().push(), lexemes),
        tree: {tree},
        forest: {forest},
    }}"
    )
}
