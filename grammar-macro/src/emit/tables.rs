//! The static arrays.

use super::{guards, ident, number};
use grammar_core::encode;
use grammar_core::lexer::Dfa;
use grammar_core::lower::Lowered;
use grammar_core::model::Alphabet;
use grammar_core::tables::{Compiled, Machine};
use proc_macro2::{Literal, TokenStream};

pub(super) fn machine_type(compiled: &Compiled) -> TokenStream {
    match compiled.machine() {
        Machine::Lr => code!(__rt::LrTables),
        Machine::Forking => code!(__rt::Forking),
        Machine::Ll => code!(__rt::LlTables),
        Machine::Backtracking => code!(__rt::Backtracking),
    }
}

/// The tables' bytes, and `__LANGUAGE` over them. That is a constant so that their layout folds into
/// the engine, and the bytes are statics so that there is one copy of them.
pub(super) fn tables(lowered: &Lowered, dfa: &Dfa, compiled: &Compiled) -> TokenStream {
    let encode::Symbols { bytes: symbols, names } = encode::symbols(compiled);
    let arrays = [
        array("__SYMBOLS", &symbols),
        array("__LEXICON", &encode::lexicon(dfa, &lowered.patterns)),
        array("__MACHINE", &encode::machine(compiled)),
        array("__DETAILS", &encode::details(compiled, dfa, &lowered.patterns)),
    ];
    let (scans, machine) = (lowered.code.scans.iter(), machine_type(compiled));
    let eof = compiled.grammar.eof.map(|eof| number(eof.0)).map(|eof| code!(.with_eof(__rt::Terminal(#eof))));
    let read = if lowered.patterns.alphabet == Alphabet::Bytes { code!(read_for_bytes) } else { code!(read) };
    let guards = guards::table(&lowered.patterns.guards);
    let extras = encode::extras(dfa, &lowered.patterns, &compiled.grammar).map(|bytes| array("__EXTRAS", &bytes));
    let mode_names = lowered.patterns.modes.iter();
    let with_extras = extras.is_some().then(|| code!(.with_extras(&__EXTRAS, &[#(#mode_names),*])));
    code! {
        #(#arrays)*
        #extras
        const __LANGUAGE: &__rt::Language<#machine> = &__rt::Language {
            symbols: __rt::Symbols::read(&__SYMBOLS, &[#(#names),*]) #eof,
            lexicon: __rt::Lexicon::#read(&__LEXICON, &[#(#scans),*]) #with_extras #guards,
            machine: <#machine>::read(&__MACHINE),
        };
    }
}

/// The table of fields, which depends on no algorithm.
pub fn schema(schema: &encode::Schema) -> TokenStream {
    array("__SCHEMA", &schema.bytes)
}

fn array(name: &str, bytes: &[u8]) -> TokenStream {
    let (name, len, bytes) = (ident(name), number(bytes.len()), Literal::byte_string(bytes));
    code!(static #name: [__rt::u8; #len] = *#bytes;)
}
