//! Which children of a node are in which fields.

use super::Writer;
use super::details::word;
use crate::forms::{Forms, Step};
use crate::id::IdVec;
use crate::model::{Grammar, Patterns};
use grammar_runtime::__private as rt;

/// The table that the runtime's `Schema` reads.
pub struct Schema {
    /// The table.
    pub bytes: Vec<u8>,
    /// A hash of the grammar, which the table starts with.
    pub fingerprint: u32,
}

/// `forms` are those of `grammar`.
pub fn schema(grammar: &Grammar, patterns: &Patterns, forms: &Forms) -> Schema {
    let mut rules = IdVec::filled([0; 3], grammar.rules.len());
    let mut starts = vec![0];
    let mut steps = Vec::new();
    for (id, form) in forms.list.entries() {
        let [first, first_alternative, count] = &mut rules[form.rule];
        if *count == 0 {
            *first = id.0 as u16;
            *first_alternative = form.alternative.0 as u16 + 1;
        }
        *count += 1;
        steps.extend(form.steps.iter().map(|&step| encode_step(grammar, step).to_words()));
        starts.push(steps.len() as u32);
    }
    let stand_ins = forms.stand_ins(grammar);

    let mut writer = Writer::default();
    writer.number(grammar.terminals.len());
    writer.strings(&forms.field_names.iter().map(String::as_str).collect::<Vec<_>>());
    writer.lists(forms.field_sets.iter().map(|set| set.iter().map(|field| field.0 as u16).collect()).collect());
    writer.words(rules.into_iter().flatten());
    writer.lists(stand_ins.iter().map(|set| set.iter().map(|&symbol| word(grammar, symbol)).collect()).collect());
    writer.longs(starts);
    writer.words(steps.into_iter().flatten());

    let mut hash = Fnv::new();
    hash.add(&writer.0);
    let terminals = grammar.terminals.iter().map(|terminal| &terminal.name);
    let alternatives = grammar.alternatives.iter().flat_map(|alternative| [&alternative.rule, &alternative.text]);
    for text in terminals.chain(patterns.skip_names.iter()).chain(alternatives) {
        hash.add(text.as_bytes());
    }
    Schema { bytes: [&hash.0.to_le_bytes(), &writer.0[..]].concat(), fingerprint: hash.0 }
}

fn encode_step(grammar: &Grammar, step: Step) -> rt::FormStep {
    match step {
        Step::Child(symbol, fields) => rt::FormStep::Child {
            symbol: symbol.map(|symbol| word(grammar, symbol)),
            fields: rt::FieldSet(fields.0 as u16),
        },
        Step::Either(first, second) => rt::FormStep::Either(first as u16, second as u16),
        Step::End => rt::FormStep::End,
    }
}

/// FNV-1a. Unlike the standard library's hash, it is the same under every compiler.
struct Fnv(u32);

impl Fnv {
    fn new() -> Self {
        Self(0x811c_9dc5)
    }

    fn add(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            self.0 = (self.0 ^ *byte as u32).wrapping_mul(0x0100_0193);
            bytes = rest;
        }
    }
}
