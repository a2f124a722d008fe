//! Whether an edit needs a space, so that the edited text lexes as the tokens that were parsed.

use crate::lexer::Token;
use crate::tables::{DfaState, Lexicon, Mode, Terminal};
use crate::text::{AnyText, OwnedText};

/// How many bytes on each side of an edit are searched for a token that would form across it.
const REACH: usize = 16;

/// A token of the edited text, with no skipped text after it.
#[derive(Clone)]
pub(super) struct Spelling {
    terminal: Terminal,
    origin: Origin,
    /// The last bytes of the edited text before it.
    behind: OwnedText,
}

#[derive(Clone, Copy)]
enum Origin {
    Input(Token),
    Inserted(AnyText<'static>),
}

/// How a token goes with the text after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    Apart,
    NeedsSpace,
    /// The two would be read as some other token, and the mode skips no space.
    Inseparable,
}

impl Spelling {
    /// A token of `input`, which is `None` under an `extern` lexer.
    pub fn of_input(token: Token, input: Option<AnyText<'_>>) -> Self {
        let behind = input.map_or(AnyText::Str(""), |input| tail(input.slice(..token.start))).into();
        Self { terminal: token.terminal, origin: Origin::Input(token), behind }
    }

    /// An inserted token, which may be `touching` the one before it.
    pub fn inserted(
        terminal: Terminal,
        text: AnyText<'static>,
        touching: Option<&Self>,
        input: Option<AnyText<'_>>,
    ) -> Self {
        let behind = match (touching, input) {
            (Some(before), Some(input)) => {
                let mut both = before.behind.clone();
                both.push(tail(before.text(input)));
                tail(both.as_any()).into()
            }
            _ => text.emptied().into(),
        };
        Self { terminal, origin: Origin::Inserted(text), behind }
    }

    fn text<'a>(&self, input: AnyText<'a>) -> AnyText<'a> {
        match self.origin {
            Origin::Input(token) => input.slice(token.span()),
            Origin::Inserted(text) => text,
        }
    }

    /// How it goes with the `following` text, which is lexed in `mode`. `source` is the input and its
    /// lexer, unless that is an `extern` one.
    #[inline]
    pub fn spacing(&self, source: Option<(AnyText<'_>, &Lexicon)>, mode: Mode, following: AnyText<'_>) -> Spacing {
        let Some(next) = following.character_at(0) else { return Spacing::Apart };
        let Some((input, lexicon)) = source else {
            return if self.might_join(next.as_char()) { Spacing::NeedsSpace } else { Spacing::Apart };
        };
        let (text, following) = (self.text(input).bytes(), following.bytes());
        let terminal = lexicon.base(self.terminal);
        let patterns = lexicon.patterns_of(terminal);
        let mut ends = patterns.filter_map(|pattern| lexicon.walk(lexicon.start(pattern.mode), text));
        let space = lexicon.walk(lexicon.start(mode), b" ").and_then(|state| lexicon.matches(state).next());
        if space.is_none_or(|pattern| pattern.terminal.is_some()) {
            let is_other = |state| lexicon.matches(state).all(|pattern| pattern.terminal != Some(terminal));
            let joins = ends.any(|end| longest_match(lexicon, end, following).is_some_and(is_other));
            return if joins { Spacing::Inseparable } else { Spacing::Apart };
        }
        let goes_on = ends.any(|end| lexicon.walk(end, &following[..next.len()]).is_some());
        let needs_space =
            next.as_char() != ' ' && (goes_on || self.ends_a_longer_token(lexicon, mode, text, following));
        if needs_space { Spacing::NeedsSpace } else { Spacing::Apart }
    }

    /// Whether a token could start before `text` and end in `following`, as `1.0` does around a dot.
    fn ends_a_longer_token(&self, lexicon: &Lexicon, mode: Mode, text: &[u8], following: &[u8]) -> bool {
        let behind = self.behind.as_any();
        let mut starts = (0..behind.len()).filter(|&start| behind.is_boundary(start));
        starts.any(|start| {
            let before = lexicon.walk(lexicon.start(mode), &behind.bytes()[start..]);
            // What looks like an opening quote here is more likely a closing one, and no space would help.
            let state =
                before.and_then(|state| lexicon.walk(state, text)).filter(|&state| lexicon.body(state).is_none());
            state.is_some_and(|state| longest_match(lexicon, state, following).is_some())
        })
    }

    /// The guess for an `extern` lexer: an inserted word is kept apart from whatever is next to it.
    fn might_join(&self, next: char) -> bool {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        match self.origin {
            Origin::Input(_) => is_word(next),
            Origin::Inserted(text) => {
                text.characters().next_back().is_some_and(|last| is_word(last.as_char())) && is_word(next)
            }
        }
    }
}

/// The last state that accepts, on the way from `state` through the start of `text`.
fn longest_match(lexicon: &Lexicon, state: DfaState, text: &[u8]) -> Option<DfaState> {
    lexicon.path(state, text).take(REACH).map(|(state, _)| state).filter(|&state| lexicon.is_accepting(state)).last()
}

/// The last [`REACH`] bytes of `text`, or fewer where those start inside a character.
fn tail(text: AnyText<'_>) -> AnyText<'_> {
    text.slice(text.boundary_after(text.len().saturating_sub(REACH))..)
}
