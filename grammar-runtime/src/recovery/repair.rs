//! Recovery by inserting and deleting tokens: chooses among the repairs that the search finds, and makes one.
//!
//! The cheapest repairs race over the input that follows, and the one that gets furthest wins. But a
//! mistake often shows only some tokens after it: without its `if`, `f(x) then .. end` goes wrong at
//! `then`. Deleting that is cheapest, and leaves a second error at `end`. So if the winner meets another
//! error, a repair that costs a little more may take its place, on the evidence of a long clean run. So may one that
//! opens something, if the next error comes at once.

use super::allowance::{Debts, Draw, Steps};
use super::closing::close;
use super::editor::Editor;
use super::explorer::Explorer;
use super::opening::openings;
use super::race::{Progress, Race};
use super::search::{Candidate, Lexing, Move, RepairSearch};
use crate::engine::{Checkpoint, Halt, Position, RecoverySink, Seek, Sink, Syntax, whole};
use crate::lexer::Token;
use crate::tables::{Tables, Terminal};
use crate::text::AnyText;
use alloc::vec::Vec;

/// How many more edits a costlier repair may make.
const MOST_EXTRA_EDITS: usize = 2;
/// How many tokens it must parse, and how many more than the cheapest unless it reaches the end.
const EVIDENCE: usize = 24;
/// How many more an opening repair must parse. It has more edits, and so more ways to hide a second mistake.
const EVIDENCE_FOR_OPENING: usize = 100;

/// Repairs one input.
#[derive(Default)]
pub(super) struct Repairer {
    debts: Debts,
    /// The offset at which those stood.
    offset: usize,
    /// The draws since they were last taken, if the sink pauses.
    pub draws: Vec<Draw>,
}

/// A repair, and how far the parse gets after it.
struct Ranked {
    moves: Vec<Move>,
    progress: Progress,
}

impl Repairer {
    #[inline]
    pub fn debts_at(&self, offset: usize) -> Debts {
        self.debts.after(offset - self.offset)
    }

    #[inline]
    pub fn restore(&mut self, debts: Debts, offset: usize) {
        self.debts = debts;
        self.offset = offset;
    }

    /// Finds the best repair and makes it. Does nothing, and returns false, if none is found in time.
    pub fn repair<X, S, K>(&mut self, editor: &mut Editor<X, S, K>) -> Result<bool, Halt>
    where
        X: Syntax,
        S: Seek,
        K: RecoverySink<S::Value>,
    {
        let start = editor.state.checkpoint();
        let state = &mut editor.state;
        let language = state.language();
        let real = whole(&state.stack, &state.split);
        let guards = |terminal, text: AnyText<'_>| editor.sink.guard(terminal, text);
        let mut explorer = Explorer::new(language, editor.details, real, &mut state.cache, &mut state.source, &guards);
        let offset = start.position.offset;
        self.restore(self.debts_at(offset), offset);
        let budget = self.debts.budget();
        let (moves, spent) = budget.map(|budget| choose(&mut explorer, start, budget)).unwrap_or_default();
        self.debts.spend(spent);
        if K::PAUSES {
            self.draws.push(Draw { offset, budget, spent });
        }
        let Some(moves) = moves else { return Ok(false) };
        for next_move in moves {
            if !make(editor, next_move)? {
                break;
            }
        }
        Ok(true)
    }
}

/// The best repair from `start`, if one is found within the `budget`, and the steps that the searches have taken.
fn choose<M: Tables>(explorer: &mut Explorer<'_, M>, start: Checkpoint, budget: Steps) -> (Option<Vec<Move>>, Steps) {
    let mut search = RepairSearch::new(start.clone());
    let mut race = Race::new(start.position.offset);
    let single_edits = search.next_cost(explorer, usize::MAX);
    let mut winner = furthest(explorer, &mut race, single_edits, 2 * budget.cheapest);
    while winner.is_none() && !search.is_exhausted() && explorer.steps() <= budget.cheapest {
        let repairs = search.next_cost(explorer, budget.cheapest);
        winner = furthest(explorer, &mut race, repairs, 2 * budget.cheapest);
    }
    let Some(winner) = winner else {
        let moves = close(explorer, start, explorer.steps() + budget.cheapest);
        return (moves, Steps { cheapest: explorer.steps(), costlier: 0 });
    };
    let cheapest = explorer.steps();
    let costlier = costlier(explorer, &mut search, &mut race, &winner, cheapest + budget.costlier);
    let costlier_steps = explorer.steps() - cheapest;
    // A cascade of errors soon uses up the allowance for costlier repairs, and this search is there to end one.
    let better = costlier.or_else(|| opening(explorer, start, &winner, costlier_steps + budget.cheapest));
    let spent = Steps { cheapest: explorer.steps() - costlier_steps, costlier: costlier_steps };
    (Some(better.unwrap_or(winner).moves), spent)
}

/// The repair that gets furthest, or the first of several.
fn furthest<M: Tables>(
    explorer: &mut Explorer<'_, M>,
    race: &mut Race,
    repairs: Vec<Candidate>,
    last_step: usize,
) -> Option<Ranked> {
    let mut best: Option<Ranked> = None;
    for Candidate { at, moves, lexing } in repairs {
        let Some(progress) = race.run(explorer, at, last_step) else { continue };
        // Pairing the quotes anew was wrong if it leaves one over.
        if lexing == Lexing::OtherQuotes && progress.ends_in_broken_token {
            continue;
        }
        if best.as_ref().is_none_or(|best| progress.beats(best.progress)) {
            best = Some(Ranked { moves, progress });
        }
        if progress.is_flawless() {
            break;
        }
    }
    best
}

/// A repair that costs more than `cheapest`, and does much better.
fn costlier<M: Tables>(
    explorer: &mut Explorer<'_, M>,
    search: &mut RepairSearch,
    race: &mut Race,
    cheapest: &Ranked,
    last_step: usize,
) -> Option<Ranked> {
    for _ in 0..MOST_EXTRA_EDITS {
        if cheapest.progress.stopped_at.is_none() || explorer.steps() >= last_step {
            break;
        }
        let mut repairs = search.next_cost(explorer, last_step);
        // One that only adds to the cheapest is mending a second mistake, which deserves its own error.
        repairs.retain(|repair| !includes(&repair.moves, &cheapest.moves));
        let Some(best) = furthest(explorer, race, repairs, last_step) else { continue };
        let to_beat = if best.progress.stopped_at.is_some() { cheapest.progress.tokens } else { 0 };
        if best.progress.strays == 0 && best.progress.tokens >= to_beat + EVIDENCE {
            return Some(best);
        }
    }
    None
}

/// A repair that opens something and parses a long way, if `cheapest` meets another error at once.
fn opening<M: Tables>(
    explorer: &mut Explorer<'_, M>,
    start: Checkpoint,
    cheapest: &Ranked,
    last_step: usize,
) -> Option<Ranked> {
    if cheapest.progress.stopped_at.is_none() || cheapest.progress.tokens >= EVIDENCE {
        return None;
    }
    let mut race = Race::new(start.position.offset);
    let mut repairs = openings(explorer, start, last_step);
    repairs.retain(|repair| !includes(&repair.moves, &cheapest.moves));
    let best = furthest(explorer, &mut race, repairs, last_step)?;
    (best.progress.strays == 0 && best.progress.tokens >= cheapest.progress.tokens + EVIDENCE_FOR_OPENING)
        .then_some(best)
}

/// Whether `all` makes each of the edits of `some`, in order.
#[inline]
fn includes(all: &[Move], some: &[Move]) -> bool {
    let mut rest = all.iter();
    some.iter().filter(|&&edit| edit != Move::Shift).all(|edit| rest.any(|other| other == edit))
}

/// Makes one move of a repair, and returns whether it could. The search runs no action, so a guard may since
/// have changed its answer.
fn make<X: Syntax, S: Seek, K: RecoverySink<S::Value>>(
    editor: &mut Editor<X, S, K>,
    next_move: Move,
) -> Result<bool, Halt> {
    match next_move {
        Move::Shift => {
            let next = editor.peek();
            return Ok(!next.token().is_end() && editor.take(&next)?);
        }
        Move::PassSkipped => editor.pass_skipped(),
        Move::Insert(id) if !editor.state.takes(editor.details.insertion(id).terminal) => return Ok(false),
        Move::Insert(id) => editor.insert(editor.details.insertion(id))?,
        Move::Delete(count) => {
            for _ in 0..count {
                let next = editor.peek();
                if next.token().is_end() {
                    return Ok(false);
                }
                editor.delete(&next, next.token(), next.deleted());
            }
        }
        Move::Cut(end) => {
            let next = editor.peek();
            if next.token().is_end() || end <= next.token().start {
                return Ok(false);
            }
            let token = Token { terminal: Terminal::INVALID, start: next.token().start, end };
            editor.delete(&next, token, Position { offset: end, ..next.deleted() });
        }
    }
    Ok(true)
}
