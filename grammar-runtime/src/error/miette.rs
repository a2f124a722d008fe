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
            ErrorKind::TooDeep | ErrorKind::TooManySteps => "the limit is passed here",
        };
        let span = self.span();
        Some(Box::new(core::iter::once(LabeledSpan::new_primary_with_span(
            Some(label.into()),
            (span.start, span.len()),
        ))))
    }
}
