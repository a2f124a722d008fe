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
use grammar_core::model::{Alphabet, ModeId, Pattern, PatternId, Patterns, TerminalId};
use layout::{Jump, Layout};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use syn::Lifetime;

/// How many states become code, nearest the start first. More would slow the build for little gain.
const MAX_STATES: usize = 400;
/// How deep the code nests.
const MAX_DEPTH: usize = 48;

/// A DFA, and what it is for.
pub(super) struct Lexer<'a> {
    dfa: &'a Dfa,
    patterns: &'a Patterns,
    /// The states in which the token depends on what the parser can take.
    contested: IdVec<DfaStateId, bool>,
}

impl<'a> Lexer<'a> {
    pub fn new(dfa: &'a Dfa, patterns: &'a Patterns) -> Self {
        Self { dfa, patterns, contested: dfa.contested(patterns) }
    }

    /// Whether it may have to ask the parser what a token is.
    pub fn is_contextual(&self) -> bool {
        self.contested.contains(&true)
    }

    /// Its part of `impl Syntax`.
    pub fn items(&self) -> TokenStream {
        let spaced = self.drops_a_space();
        let single_byte = self.sees_only_the_text().then(|| {
            code! {
                #[inline(always)]
                fn single_byte_token(byte: __rt::u8) -> __rt::u8 {
                    __lexer::SINGLE_BYTE[byte as __rt::usize]
                }
            }
        });
        let has_effects = self.patterns.list.ids().any(|id| self.effect(id).is_some());
        let starts_lines = self.patterns.layout.is_some();
        code! {
            const SPACED: __rt::bool = #spaced;
            const HAS_EFFECTS: __rt::bool = #has_effects;
            const STARTS_LINES: __rt::bool = #starts_lines;

            #[inline(always)]
            fn lex(
                text: __rt::AnyText<'_>,
                start: __rt::usize,
                mode: __rt::Mode,
                keeps_skipped: __rt::bool,
                __effect: &mut __rt::Effect,
            ) -> __rt::Lexed {
                __lexer::next(text, start, mode.0, keeps_skipped, __effect, &__LANGUAGE.lexicon)
            }

            #single_byte
        }
    }

    /// The `Effect` of a pattern, if it yields a token that would be plain but for that.
    fn effect(&self, id: PatternId) -> Option<TokenStream> {
        let pattern = &self.patterns.list[id];
        let terminal = pattern.terminal?;
        if pattern.scan.is_some() || pattern.hook.is_some() || pattern.conditions.look_ahead() {
            return None;
        }
        let ends_line = self.patterns.layout.is_some_and(|layout| layout.newline == terminal);
        match (ends_line, pattern.changes_mode()) {
            (true, false) => Some(code!(Effect::EndsLine)),
            (false, true) => {
                let pop = pattern.pop;
                let push = pattern.push.map(|mode| number(mode.0)).map_or(code!(None), |mode| code!(Some(#mode)));
                Some(code!(Effect::changes_mode(#pop, #push)))
            }
            (false, false) | (true, true) => None,
        }
    }

    /// Whether a token of the code is the same wherever its text stands, so that `lex` need not be asked.
    fn sees_only_the_text(&self) -> bool {
        !self.patterns.has_stages() && !self.has_line_starts()
    }

    fn has_line_starts(&self) -> bool {
        self.dfa.line_starts.iter().any(Option::is_some)
    }

    /// Whether the end of input may be more than that: a block that closes, a hook that runs or an error.
    fn defers_the_end(&self) -> bool {
        let Patterns { layout, end_hook, must_be_left, .. } = self.patterns;
        layout.is_some() || end_hook.is_some() || !must_be_left.is_empty()
    }

    /// The module that holds the code.
    pub fn module(&self, runtime: TokenStream) -> TokenStream {
        let dfa = self.dfa;
        let mut moves = Moves::of(dfa, MAX_STATES);
        let single_bytes = self.single_byte_tokens();
        // The table has dealt with those bytes, unless a token can come back to its first state.
        let first = dfa.starts[ModeId::MAIN];
        if dfa.states.iter().flat_map(|state| &state.edges).all(|&(_, next)| next != first) {
            moves[first].ascii.retain(|(set, _)| single_bytes[set.lowest() as usize] == 0);
        }
        let wide = dfa.classes.wide();
        let mut sets: Vec<_> = moves.iter().filter_map(|moves| Some(moves.catch_all()?.1)).collect();
        sets.sort();
        sets.dedup();
        let (set_names, set_tables) = ((0..sets.len()).map(set_name), sets.iter().map(|set| set.table()));
        let mode = |(mode, &start): (ModeId, &DfaStateId)| {
            Writer { lexer: self, moves: &moves, layout: Layout::new(&moves, start), wide: &wide, sets: &sets }
                .mode(start, dfa.line_starts[mode])
        };
        let modes: Vec<_> = dfa.starts.entries().map(mode).collect();
        let body = match &modes[..] {
            [only] if !self.backs_up_far() && !self.patterns.has_stages() => only.clone(),
            _ => {
                let numbers = (0..modes.len()).map(number);
                code!(match mode { #(#numbers => { #modes })* _ => return Lexed::Deferred(at) })
            }
        };
        let line_test = self.has_line_starts().then(|| code!(use #runtime::starts_line;));
        let single_bytes = Literal::byte_string(&single_bytes);
        code! {
            #[allow(unreachable_code, unused_labels, unused_mut, unused_assignments)]
            mod __lexer {
                use #runtime::{AnyText, Effect, Lexed, Lexicon, char_width, run};
                #line_test

                pub(super) const SINGLE_BYTE: &[u8; 256] = #single_bytes;
                #(const #set_names: &[u8; 256] = #set_tables;)*

                #[cfg_attr(not(debug_assertions), inline(always))]
                pub(super) fn next(
                    text: AnyText<'_>,
                    mut at: usize,
                    mode: u16,
                    keeps_skipped: bool,
                    effect: &mut Effect,
                    lexicon: &Lexicon,
                ) -> Lexed {
                    let bytes = text.bytes();
                    'token: loop { #body }
                }
            }
        }
    }

    /// For each byte, the terminal that it is a whole token of whatever follows, or else 0.
    fn single_byte_tokens(&self) -> [u8; 256] {
        let dfa = self.dfa;
        let terminal = |byte: usize| {
            let ([start], true) = (dfa.starts.iter().as_slice(), byte < 0x80) else { return None };
            let id = dfa.states[*start].next(dfa.classes.of(char::from(byte as u8)))?;
            let winner = *dfa.states[id].matches.first()?;
            let is_certain = dfa.states[id].edges.is_empty() && self.patterns.is_plain(winner) && !self.contested[id];
            u8::try_from(self.patterns.list[winner].terminal?.0).ok().filter(|_| is_certain)
        };
        std::array::from_fn(|byte| terminal(byte).unwrap_or(0))
    }

    /// Whether text lexes the same without a space at its start: it only begins a run of skipped
    /// characters, any of which could have begun it.
    fn drops_a_space(&self) -> bool {
        let dfa = self.dfa;
        let ([start], true) = (dfa.starts.iter().as_slice(), self.sees_only_the_text()) else { return false };
        let Some(blank) = dfa.states[*start].next(dfa.classes.of(' ')) else { return false };
        is_blank_run(dfa, self.patterns, blank, |class| dfa.states[*start].next(class) == Some(blank))
    }

    /// Whether a search can run on without bound past the token that it then settles for. If so the
    /// scanner must be able to take over, which it does by passing a mode that does not exist.
    fn backs_up_far(&self) -> bool {
        let dfa = self.dfa;
        let graph: Graph<DfaStateId> =
            dfa.states.iter().map(|state| state.edges.iter().map(|&(_, next)| next).collect()).collect();
        let past_a_match = graph.reachable(dfa.states.ids().filter(|&state| !dfa.states[state].matches.is_empty()));
        // In such a state the text so far is a token, whatever comes next and the parser can take.
        let settles =
            |&state: &DfaStateId| dfa.states[state].matches.iter().any(|&id| !self.patterns.list[id].may_give_way());
        let wanders = |component: &Vec<DfaStateId>| {
            graph.is_cyclic(component) && past_a_match[component[0]] && !component.iter().all(settles)
        };
        graph.components().iter().any(wanders)
    }
}

/// Whether `state` ends a plain `skip` and leads only to itself, on classes that pass `allows`.
fn is_blank_run(dfa: &Dfa, patterns: &Patterns, state: DfaStateId, allows: impl Fn(ClassId) -> bool) -> bool {
    let DfaState { edges, matches } = &dfa.states[state];
    matches.first().is_some_and(|&winner| patterns.is_plain(winner) && patterns.list[winner].terminal.is_none())
        && edges.iter().all(|&(class, next)| next == state && allows(class))
}

struct Writer<'a> {
    lexer: &'a Lexer<'a>,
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
    code!(return Lexed::Deferred(start))
}

/// The match of the `skip` that has just been read.
fn skipped(skip: &Pattern) -> TokenStream {
    match skip.name.map(|name| number(name.0)) {
        Some(name) => code!(Lexed::named_skip(#name, start, at)),
        None => code!(Lexed::skipped(start, at)),
    }
}

impl Writer<'_> {
    /// Statements that find a token in the mode that begins at `start`.
    fn mode(&self, start: DfaStateId, line_start: Option<DfaStateId>) -> TokenStream {
        let (blanks, body) = (self.blanks(start), self.state(start, 0));
        let line_test = line_start.map(|line_start| self.line_test(start, line_start));
        let blanks = blanks.map(|blanks| code!(#blanks #line_test));
        let end = if self.lexer.defers_the_end() { defer() } else { code!(return Lexed::token(0, start, start)) };
        code! {
            #line_test
            #blanks
            let start = at;
            if start >= bytes.len() {
                #end;
            }
            if let terminal @ 1.. = SINGLE_BYTE[bytes[start] as usize] {
                return Lexed::token(terminal as u16, start, start + 1);
            }
            #body
        }
    }

    /// The code runs the DFA from `start`. It defers where a line starts, if the next byte would lead elsewhere from
    /// `line_start`.
    fn line_test(&self, start: DfaStateId, line_start: DfaStateId) -> TokenStream {
        let dfa = self.lexer.dfa;
        let differs = |&byte: &u8| {
            let class = dfa.classes.of(byte.into());
            dfa.states[start].next(class) != dfa.states[line_start].next(class)
        };
        let bytes = (0..0x80).filter(differs).map(number);
        code! {
            match bytes.get(at) {
                Some(#(#bytes |)* 0x80..) if starts_line(text, at) => return Lexed::Deferred(at),
                _ => {}
            }
        }
    }

    /// Skips whitespace ahead of the main dispatch. Most gaps are no byte or one, and a plain branch
    /// for each is far cheaper than a second indirect jump and a wide scan.
    fn blanks(&self, start: DfaStateId) -> Option<TokenStream> {
        let Lexer { dfa, patterns, .. } = self.lexer;
        let is_blank = |&&(_, state): &&(_, DfaStateId)| {
            // The scan may stop at a character beyond ASCII, so that must start the same skip again.
            let restarts = |class| !self.wide.contains(&class) || dfa.states[start].next(class) == Some(state);
            is_blank_run(dfa, patterns, state, restarts)
        };
        let (first, state) = self.moves.get(start.0 as usize)?.ascii.iter().find(is_blank)?;
        let (first, more) = (first.pattern(), self.moves.get(state.0 as usize)?.guarded_run());
        // A tree shows one match as one node, so the scanner must see to one that goes on beyond ASCII.
        let whole = skipped(&patterns.list[dfa.states[*state].matches[0]]);
        let skipped = code!(match bytes.get(at) {
            Some(0x80..) => Lexed::Deferred(start),
            _ => #whole,
        });
        Some(code! {
            if let Some(#first) = bytes.get(at) {
                let start = at;
                at += 1;
                #more
                if keeps_skipped {
                    return #skipped;
                }
            }
        })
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
            Wide::All(next) if self.lexer.patterns.alphabet == Alphabet::Bytes => {
                let go = go(*next);
                arms.push(code!(Some(0x80..) => { at += 1; #go }));
            }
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
                arms.push(
                    code!(Some(0x80..) => match lexicon.class_number_at(bytes, at) { #(#by_class)* _ => #stop },),
                );
            }
        }
        if arms.is_empty() { stop } else { code!(match bytes.get(at) { #(#arms)* _ => #stop }) }
    }

    /// What to do when the next character leads nowhere from `state`.
    fn stop(&self, state: DfaStateId) -> TokenStream {
        let Lexer { dfa, patterns, contested } = self.lexer;
        if let Some(&winner) = dfa.states[state].matches.first().filter(|_| !contested[state])
            && let Some(effect) = self.lexer.effect(winner)
            && let Some(terminal) = patterns.list[winner].terminal.map(|terminal| number(terminal.0))
        {
            return code!({ *effect = #effect; return Lexed::token(#terminal, start, at) });
        }
        let mut matches =
            dfa.states[state].matches.iter().map(|&id| patterns.is_plain(id).then_some(&patterns.list[id]));
        let Some(winner) = matches.next().flatten() else { return defer() };
        let Some(terminal) = winner.terminal.map(|terminal| number(terminal.0)) else {
            let skipped = skipped(winner);
            return code!(if keeps_skipped { return #skipped } else { continue 'token });
        };
        if !contested[state] {
            return code!(return Lexed::token(#terminal, start, at));
        }
        let next_best = matches.next().flatten().filter(|pattern| !pattern.contextual);
        let otherwise = number(next_best.and_then(|pattern| pattern.terminal).unwrap_or(TerminalId::INVALID).0);
        code!(return Lexed::contextual(#terminal, #otherwise, start, at))
    }
}
