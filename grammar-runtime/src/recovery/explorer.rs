//! Moves on checkpoints of a parse, which leave the real parse as it is.
//!
//! A checkpoint holds the lexer's state as well as the stack. So the text after an edit is lexed as the
//! repaired parse would lex it: in its modes, and with its answers about contextual tokens.

use crate::engine::{Checkpoint, Guards, Lookahead, LookaheadCache, Overlay, Peeked, StackView};
use crate::lexer::Invented;
use crate::tables::{Details, Insertion, Language, ModeChange, Tables, Terminal};

/// How many bytes of lexing count as one step.
const BYTES_PER_STEP: usize = 16;
/// How many steps of a split stack count as one. One stack makes about as many moves on a token.
const SPLIT_STEPS_PER_STEP: usize = 8;
/// A token of more bytes than this is taken to span lines, without counting them.
const LONGEST_LINES: usize = 256;

pub(super) struct Explorer<'a, M: Tables> {
    pub details: &'static Details,
    pub source: &'a mut dyn Lookahead,
    guards: Guards<'a>,
    stacks: Stacks<'a, M>,
    bytes_before: usize,
    has_stages: bool,
}

/// Tries tokens on overlays of the real stack.
struct Stacks<'a, M: Tables> {
    language: &'static Language<M>,
    real: StackView<'a>,
    cache: &'a mut LookaheadCache<M>,
    /// One for each token tried, more if that splits the stack, and what has been [charged](Explorer::charge).
    steps: usize,
}

impl<M: Tables> Stacks<'_, M> {
    fn take(&mut self, overlay: &mut Overlay, terminal: Terminal) -> bool {
        let is_taken = self.cache.take(self.language, self.real, overlay, terminal);
        self.steps += 1 + self.cache.take_steps() / SPLIT_STEPS_PER_STEP;
        is_taken
    }

    /// A reading of `base` that `overlay` can take.
    fn reading(&mut self, overlay: &Overlay, base: Terminal) -> Option<Terminal> {
        self.language.lexicon.readings(base).find(|&reading| self.after(overlay, reading).is_some())
    }

    /// `overlay` after `terminal`, if that can be taken.
    fn after(&mut self, overlay: &Overlay, terminal: Terminal) -> Option<Overlay> {
        let mut after = overlay.clone();
        self.take(&mut after, terminal).then_some(after)
    }
}

impl<'a, M: Tables> Explorer<'a, M> {
    pub fn new(
        language: &'static Language<M>,
        details: &'static Details,
        real: StackView<'a>,
        cache: &'a mut LookaheadCache<M>,
        source: &'a mut dyn Lookahead,
        guards: Guards<'a>,
    ) -> Self {
        cache.take_steps();
        Self {
            details,
            bytes_before: source.bytes_read(),
            has_stages: source.has_stages(),
            source,
            guards,
            stacks: Stacks { language, real, cache, steps: 0 },
        }
    }

    /// The work done so far. It counts tokens tried and bytes lexed, so it is the same under every algorithm
    /// that has one stack.
    pub fn steps(&self) -> usize {
        self.stacks.steps + (self.source.bytes_read() - self.bytes_before) / BYTES_PER_STEP
    }

    /// Counts work done elsewhere.
    pub fn charge(&mut self, steps: usize) {
        self.stacks.steps += steps;
    }

    /// The token that comes next `at` a checkpoint. No action runs here, so guards see the struct as it is at the error.
    pub fn peek(&mut self, at: &Checkpoint) -> Peeked {
        let lexicon = &self.stacks.language.lexicon;
        let mut next =
            self.source.peek(at.position, &mut |base| self.stacks.reading(&at.stack, base).is_some(), &mut drop);
        if let Some((text, _)) = self.source.text() {
            let holds = |terminal| (self.guards)(terminal, text.slice(next.token().span()));
            next.scanned.token.terminal = lexicon.refine(next.terminal(), holds);
        }
        next
    }

    /// The checkpoint after `next`, had its guards given another answer that the parser can take.
    pub fn take_otherwise(&mut self, at: &Checkpoint, next: &Peeked) -> Option<Checkpoint> {
        let lexicon = &self.stacks.language.lexicon;
        let mut others = lexicon.readings(lexicon.base(next.terminal())).filter(|&other| other != next.terminal());
        let stack = others.find_map(|other| self.stacks.after(&at.stack, other))?;
        Some(Checkpoint { position: next.taken(), stack })
    }

    /// Whether `next` runs over whole lines. In a mode that an edit has brought about, such a token is
    /// more likely the rest of the file than a string.
    pub fn spans_lines(&self, next: &Peeked) -> bool {
        let text = self.source.text().map_or(&[][..], |(text, _)| &text.bytes()[next.token().span()]);
        text.len() > LONGEST_LINES || text.iter().filter(|&&byte| byte == b'\n').count() > 1
    }

    /// Moves `at` past `next`, and returns whether that can be taken. If not, `at` is of no further use.
    pub fn take(&mut self, at: &mut Checkpoint, next: &Peeked) -> bool {
        at.position = next.taken();
        self.stacks.take(&mut at.stack, next.terminal())
    }

    /// The checkpoint after `insertion`, if the lexer could have yielded it and the parser can take it.
    pub fn insert(&mut self, at: &Checkpoint, insertion: Insertion) -> Option<Checkpoint> {
        if self.source.mode(at.position.lexer.modes) != insertion.mode {
            return None;
        }
        let stack = self.stacks.after(&at.stack, insertion.terminal)?;
        let mut position = at.position;
        if self.has_stages || insertion.change != ModeChange::default() {
            let invented =
                Invented { insertion, text: self.details.insertion_text(insertion.id), offset: position.offset };
            let mut takes = |base| self.stacks.reading(&at.stack, base).is_some();
            position.lexer = self.source.insert(invented, position.lexer, &mut takes);
        }
        Some(Checkpoint { position, stack })
    }
}
