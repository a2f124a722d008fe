//! What users call.

use super::content::Content;
use super::job::Tuning;
use super::reparse;
use super::run::{Setup, run};
use crate::engine::{Engine, Syntax};
use crate::error::Error;
use crate::lazy::Lazy;
use crate::rope::Rope;
use crate::span::Span;
use crate::text::{AnyText, Text};
use crate::tree::{Blocks, Encoding, LineColumn, Node, dot, outline};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::{Bound, RangeBounds};

/// Offsets are stored in 32 bits.
const MOST_BYTES: usize = u32::MAX as usize;

/// A text and its syntax tree, which an [`edit`](Self::edit) changes together. [`Parser::document`](crate::Parser::document)
/// makes one.
///
/// It always has just the nodes and the errors that [`tree`](crate::Parser::tree) would give for its text, and prints
/// the same. It owns all that it needs, and is `Send` and `Sync`. `T` is `[u8]` with `#[parser(bytes)]`.
pub struct Document<T: ?Sized = str> {
    content: Content,
    errors: Lazy<Vec<Error>>,
    kind: PhantomData<T>,
}

/// Why an [`edit`](Document::edit) was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The range ends past the text, or before it starts.
    OutOfRange,
    /// One of its ends lies inside a character.
    InsideCharacter,
    /// The text would have 4 GiB or more.
    TooLong,
}

impl<T: Text + ?Sized> Document<T> {
    pub(crate) fn new<X: Syntax<Machine: Engine>>(syntax: X, setup: Setup, tuning: Tuning, text: &T) -> Self {
        let text = text.as_any();
        assert!(text.len() <= MOST_BYTES, "a document holds less than 4 GiB");
        let mut content = Content {
            blocks: Blocks::new(setup.vocabulary, text.emptied()),
            segments: Rope::default(),
            setup,
            tuning,
            runner: Box::new(move |setup, job| run(syntax, setup, job)),
        };
        content.begin(text);
        Self { content, errors: Lazy::new(), kind: PhantomData }
    }

    /// Puts `text` in place of the bytes in `range`, and parses again only what that can have changed.
    ///
    /// Returns a stretch of the new text that holds `text`. Each node that lies apart from it, and is not empty, is as it
    /// was, though those after it have moved.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Lists;
    /// #     token NUM = r"[0-9]+";
    /// #     pub rule numbers { "[" list<NUM, ","> "]" }
    /// # }
    /// let mut document = Lists.numbers().document("[1,2,3");
    /// assert_eq!(document.errors().len(), 1);
    /// document.edit(6..6, "]").unwrap();
    /// let changed = document.edit(4..4, "0").unwrap();
    /// assert_eq!((&document.text()[changed], document.errors().len()), ("20", 0));
    /// ```
    ///
    /// # Errors
    ///
    /// If `range` is not in the text, or cuts through a character. The document is then as it was.
    pub fn edit(&mut self, range: impl RangeBounds<usize>, text: &T) -> Result<Span, EditError> {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&last) => last.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => self.content.blocks.len(),
        };
        self.replace(Span::new(start, end), text.as_any())
    }

    fn replace(&mut self, span: Span, text: AnyText<'_>) -> Result<Span, EditError> {
        let blocks = &self.content.blocks;
        if span.start > span.end || span.end > blocks.len() {
            return Err(EditError::OutOfRange);
        }
        if !blocks.is_char_boundary(span.start) || !blocks.is_char_boundary(span.end) {
            return Err(EditError::InsideCharacter);
        }
        if text.len() > MOST_BYTES - (blocks.len() - span.len()) {
            return Err(EditError::TooLong);
        }
        if span.is_empty() && text.is_empty() {
            return Ok(span);
        }
        self.errors = Lazy::new();
        let Span { start, end } = reparse::edit(&mut self.content, span, text);
        // A token can have new text and the same entry. Text may also have gone from one end of it.
        let has_removed = !span.is_empty();
        let before = if has_removed && start == span.start { start.saturating_sub(1) } else { start };
        let last = if has_removed && end == span.start + text.len() { end } else { end.saturating_sub(1) };
        let start = self.node_at(before).map_or(start, |leaf| leaf.span().start.min(start));
        Ok(Span::new(start, self.node_at(last).map_or(end, |leaf| leaf.span().end.max(end))))
    }

    /// The text. A document keeps that in pieces, so the first call after an edit copies it all.
    pub fn text(&self) -> &T {
        T::from_any(self.content.blocks.text())
    }

    /// Every syntax error and ambiguity, in the order found.
    pub fn errors(&self) -> &[Error] {
        self.errors.get(|| self.content.errors())
    }

    /// The entry rule's node, which covers all the text.
    pub fn root(&self) -> Node<'_, '_, T> {
        Node::root_of(&self.content.blocks)
    }

    /// The leaf that holds the byte at `offset`.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, '_, T>> {
        Node::leaf_of(&self.content.blocks, offset)
    }

    /// The alternatives of the leftmost derivation. They are numbered from 1, in written order.
    pub fn left_parse(&self) -> Vec<usize> {
        self.root().left_parse()
    }

    /// The alternatives in the order that they are reduced, and their actions would run.
    pub fn right_parse(&self) -> Vec<usize> {
        self.root().right_parse()
    }

    /// The tree in Graphviz's language, without its skipped text: `dot -Tsvg` draws it.
    pub fn to_dot(&self) -> String {
        dot(self.root().retyped())
    }

    /// The line and the column of `offset`, unless that is past the text or inside a character.
    ///
    /// ```
    /// # use grammar_runtime::{Encoding, LineColumn};
    /// # grammar_macro::grammar! {
    /// #     struct Words;
    /// #     skip r"\s+";
    /// #     token WORD = r"\S+";
    /// #     pub rule words { WORD* }
    /// # }
    /// let document = Words.words().document("one\r\n😀 two");
    /// let place = document.line_column(10, Encoding::Utf16).unwrap();
    /// assert_eq!(place, LineColumn { line: 1, column: 3 });
    /// assert_eq!(document.offset(place, Encoding::Utf16), Some(10));
    /// ```
    pub fn line_column(&self, offset: usize, encoding: Encoding) -> Option<LineColumn> {
        self.content.blocks.line_column(offset, encoding)
    }

    /// The offset of `place`, unless there is no such line, or the column is inside a character. A column past the end of
    /// its line stands for that end, as in the Language Server Protocol.
    pub fn offset(&self, place: LineColumn, encoding: Encoding) -> Option<usize> {
        self.content.blocks.offset(place, encoding)
    }
}

impl<T: Text + ?Sized> fmt::Display for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        outline(self.root().retyped(), f)
    }
}

impl<T: Text + ?Sized> fmt::Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        outline(self.root().retyped(), f)
    }
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutOfRange => "the range of the edit ends past the text, or before it starts",
            Self::InsideCharacter => "the range of the edit starts or ends inside a character",
            Self::TooLong => "the edit would make the text 4 GiB or longer",
        })
    }
}

impl core::error::Error for EditError {}
