//! What recovery did about an error, as words and as data.

use super::found::Found;
use crate::span::Span;
use crate::text::AnyText;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

const LONGEST_CHARACTER: usize = 4;

/// How many edits a message lists.
const LISTED: usize = 6;

/// An edit that mends an error, as [`Error::repairs`](crate::Error::repairs) gives it.
#[derive(Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Repair {
    /// The part of the input to replace. It is empty for an insertion.
    pub span: Span,
    /// The text to put there. It has a space wherever two tokens would otherwise run together.
    pub text: String,
    /// The same, if any token in it is not UTF-8.
    raw: Option<Vec<u8>>,
}

impl Repair {
    /// The [`text`](Self::text) as bytes. Use this with `#[parser(bytes)]`, where `text` has U+FFFD in place of
    /// whatever is not UTF-8.
    pub fn bytes(&self) -> &[u8] {
        self.raw.as_deref().unwrap_or(self.text.as_bytes())
    }

    fn append(&mut self, more: &[u8]) {
        if let (None, Ok(more)) = (&self.raw, str::from_utf8(more)) {
            return self.text.push_str(more);
        }
        let raw = self.raw.get_or_insert_with(|| self.text.clone().into());
        // `more` may finish a character, so what the last U+FFFD stands for is decoded again.
        let last_character = &raw[raw.len().saturating_sub(LONGEST_CHARACTER)..];
        let unfinished = last_character.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
        if unfinished > 0 {
            self.text.pop();
        }
        let start = raw.len() - unfinished;
        raw.extend_from_slice(more);
        self.text.push_str(&String::from_utf8_lossy(&raw[start..]));
    }
}

impl fmt::Debug for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.raw.as_deref().map_or(AnyText::Str(&self.text), AnyText::Bytes);
        f.debug_struct("Repair").field("span", &self.span).field("text", &text).finish()
    }
}

/// One thing that recovery did, as a message says it.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Edit {
    Inserted(&'static str),
    Deleted(Found),
    GaveUp(&'static str),
}

impl Edit {
    fn verb(&self) -> &'static str {
        match self {
            Self::Inserted(_) => "inserted",
            Self::Deleted(_) => "deleted",
            Self::GaveUp(_) => "went on without",
        }
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inserted(name) | Self::GaveUp(name) => f.write_str(name),
            Self::Deleted(Found::LexerError(_)) => f.write_str("an invalid token"),
            Self::Deleted(found) => found.fmt(f),
        }
    }
}

/// All that recovery did about one error.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Mending {
    listed: Vec<Edit>,
    unlisted: usize,
    repairs: Vec<Repair>,
    /// Whether recovery did something that no [`Repair`] can say.
    is_beyond_repair: bool,
}

impl Mending {
    /// Adds to what the message says.
    #[inline]
    pub fn note(&mut self, edit: Edit) {
        if self.listed.len() < LISTED {
            self.listed.push(edit);
        } else {
            self.unlisted += 1;
        }
    }

    /// Adds to the repairs. Two that touch become one.
    #[inline]
    pub fn replace(&mut self, span: Span, text: &[u8]) {
        if self.is_beyond_repair {
            return;
        }
        match self.repairs.last_mut() {
            Some(last) if last.span.end == span.start => {
                last.span.end = span.end;
                last.append(text);
            }
            _ => {
                let mut repair = Repair { span, text: String::new(), raw: None };
                repair.append(text);
                self.repairs.push(repair);
            }
        }
    }

    /// Drops the repairs, which would not give the input that was parsed.
    #[inline]
    pub fn withdraw_repairs(&mut self) {
        self.repairs = Vec::new();
        self.is_beyond_repair = true;
    }

    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }

    pub fn repairs_mut(&mut self) -> &mut [Repair] {
        &mut self.repairs
    }
}

impl fmt::Display for Mending {
    /// `; inserted "(" NUM, then deleted "+"`, or nothing.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut last_verb = None;
        for edit in &self.listed {
            match last_verb {
                None => write!(f, "; {}", edit.verb())?,
                Some(verb) if verb != edit.verb() => write!(f, ", then {}", edit.verb())?,
                Some(_) => {}
            }
            last_verb = Some(edit.verb());
            write!(f, " {edit}")?;
        }
        if self.unlisted > 0 {
            write!(f, ", and {} more", self.unlisted)?;
        }
        Ok(())
    }
}
