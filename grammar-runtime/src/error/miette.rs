//! Errors as miette's diagnostics. Attach the text with `miette::Report::with_source_code`.

use super::fault::ErrorKind;
use super::public::Error;
use alloc::boxed::Box;
use core::fmt::{Debug, Display};
use miette::{Diagnostic, LabeledSpan};

impl<E: Debug + Display> Diagnostic for Error<E> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = match self.kind() {
            ErrorKind::UnexpectedToken => "this cannot come here",
            ErrorKind::UnexpectedEnd => "the input ends here",
            ErrorKind::InvalidToken => "this is no token",
            ErrorKind::Action => "in this",
            ErrorKind::Ambiguous => "this has two parses",
            ErrorKind::TooDeep | ErrorKind::TooManySteps => "the limit is passed here",
        };
        let label = LabeledSpan::new_primary_with_span(Some(label.into()), (self.label_offset(), self.span().len()));
        Some(Box::new(core::iter::once(label)))
    }
}

impl<E> Error<E> {
    /// miette draws no label that lies past the last character, so such a label moves back onto it.
    fn label_offset(&self) -> usize {
        let start = self.span().start;
        match self.fault().last_character {
            Some(offset) => offset,
            // The text of an `extern` lexer is unknown, and may end where its last token does.
            None if self.kind() == ErrorKind::UnexpectedEnd => start.saturating_sub(1),
            None => start,
        }
    }
}
