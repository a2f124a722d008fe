//! A fault in a string costs one error, and the quotes after it still pair up as they were meant to.

use crate::outcome::{messages, repaired};

under!(album: engines {
    pub struct Album;

    skip r"\s+";
    token NUM = r"[0-9]+";
    token TITLE = r"'([^'\\\n]|\\['\\])*'";
    token VERSE = r"`([^`\\]|\\[`\\])*`";

    pub rule tracks -> Vec<(&'input str, &'input str)> { ("track" NUM (TITLE | VERSE) ".")* }
} {
    /// Tracks 2 to 4, with strings that must end on their line.
    const TITLES: &str = "track 2 'Noon'. track 3 'Dusk'.\ntrack 4 'Night'.\n";
    /// The same, with strings that may span lines.
    const VERSES: &str = "track 2 `Noon`. track 3 `Dusk\nfalls`.\ntrack 4 `Night`.\n";

    /// Checks that the broken track `first` costs one error, whose repair turns it into `mended`, and that
    /// the tracks in `rest` are parsed as they stand.
    #[track_caller]
    fn assert_one_error(first: &str, mended: &str, rest: &str) {
        let text = format!("{first}{rest}");
        let mended = format!("{mended}{rest}");
        let recovered = Album.tracks().recover(&text);
        assert_eq!(recovered.errors.len(), 1, "{:?}", messages(&recovered));
        assert_eq!(repaired(&text, &recovered), mended);
        assert_eq!(recovered.value.unwrap(), Album.tracks().parse(&mended).unwrap());
    }

    #[test]
    fn a_bad_escape_in_a_string_of_one_line_costs_one_error() {
        assert_one_error(r"track 1 'Da\wn'. ", "track 1 ''. ", TITLES);
    }

    #[test]
    fn a_bad_escape_in_a_string_of_several_lines_costs_one_error() {
        assert_one_error("track 1 `Da\\wn\nbreaks`. ", "track 1 ``. ", VERSES);
    }

    #[test]
    fn two_bad_escapes_around_an_escaped_quote_cost_one_error() {
        assert_one_error(r"track 1 'Da\wn\'s \light'. ", "track 1 ''. ", TITLES);
    }

    #[test]
    fn a_missing_closing_quote_at_the_end_of_a_line_costs_one_error() {
        assert_one_error("track 1 'Dawn.\n", "track 1 ''.\n", TITLES);
    }

    #[test]
    fn a_string_that_nothing_closes_does_not_take_the_lines_after_it() {
        assert_one_error("track 1 `Dawn.\n", "track 1 ``.\n", TITLES);
    }

    // The first string is a valid token, and has been shifted by the time that the mistake shows.
    #[test]
    fn a_string_that_the_next_one_closes_costs_one_error_and_only_that_next_string() {
        assert_one_error("track 0 'Dark. track 1 'Dawn'. ", "track 0 'Dark. track 1 '. ", TITLES);
        assert_one_error("track 0 `Dark.\ntrack 1 `Dawn`.\n", "track 0 `Dark.\ntrack 1 `.\n", VERSES);
    }

    #[test]
    fn a_missing_opening_quote_costs_one_error() {
        assert_one_error("track 1 Dawn'. ", "track 1 ''. ", TITLES);
        assert_one_error("track 1 Dawn`.\n", "track 1 ``.\n", VERSES);
    }
});
