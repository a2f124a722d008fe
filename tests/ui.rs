//! Every diagnostic, as rustc shows it. `TRYBUILD=overwrite` writes the snapshots anew.

#[test]
fn diagnostics_match_their_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
