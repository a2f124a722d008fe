//! Whether an edit needs a space, so that the edited text lexes as the tokens that were parsed.

use crate::lexer::Token;
use crate::tables::{DfaState, Lexicon, Mode, Terminal};
use alloc::string::String;

/// How many bytes on each side of an edit are searched for a token that would form across it.
const REACH: usize = 16;

/// A token of the edited text, with no skipped text after it.
#[derive(Clone)]
pub(super) struct Spelling {
    terminal: Terminal,
    origin: Origin,
    /// The last bytes of the edited text before it.
    behind: String,
}

#[derive(Clone, Copy)]
enum Origin {
    Input(Token),
    Inserted(&'static str),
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
    pub fn of_input(token: Token, input: Option<&str>) -> Self {
        let behind = input.map_or("", |input| tail(&input[..token.start])).into();
        Self { terminal: token.terminal, origin: Origin::Input(token), behind }
    }

    /// An inserted token, which may be `touching` the one before it.
    pub fn inserted(terminal: Terminal, text: &'static str, touching: Option<&Self>, input: Option<&str>) -> Self {
        let behind = match (touching, input) {
            (Some(before), Some(input)) => tail(&[&before.behind, tail(before.text(input))].concat()).into(),
            _ => String::new(),
        };
        Self { terminal, origin: Origin::Inserted(text), behind }
    }

    fn text<'a>(&self, input: &'a str) -> &'a str {
        match self.origin {
            Origin::Input(token) => &input[token.span()],
            Origin::Inserted(text) => text,
        }
    }

    /// How it goes with the `following` text, which is lexed in `mode`. `source` is the input and its
    /// lexer, unless that is an `extern` one.
    #[inline]
    pub fn spacing(&self, source: Option<(&str, &Lexicon)>, mode: Mode, following: &str) -> Spacing {
        let Some(next) = following.chars().next() else { return Spacing::Apart };
        let Some((input, lexicon)) = source else {
            return if self.might_join(next) { Spacing::NeedsSpace } else { Spacing::Apart };
        };
        let text = self.text(input);
        let terminal = lexicon.base(self.terminal);
        let patterns = lexicon.patterns_of(terminal);
        let mut ends = patterns.filter_map(|pattern| lexicon.walk(lexicon.start(pattern.mode), text));
        let space = lexicon.walk(lexicon.start(mode), " ").and_then(|state| lexicon.matches(state).next());
        if space.is_none_or(|pattern| pattern.terminal.is_some()) {
            let is_other = |state| lexicon.matches(state).all(|pattern| pattern.terminal != Some(terminal));
            let joins = ends.any(|end| longest_match(lexicon, end, following).is_some_and(is_other));
            return if joins { Spacing::Inseparable } else { Spacing::Apart };
        }
        let goes_on = ends.any(|end| lexicon.walk(end, &following[..next.len_utf8()]).is_some());
        let needs_space = next != ' ' && (goes_on || self.ends_a_longer_token(lexicon, mode, text, following));
        if needs_space { Spacing::NeedsSpace } else { Spacing::Apart }
    }

    /// Whether a token could start before `text` and end in `following`, as `1.0` does around a dot.
    fn ends_a_longer_token(&self, lexicon: &Lexicon, mode: Mode, text: &str, following: &str) -> bool {
        let mut starts = self.behind.char_indices();
        starts.any(|(start, _)| {
            let before = lexicon.walk(lexicon.start(mode), &self.behind[start..]);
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
            Origin::Inserted(text) => text.ends_with(is_word) && is_word(next),
        }
    }
}

/// The last state that accepts, on the way from `state` through the start of `text`.
fn longest_match(lexicon: &Lexicon, mut state: DfaState, text: &str) -> Option<DfaState> {
    let mut longest = None;
    for (at, _) in text.char_indices().take(REACH) {
        let Some(next) = lexicon.next(state, lexicon.class_at(text, at).0) else { break };
        state = next;
        if lexicon.is_accepting(state) {
            longest = Some(state);
        }
    }
    longest
}

/// The last [`REACH`] bytes of `text`, or fewer where those start inside a character.
fn tail(text: &str) -> &str {
    let start = (text.len().saturating_sub(REACH)..text.len()).find(|&start| text.is_char_boundary(start));
    &text[start.unwrap_or(text.len())..]
}
