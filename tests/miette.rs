//! The `miette` feature.

#![cfg(feature = "miette")]

grammar::grammar! {
    struct Letters;
    pub rule letters { "a"* }
}

#[test]
fn an_error_is_a_diagnostic_with_its_span() {
    let report = miette::Report::new(Letters.letters().parse("aaéa").unwrap_err()).with_source_code("aaéa");
    assert_eq!(report.labels().unwrap().map(|label| (label.offset(), label.len())).collect::<Vec<_>>(), [(2, 2)]);
}

grammar::grammar! {
    struct Statement;
    skip r"\s+";
    token WORD = r"\w+";
    pub rule statement { WORD ";" }
    pub rule unnamed { WORD missing }
    rule missing { () => Err("something is missing")? }
}

grammar::grammar! {
    struct Keys;
    extern char { "a" = 'a', ";" = ';' }
    pub rule statement { "a" ";" }
}

fn label_offsets(error: grammar::Error) -> Vec<usize> {
    miette::Diagnostic::labels(&error).unwrap().map(|label| label.offset()).collect()
}

/// miette draws no label that lies further on.
#[test]
fn an_error_at_the_end_of_input_is_labelled_on_the_last_character() {
    for (text, offset) in [("", 0), ("a", 0), ("abé", 2), ("ab\n", 2), ("ab\r\n", 2), ("\nabc", 3)] {
        assert_eq!(label_offsets(Statement.statement().parse(text).unwrap_err()), [offset], "{text:?}");
    }
    assert_eq!(label_offsets(Statement.unnamed().parse("abc").unwrap_err()), [2]);
    assert_eq!(label_offsets(Statement.unnamed().parse("abc ").unwrap_err()), [3]);
    assert_eq!(label_offsets(Keys.statement().parse_tokens([('a', 1..2)]).unwrap_err()), [1]);
}
