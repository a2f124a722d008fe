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
