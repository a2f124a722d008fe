//! A repair moves the lexer's mode as the repaired text would.

use crate::outcome::{messages, repaired};

under!(includes: engines {
    pub struct Includes;

    skip r"\s+";
    #[push(path)]
    token OPEN = "<";

    mode path {
        token PART = r"[^<>/\n]+";
        token SLASH = "/";
        #[pop]
        token CLOSE = ">";
    }

    pub rule paths -> Vec<Vec<&'input str>> { ("load" "<" list1<PART, "/"> ">")* }
} {
    const MEANT: &str = "load <my lib/io>\nload <net>\nload <ui/menu>\n";

    /// Checks that `text` has one error, whose repair gives what was meant.
    #[track_caller]
    fn assert_mended(text: &str, message: &str) {
        let recovered = Includes.paths().recover(text);
        assert_eq!(messages(&recovered), [message]);
        assert_eq!(repaired(text, &recovered), MEANT);
        assert_eq!(recovered.value.unwrap(), [vec!["my lib", "io"], vec!["net"], vec!["ui", "menu"]]);
    }

    #[test]
    fn an_inserted_token_pops_its_mode() {
        let text = "load <my lib/io\nload <net>\nload <ui/menu>\n";
        assert_mended(text, r#"1:16: expected "/" or ">", found "\n"; inserted ">""#);
    }

    #[test]
    fn an_inserted_token_pushes_its_mode() {
        let text = "load my lib/io>\nload <net>\nload <ui/menu>\n";
        assert_mended(text, r#"1:6: expected "<", found "m"; inserted "<""#);
    }

    #[test]
    fn a_deleted_token_does_not_push_its_mode() {
        let text = "load <my lib/io><\nload <net>\nload <ui/menu>\n";
        assert_mended(text, r#"1:17: expected "load" or end of input, found "<"; deleted "<""#);
    }

    #[test]
    fn a_deleted_token_does_not_pop_its_mode() {
        let text = "load <my lib/>io>\nload <net>\nload <ui/menu>\n";
        assert_mended(text, r#"1:14: expected PART, found ">"; deleted ">""#);
    }
});

under!(verses: engines {
    pub struct Verses;

    skip r"\s+";
    token NUM = r"[0-9]+";
    #[push(quoted)]
    token QUOTE = "'";

    mode quoted {
        token LINES = r"[^']+";
        #[pop]
        token QUOTE = "'";
    }

    pub rule verses -> Vec<&'input str> { ("say" verse ".")* }
    rule verse -> &'input str { NUM, "'" LINES "'" }
} {
    #[test]
    fn a_repair_does_not_make_a_string_of_the_rest_of_the_text() {
        for first in ["say ...", "say @ @ .", "say say say . . . . ."] {
            for last in ["", "say 'more'."] {
                let text = format!("{first}\n{}say 2 2.\n{last}", "say 1.\n".repeat(100));
                let recovered = Verses.verses().recover(&text);
                assert_eq!(recovered.errors.last().unwrap().line(), Some(102), "{first} {last}");
                assert_eq!(recovered.value.unwrap().iter().filter(|&&verse| verse == "1").count(), 100);
            }
        }
    }

    #[test]
    fn a_string_of_several_lines_can_still_get_its_opening_quote() {
        let recovered = Verses.verses().recover("say one\ntwo\nthree'. say 4.");
        assert_eq!(recovered.errors.len(), 1);
        assert_eq!(recovered.value.unwrap(), ["one\ntwo\nthree", "4"]);
    }
});
