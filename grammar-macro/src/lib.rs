//! The procedural macro behind the `grammar` crate. Depend on that crate instead.
//!
//! It can be used directly too, beside a dependency called `grammar-runtime`.

/// `quote!` under mixed-site hygiene: the user's variables and labels cannot meet these, and lints
/// know that the code is generated.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod emit;
mod expand;
mod flaws;
mod message;
mod report;

use proc_macro::TokenStream;

/// Builds a parser from a grammar. The `grammar` crate documents the language.
///
/// ```
/// grammar_macro::grammar! {
///     struct Letters;
///     pub rule count -> usize { letters:"a"* => letters.len() }
/// }
///
/// assert_eq!(Letters.count().parse("aaa").unwrap(), 3);
/// ```
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    report::deliver(expand::expand(code!(::grammar_runtime), input.into()))
}

/// `grammar!`, with the path of the runtime as its first token, so that a renamed dependency works.
#[doc(hidden)]
#[proc_macro]
pub fn grammar_with_runtime(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let runtime: TokenStream = tokens.next().into_iter().collect();
    report::deliver(expand::expand(runtime.into(), tokens.collect::<TokenStream>().into()))
}
