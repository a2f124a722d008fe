//! Splits the text of an f-string into literal text and fields, after section 2.4.3 of the language reference.
//!
//! In Python 3.11 an f-string is first of all a string token. So this grammar runs on that token's text. It only finds
//! where each field's expression ends, and leaves parsing the expression to the main grammar.

use super::mistake::Mistake;
use grammar::{Span, grammar};

/// Spans are in the text between the quotes.
pub enum Part {
    /// Text that may still hold escapes.
    Text(Span),
    Field(Field),
}

pub struct Field {
    pub span: Span,
    pub code: Span,
    /// In `{x = }`, the text `x = `.
    pub echo: Option<Span>,
    pub conversion: Option<char>,
    pub spec: Option<Vec<Part>>,
}

grammar! {
    #[parser(lr1)]
    pub struct FString;

    type Error = Mistake;

    #[modes(main, spec)]
    #[name("text")]
    token TEXT = r"[^{}\\]+|\\";
    /// Unless the string is raw, the braces of `\N{DASH}` make no field.
    #[modes(main, spec)]
    #[name("text")]
    #[contextual]
    token ESCAPE = r"\\\\|\\N\{[^}]*\}";
    #[name("text")]
    token DOUBLED_BRACE = r"\{\{|\}\}";
    #[modes(main, spec)]
    #[push(field)]
    token OPEN = "{";

    // A field's expression holds no backslash and no comment.
    pattern QUOTED = r#"(?x) '[^'\\]*' | '''('{0,2}[^'\\])*''' | "[^"\\]*" | """("{0,2}[^"\\])*""" "#;
    #[modes(field, brackets)]
    #[name("an expression")]
    token CODE = r#"[^()\[\]{}!:=<>'"\#\\]+|[!=<>]=|[<>]|(?&QUOTED)"#;
    #[modes(field, brackets)]
    #[name("an expression")]
    #[push(brackets)]
    token OPEN_BRACKET = r"[(\[{]";
    #[modes(field, spec)]
    #[pop]
    token CLOSE = "}";

    mode field {
        #[name("\"=\"")]
        token ECHO = r"=[ \t-\r]*";
        #[name("\"!r\", \"!s\", \"!a\"")]
        token CONVERSION = r"![rsa]";
        #[pop]
        #[push(spec)]
        token COLON = ":";
    }

    mode brackets {
        #[name("an expression")]
        token NESTED_CODE = r"[!:=]";
        #[name("a closing bracket")]
        #[pop]
        token CLOSE_BRACKET = r"[)\]}]";
    }

    mode spec {}

    pub rule escaped -> Vec<Part> { parts<(TEXT | ESCAPE)> }
    pub rule raw -> Vec<Part> { parts<TEXT> }

    rule parts<T> -> Vec<Part> { (text<T> | brace | field<spec<T>>)* }

    /// A field in a format specification has no fields in its own.
    rule spec<T> -> Vec<Part> { (text<T> | field<text<T>*>)* }

    rule text<T> -> Part { #[greedy] T+ => Part::Text(span!()) }
    rule brace -> Part { DOUBLED_BRACE => Part::Text(Span::new(span!().start + 1, span!().end)) }

    rule field<Spec> -> Part {
        "{" code:code echo:ECHO? conversion:CONVERSION? spec:(":" Spec)? "}" => Part::Field(Field {
            span: span!(),
            code,
            echo: echo.map(|echo| Span::new(code.start, code.end + echo.len())),
            conversion: conversion.and_then(|conversion| conversion.chars().last()),
            spec,
        }),
    }

    rule code -> Span { (CODE | bracketed)+ => span!() }
    rule bracketed { OPEN_BRACKET (CODE | NESTED_CODE | bracketed)* CLOSE_BRACKET => () }
}
