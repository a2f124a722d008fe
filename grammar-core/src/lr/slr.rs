//! SLR(1): a production is reduced on whatever can follow its rule anywhere (DeRemer, 1971).

use super::{Automaton, Lr0};
use crate::analysis::follow;

pub(super) fn build(lr0: &Lr0<'_>) -> Automaton {
    let follow = follow(lr0.grammar, &lr0.useful, &lr0.first);
    let mut automaton = Automaton::from_cores(lr0);
    for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.add(&follow[lr0.grammar.productions[reduction.production].rule]);
    }
    automaton
}
