//! The lexer's DFA as structured code.
//!
//! A state is a `match` on the next byte, with the states that only it leads to nested inside. The
//! code runs forward and never backs up. Wherever that is not enough it defers to the runtime's
//! scanner, which has the same DFA as tables, so any part of the DFA may be left out.

mod bytes;
mod layout;

use super::{ident, number};
use bytes::{Ascii, Moves, Wide};
use grammar_core::analysis::graph::Graph;
use grammar_core::id::IdVec;
use grammar_core::lexer::{ClassId, Dfa, DfaState, DfaStateId};
use grammar_core::model::{ModeId, Patterns};
use layout::{Jump, Layout};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use syn::Lifetime;

/// How many states become code, nearest the start first. More would slow the build for little gain.
const MAX_STATES: usize = 400;
/// How deep the code nests.
const MAX_DEPTH: usize = 48;

pub(super) fn module(dfa: &Dfa, patterns: &Patterns, runtime: TokenStream) -> TokenStream {
    let (mut moves, lone) = (Moves::of(dfa, MAX_STATES), lone_bytes(dfa, patterns));
    // The table has dealt with those bytes, unless a token can come back to its first state.
    let first = dfa.starts[ModeId::MAIN];
    if dfa.states.iter().flat_map(|state| &state.edges).all(|&(_, next)| next != first) {
        moves[first].ascii.retain(|(set, _)| lone[set.lowest() as usize] == 0);
    }
    let wide = dfa.classes.wide();
    let mut sets: Vec<_> = moves.iter().filter_map(|moves| Some(moves.catch_all()?.1)).collect();
    sets.sort();
    sets.dedup();
    let (set_names, set_tables) = ((0..sets.len()).map(set_name), sets.iter().map(|set| set.table()));
    let mode = |&start: &DfaStateId| {
        Writer { dfa, patterns, moves: &moves, layout: Layout::new(&moves, start), wide: &wide, sets: &sets }
            .mode(start)
    };
    let modes: Vec<_> = dfa.starts.iter().map(mode).collect();
    let body = match &modes[..] {
        [only] if !backs_up_far(dfa, patterns) => only.clone(),
        _ => {
            let numbers = (0..modes.len()).map(number);
            code!(match mode { #(#numbers => { #modes })* _ => return Token::deferred(at) })
        }
    };
    let lone = Literal::byte_string(&lone);
    code! {
        #[allow(unreachable_code, unused_labels, unused_mut, unused_assignments)]
        mod __lexer {
            use #runtime::{Token, char_width, run};

            pub(super) const LONE: &[u8; 256] = #lone;
            #(const #set_names: &[u8; 256] = #set_tables;)*

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn next(text: &str, mut at: usize, mode: u16, lexicon: &#runtime::Lexicon) -> Token {
                let bytes = text.as_bytes();
                'token: loop { #body }
            }
        }
    }
}

/// For each byte, the terminal that it is a whole token of whatever follows, or else 0.
fn lone_bytes(dfa: &Dfa, patterns: &Patterns) -> [u8; 256] {
    let terminal = |byte: usize| {
        let ([start], true) = (dfa.starts.iter().as_slice(), byte < 0x80) else { return None };
        let state = &dfa.states[dfa.states[*start].next(dfa.classes.of(char::from(byte as u8)))?];
        let winner = &patterns.list[*state.matches.first()?];
        u8::try_from(winner.terminal?.0).ok().filter(|_| state.edges.is_empty() && winner.is_plain())
    };
    std::array::from_fn(|byte| terminal(byte).unwrap_or(0))
}

/// Whether text lexes the same without a space at its start: it only begins a run of skipped
/// characters, any of which could have begun it.
pub(super) fn drops_a_space(dfa: &Dfa, patterns: &Patterns) -> bool {
    let [start] = dfa.starts.iter().as_slice() else { return false };
    let Some(blank) = dfa.states[*start].next(dfa.classes.of(' ')) else { return false };
    is_blank_run(dfa, patterns, blank, |class| dfa.states[*start].next(class) == Some(blank))
}

/// Whether `state` ends a plain `skip` and leads only to itself, on classes that pass `allows`.
fn is_blank_run(dfa: &Dfa, patterns: &Patterns, state: DfaStateId, allows: impl Fn(ClassId) -> bool) -> bool {
    let DfaState { edges, matches } = &dfa.states[state];
    let winner = matches.first().map(|&id| &patterns.list[id]);
    winner.is_some_and(|winner| winner.is_plain() && winner.terminal.is_none())
        && edges.iter().all(|&(class, next)| next == state && allows(class))
}

/// Whether a search can run on without bound past the token that it then settles for. If so the
/// scanner must be able to take over, which it does by passing a mode that does not exist.
fn backs_up_far(dfa: &Dfa, patterns: &Patterns) -> bool {
    let graph: Graph<DfaStateId> =
        dfa.states.iter().map(|state| state.edges.iter().map(|&(_, next)| next).collect()).collect();
    let accepts = |&state: &DfaStateId| !dfa.states[state].matches.is_empty();
    let past_a_match = graph.reachable(dfa.states.ids().filter(accepts));
    let wanders = |component: &Vec<DfaStateId>| {
        graph.is_cyclic(component) && past_a_match[component[0]] && !component.iter().all(accepts)
    };
    patterns.list.iter().any(|pattern| pattern.contextual) || graph.components().iter().any(wanders)
}

struct Writer<'a> {
    dfa: &'a Dfa,
    patterns: &'a Patterns,
    moves: &'a IdVec<DfaStateId, Moves>,
    layout: Layout,
    wide: &'a [ClassId],
    /// The sets that have tables, in order.
    sets: &'a [Ascii],
}

fn set_name(index: usize) -> Ident {
    ident(format!("SET{index}"))
}

fn label(kind: &str, state: DfaStateId) -> Lifetime {
    Lifetime::new(&format!("'{kind}{}", state.0), Span::mixed_site())
}

fn defer() -> TokenStream {
    code!(return Token::deferred(start))
}

impl Writer<'_> {
    /// Statements that find a token in the mode that begins at `start`.
    fn mode(&self, start: DfaStateId) -> TokenStream {
        let (blanks, body) = (self.blanks(start), self.state(start, 0));
        code! {
            #blanks
            let start = at;
            if start >= bytes.len() {
                return Token::new(0, start, start);
            }
            if let terminal @ 1.. = LONE[bytes[start] as usize] {
                return Token::new(terminal as u16, start, start + 1);
            }
            #body
        }
    }

    /// Skips white space ahead of the main dispatch. Most gaps are no byte or one, and a plain branch
    /// for each is far cheaper than a second indirect jump and a wide scan.
    fn blanks(&self, start: DfaStateId) -> Option<TokenStream> {
        let is_blank = |&&(_, state): &&(_, DfaStateId)| {
            // The scan may stop at a character beyond ASCII, so that must start the same skip again.
            let restarts = |class| !self.wide.contains(&class) || self.dfa.states[start].next(class) == Some(state);
            is_blank_run(self.dfa, self.patterns, state, restarts)
        };
        let (first, state) = self.moves.get(start.0 as usize)?.ascii.iter().find(is_blank)?;
        let (first, more) = (first.pattern(), self.moves.get(state.0 as usize)?.guarded_run());
        Some(code!(if let Some(#first) = bytes.get(at) { at += 1; #more }))
    }

    /// Statements that run the DFA from `state`. They never fall through.
    fn state(&self, state: DfaStateId, depth: usize) -> TokenStream {
        let Some(moves) = self.moves.get(state.0 as usize).filter(|_| depth < MAX_DEPTH) else { return defer() };
        let joins = self.layout.joins_under(state);
        let mut body = self.dispatch(state, moves, depth + joins.len());
        for (index, &join) in joins.iter().enumerate() {
            let (label, joined) = (label("to", join), self.state(join, depth + joins.len() - index));
            body = code!(#label: { #body } #joined);
        }
        let run = moves.run();
        if self.layout.is_loop_head(state) {
            let label = label("again", state);
            return code!(#label: loop { #run #body });
        }
        code!(#run #body)
    }

    fn dispatch(&self, state: DfaStateId, moves: &Moves, depth: usize) -> TokenStream {
        let go = |next| match self.layout.jump(state, next) {
            Jump::Inline => self.state(next, depth + 1),
            Jump::Forward => {
                let label = label("to", next);
                code!(break #label)
            }
            Jump::Back => {
                let label = label("again", next);
                code!(continue #label)
            }
            Jump::Impossible => defer(),
        };
        let stop = self.stop(state);
        let (last, all) = moves.catch_all().unzip();
        let arm = |(_, (set, next)): (usize, &(Ascii, _))| {
            let (pattern, go) = (set.pattern(), go(*next));
            code!(Some(#pattern) => { at += 1; #go })
        };
        let mut arms: Vec<_> =
            moves.ascii.iter().enumerate().filter(|&(index, _)| Some(index) != last).map(arm).collect();
        if let Some((last, all)) = last.zip(all) {
            let (set, go) = (set_name(self.sets.partition_point(|&set| set < all)), go(moves.ascii[last].1));
            arms.push(code!(Some(&byte) if #set[byte as usize] != 0 => { at += 1; #go }));
        }
        match &moves.wide {
            Wide::None => {}
            Wide::All(next) => {
                let go = go(*next);
                arms.push(code!(Some(&first @ 0x80..) => { at += char_width(first); #go }));
            }
            // Part of the way through a keyword, such a character is too rare to be worth its code.
            Wide::ByClass(_) if last.is_some() && depth > 0 && !moves.loops() => {
                let defer = defer();
                arms.push(code!(Some(0x80..) => #defer,));
            }
            Wide::ByClass(targets) => {
                let by_class = targets.iter().map(|(classes, next)| {
                    let (classes, go) = (classes.iter().map(|class| number(class.0)), go(*next));
                    code!((#(#classes)|*, width) => { at += width; #go })
                });
                arms.push(code!(Some(0x80..) => match lexicon.class_at(text, at) { #(#by_class)* _ => #stop },));
            }
        }
        if arms.is_empty() { stop } else { code!(match bytes.get(at) { #(#arms)* _ => #stop }) }
    }

    /// What to do when the next character leads nowhere from `state`.
    fn stop(&self, state: DfaStateId) -> TokenStream {
        let winner = self.dfa.states[state].matches.first().map(|&pattern| &self.patterns.list[pattern]);
        match winner.filter(|pattern| pattern.is_plain()).map(|pattern| pattern.terminal) {
            Some(Some(terminal)) => {
                let terminal = number(terminal.0);
                code!(return Token::new(#terminal, start, at))
            }
            Some(None) => code!(continue 'token),
            None => defer(),
        }
    }
}
