//! What every layer reports, and its wording.

mod emoji;
mod emoji_table;
mod fault;
mod found;
mod location;
mod mending;
#[cfg(feature = "miette")]
mod miette;
mod public;
mod report;
mod width;
mod width_table;

pub use fault::{ErrorKind, Fault};
pub(crate) use fault::{Expected, LexerContext, Unexpected};
pub(crate) use found::{Excerpt, Found, LexerErrorId};
pub use location::starts_line;
pub(crate) use location::{Locate, Location, Locator, whole_characters};
pub(crate) use mending::Edit;
pub use mending::Repair;
pub use public::{BoxError, Error};
pub(crate) use public::{locate_all, locate_in};
pub use width::printable;
pub(crate) use width::width;
