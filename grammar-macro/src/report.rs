//! Hands diagnostics to rustc.
//!
//! On stable Rust a macro can raise only an error with one span and some text. So notes, help and
//! other places go into the text, and a warning is the use of a `#[deprecated]` item.
//!
//! proc-macro-error2 is no longer maintained (RUSTSEC-2026-0173). It appears in this file alone, and
//! the messages are the same without it.

use crate::expand::Expansion;
use crate::message::text;
use grammar_core::syntax::Extent;
use proc_macro2::{Ident, TokenStream};

pub fn deliver(Expansion { mut code, diagnostics, sites }: Expansion) -> proc_macro::TokenStream {
    let (errors, warnings): (Vec<_>, Vec<_>) = diagnostics.iter().partition(|diagnostic| diagnostic.is_error());
    if errors.is_empty() {
        code.extend(warnings.into_iter().map(|diagnostic| warning(sites[diagnostic.site], &text(diagnostic, &sites))));
        return code.into();
    }
    raise(errors.into_iter().map(|diagnostic| (sites[diagnostic.site], text(diagnostic, &sites))).collect(), code)
}

#[cfg(feature = "proc-macro-error2")]
fn raise(errors: Vec<(Extent, String)>, code: TokenStream) -> proc_macro::TokenStream {
    use proc_macro_error2::{Diagnostic, DiagnosticExt, Level, SpanRange, entry_point, set_dummy};
    let emit = std::panic::AssertUnwindSafe(|| {
        for (Extent { first, last }, text) in errors {
            Diagnostic::spanned_range(SpanRange { first, last }, Level::Error, text).emit();
        }
        set_dummy(code);
        proc_macro::TokenStream::new()
    });
    entry_point(emit, false)
}

#[cfg(not(feature = "proc-macro-error2"))]
fn raise(errors: Vec<(Extent, String)>, code: TokenStream) -> proc_macro::TokenStream {
    errors
        .iter()
        .map(|(at, text)| crate::message::compile_error(*at, text))
        .chain([code])
        .collect::<TokenStream>()
        .into()
}

fn warning(at: Extent, text: &str) -> TokenStream {
    let used = Ident::new("grammar", at.first);
    code! {
        const _: () = {
            #[deprecated(note = #text)]
            macro_rules! grammar { () => {}; }
            #used!();
        };
    }
}
