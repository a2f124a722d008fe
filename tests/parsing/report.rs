//! `Error::report`.

grammar::grammar! {
    struct Words;
    skip r"[\s\x1B\u{202E}]+";
    token WORD = r"[\w😀]+";
    pub rule words { WORD* }
    pub rule quoted { WORD+ "." => Err("bad\u{1b}[0m words")? }
}

/// The report's lines of source and carets.
fn excerpt(text: &str) -> Vec<String> {
    Words.words().parse(text).unwrap_err().report("f", text).lines().skip(3).map(String::from).collect()
}

#[test]
fn reads_as_a_compilers_would() {
    let text = "\u{feff}one\r\ntwo ! three\r\n";
    let lines =
        ["error: expected WORD or end of input, found \"!\"", " --> in.txt:2:5", "  |", "2 | two ! three", "  |     ^"];
    assert_eq!(Words.words().parse(text).unwrap_err().report("in.txt", text), lines.join("\n"));
}

#[test]
fn the_caret_allows_for_tabs_marks_and_wide_characters() {
    assert_eq!(excerpt("\u{feff}\t日本 e\u{301}😀 ！"), ["1 |     日本 e\u{301}😀 ！", "  |              ^^"]);
}

grammar::grammar! {
    struct Stops;
    skip r"[^!\u{301}\u{1F3FF}]+";
    pub rule nothing { () }
}

#[test]
fn the_caret_allows_for_emoji_and_marks_a_whole_glyph() {
    let carets =
        |text: &str| Stops.nothing().parse(text).unwrap_err().report("f", text).rsplit("| ").next().map(String::from);
    for emoji in ["🤷\u{200D}♀\u{FE0F}", "☝\u{1F3FD}", "🇳🇿", "7\u{FE0F}\u{20E3}"] {
        let text = format!("{emoji}!");
        assert_eq!(carets(&text).unwrap(), "  ^", "{text}");
    }
    assert_eq!(carets("ae\u{301}").unwrap(), " ^");
    assert_eq!(carets("a👍\u{1F3FF}").unwrap(), " ^^");
}

#[test]
fn control_characters_are_escaped() {
    assert_eq!(excerpt("\u{1b}\u{202e}\u{7}"), [r"1 | \u{1b}\u{202e}\u{7}", "  |               ^^^^^"]);
    assert!(
        Words
            .quoted()
            .parse("a\nb.")
            .unwrap_err()
            .report("\n", "a\nb.")
            .starts_with("error: bad\\u{1b}[0m words\n --> \\n:1:1")
    );
}

#[test]
fn a_long_line_is_cut_down_to_the_error() {
    let [line, carets] = &excerpt(&("word ".repeat(100_000) + "!" + &" word".repeat(100_000)))[..] else { panic!() };
    assert!(line.len() < 140 && line.starts_with("1 | ...") && line.ends_with("..."));
    assert_eq!(line.find('!'), carets.find('^'));
}

#[test]
fn any_source_will_do() {
    let error = Words.words().parse("one two !").unwrap_err();
    for source in ["", "éééééééé", "\u{feff}", "a\n"] {
        assert!(error.report("f", source).ends_with('^'));
    }
}
