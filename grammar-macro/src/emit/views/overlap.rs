//! Finds the views that could not tell which alternative `#[collapse]` has hidden.
//!
//! A view holds only a node. So where that is a lone child, it must fit just one case of the view.

use super::plan::{Holds, Plan, RuleView};
use grammar_core::diagnostic::Diagnostic;
use grammar_core::forms::{FieldSetId, FormId, Forms, lone_steps};
use grammar_core::id::IdVec;
use grammar_core::model::{Grammar, RuleId, Symbol};
use std::collections::{BTreeMap, BTreeSet};

/// What a view makes of a lone child.
#[derive(Clone, Copy)]
struct Reading {
    form: FormId,
    /// The index of the variant, if the view is an enum.
    variant: Option<usize>,
    fields: FieldSetId,
}

pub(super) fn overlaps(grammar: &Grammar, forms: &Forms, plan: &Plan<'_>) -> Vec<Diagnostic> {
    let collapsing = plan.rules.iter().filter(|view| grammar.rules[view.instances[0]].collapses);
    let stand_ins = forms.stand_ins(grammar);
    collapsing.filter_map(|view| first_overlap(grammar, forms, &stand_ins, view)).collect()
}

fn first_overlap(
    grammar: &Grammar,
    forms: &Forms,
    stand_ins: &IdVec<RuleId, BTreeSet<Symbol>>,
    view: &RuleView<'_>,
) -> Option<Diagnostic> {
    let mut readings = BTreeMap::new();
    for (form, written) in forms.list.entries().filter(|(_, form)| view.instances.contains(&form.rule)) {
        let variant = view.variants.iter().position(|variant| variant.forms.contains(&form));
        for (symbol, fields) in lone_steps(&written.steps) {
            // What a use of this same rule leaves has readings of its own, and `Other` is tried after those.
            let is_other = variant.is_some_and(|index| view.variants[index].holds == Holds::Other);
            if is_other && symbol.rule().is_some_and(|rule| view.instances.contains(&rule)) {
                continue;
            }
            let reading = Reading { form, variant, fields };
            for &child in symbol.rule().iter().flat_map(|&rule| &stand_ins[rule]).chain([&symbol]) {
                let earlier = *readings.entry(child).or_insert(reading);
                if (earlier.variant, earlier.fields) != (variant, fields) {
                    return Some(error(grammar, forms, view, child, [earlier, reading]));
                }
            }
        }
    }
    None
}

fn error(grammar: &Grammar, forms: &Forms, view: &RuleView<'_>, child: Symbol, readings: [Reading; 2]) -> Diagnostic {
    let [first, second] = readings.map(|reading| {
        let form = &forms.list[reading.form];
        let alternative = &grammar.alternatives[form.alternative];
        (alternative.site, format!("`{}: {}`", grammar.name(Symbol::Rule(form.rule)), alternative.text))
    });
    let message = format!(
        "`{}` has `#[collapse]`, so its view cannot tell what a lone `{}` has matched",
        view.spelling,
        grammar.name(child)
    );
    let note = if readings[0].form == readings[1].form {
        format!("it could have either of two bindings in {}", first.1)
    } else {
        format!("it could be {} or {}", first.1, second.1)
    };
    Diagnostic::error(second.0, message).note(note).help(format!("take `#[collapse]` off `{}`", view.spelling))
}
