//! Every diagnostic, as rustc shows it. `TRYBUILD=overwrite` writes the snapshots anew.

#[test]
#[ignore = "runs cargo"]
fn diagnostics_match_their_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
fn the_page_on_conflicts_quotes_the_snapshots() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = std::fs::read_to_string(root.join("docs/conflicts.md")).unwrap();
    let messages: Vec<_> = page.split("```text\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(messages.len() >= 5);
    for message in messages {
        let file = message.split("--> ").nth(1).and_then(|rest| rest.split(".rs:").next()).unwrap();
        assert_eq!(message, std::fs::read_to_string(root.join(file).with_extension("stderr")).unwrap());
    }
}
