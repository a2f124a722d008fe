//! Which repair recovery chooses, and what `Error::found` and `Error::repairs` say of it.

use crate::outcome::{messages, repaired};
use grammar::{Error, ErrorKind};
use std::ops::Range;

fn edits(error: &Error) -> Vec<(Range<usize>, &str)> {
    error.repairs().iter().map(|repair| (repair.span.range(), repair.text.as_str())).collect()
}

under!(dance: all {
    pub struct Dance;

    skip " ";
    token MOVE = r"[a-z]+";

    pub rule figures -> Vec<String> { (steps ".")* }
    rule steps -> String { steps:step+ => steps.join(" ") }
    rule step -> String {
        name:MOVE => name.into(),
        "(" inner:steps ")" => format!("({inner})"),
        "[" inner:steps "]" => format!("[{inner}]"),
        "on" cue:MOVE "do" inner:steps "done" => format!("{cue}:<{inner}>"),
    }

    // A table can reduce all of `taps` on "]" before it finds that no "[" is open.
    pub rule rhythm -> usize { "[" taps "]", taps "." }
    rule taps -> usize { "!" rest:taps => rest + 1, () => 0 }
} {
    #[test]
    fn found_is_all_the_text_at_fault() {
        let long = "x".repeat(500);
        let cases = [("hop done.", "done"), ("hop é.", "é"), ("(hop", ""), (&format!("on a {long}"), &long)];
        for (text, found) in cases {
            assert_eq!(Dance.figures().parse(text).unwrap_err().found(), Some(found));
            assert_eq!(Dance.figures().recover(text).errors[0].found(), Some(found));
        }
    }

    #[test]
    fn an_error_from_parse_has_no_repairs() {
        assert_eq!(edits(&Dance.figures().parse("(hop.").unwrap_err()), []);
    }

    #[test]
    fn each_error_has_its_own_edits_and_together_they_mend_the_text() {
        let text = "(hop. bow spin kick]. bow spin kick. [slide). bow.";
        let recovered = Dance.figures().recover(text);
        let all: Vec<_> = recovered.errors.iter().map(edits).collect();
        assert_eq!(all, [[(4..4, ")")], [(19..20, "")], [(43..44, "]")]]);

        let mended = repaired(text, &recovered);
        assert_eq!(mended, "(hop). bow spin kick. bow spin kick. [slide]. bow.");
        assert_eq!(recovered.value.unwrap(), Dance.figures().parse(&mended).unwrap());
    }

    #[test]
    fn an_edit_keeps_words_apart() {
        for (text, mended) in [("on cue do hop.", "on cue do hop done."), ("hop]spin bow.", "hop spin bow.")] {
            assert_eq!(repaired(text, &Dance.figures().recover(text)), mended);
        }
    }

    #[test]
    fn with_any_one_character_left_out_the_repaired_text_parses_to_the_recovered_value() {
        let whole = "on cue do(hop[spin]bow)done.kick.";
        let mut errors = 0;
        for index in 0..whole.len() {
            let mut text = whole.to_owned();
            text.remove(index);
            let recovered = Dance.figures().recover(&text);
            errors += recovered.errors.len();
            let mended = repaired(&text, &recovered);
            assert_eq!(Dance.figures().parse(&mended).unwrap(), recovered.value.unwrap(), "{text}");
        }
        assert!(errors >= 15, "{errors}");
    }

    #[test]
    fn a_dozen_unclosed_brackets_are_closed_and_the_value_is_kept() {
        let open = "([".repeat(6) + "hop";
        let closed = open.clone() + &"])".repeat(6);
        let text = format!("bow. {open}. spin. kick.");
        let recovered = Dance.figures().recover(&text);
        assert_eq!(recovered.errors.len(), 1);
        assert_eq!(repaired(&text, &recovered), format!("bow. {closed}. spin. kick."));
        assert_eq!(recovered.value.unwrap(), ["bow", &closed, "spin", "kick"]);
    }

    /// It lacks its "on", which shows only at "do". Deleting that leaves a second error at "done".
    const NO_OPENER: &str = "cue do hop spin kick slide done.";

    #[test]
    fn a_costlier_repair_wins_if_a_long_clean_run_follows_it() {
        let recovered = Dance.figures().recover(&(NO_OPENER.to_owned() + &" bow.".repeat(15)));
        let message = r#"1:5: expected MOVE, ".", "(", "[" or "on", found "do"; inserted "on" MOVE"#;
        assert_eq!(messages(&recovered), [message]);
        let figures = recovered.value.unwrap();
        assert_eq!(figures[0], "cue a:<hop spin kick slide>");
        assert_eq!(figures[1..], ["bow"; 15]);
    }

    #[test]
    fn the_cheapest_repair_stands_without_that_evidence() {
        let recovered = Dance.figures().recover(NO_OPENER);
        let found: Vec<_> = recovered.errors.iter().map(Error::found).collect();
        assert_eq!(found, [Some("do"), Some("done")]);
        assert_eq!(recovered.value.unwrap(), ["cue hop spin kick slide"]);
    }

    #[test]
    #[ignore = "takes seconds"]
    fn every_mistake_in_a_long_right_recursive_list_is_repaired() {
        const MISTAKES: usize = 1000;
        let recovered = Dance.rhythm().recover(&("!!!!]".repeat(MISTAKES) + "!!!!."));
        assert_eq!(recovered.errors.len(), MISTAKES);
        for (index, error) in recovered.errors.iter().enumerate() {
            assert_eq!(error.kind(), ErrorKind::UnexpectedToken);
            assert_eq!(edits(error), [(5 * index + 4..5 * index + 5, "")]);
        }
        assert_eq!(recovered.value, Some(4 * MISTAKES + 4));
    }
});

pub struct Word<'a>(&'a str);

/// Each run of letters and digits, and each other character but a space.
fn words(text: &str) -> Vec<(Word<'_>, Range<usize>)> {
    let mut words = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let len = text[start..].bytes().take_while(u8::is_ascii_alphanumeric).count().max(1);
        let span = start..start + len;
        if &text[span.clone()] != " " {
            words.push((Word(&text[span.clone()]), span));
        }
        start += len;
    }
    words
}

under!(external: engines {
    pub struct Laps;

    extern Word<'input> {
        "run" = Word("run"),
        "laps" = Word("laps"),
        ";" = Word(";"),
        NUM -> u32 = Word(digits) if digits.parse::<u32>().is_ok() => digits.parse().unwrap(),
    }

    pub rule plan -> Vec<u32> { ("run" NUM "laps" ";")* }
} {
    #[test]
    fn found_is_none_because_the_parser_never_sees_the_text() {
        let error = Laps.plan().parse_tokens(words("run laps")).unwrap_err();
        assert_eq!(error.span().range(), 4..8);
        assert_eq!(error.found(), None);
    }

    #[test]
    fn the_edits_mend_the_text_that_the_tokens_came_from() {
        let text = "run 1; run 2 laps;; run 3 laps; run 4 laps";
        let recovered = Laps.plan().recover_tokens(words(text));
        let all: Vec<_> = recovered.errors.iter().map(edits).collect();
        // The parser cannot see what follows an edit, so it adds a space wherever a word might.
        assert_eq!(all, [[(5..5, " laps ")], [(18..19, " ")], [(42..42, ";")]]);

        let mended = repaired(text, &recovered);
        assert_eq!(mended, "run 1 laps ; run 2 laps;  run 3 laps; run 4 laps;");
        assert_eq!(Laps.plan().parse_tokens(words(&mended)).unwrap(), [1, 2, 3, 4]);
        assert_eq!(recovered.value.unwrap(), [1, 2, 3, 4]);
    }

    #[test]
    fn there_are_no_edits_where_a_token_with_a_value_is_missing() {
        let recovered = Laps.plan().recover_tokens(words("run"));
        assert_eq!(recovered.errors.len(), 1);
        assert_eq!(edits(&recovered.errors[0]), []);
        assert_eq!(recovered.value, None);
    }
});

under!(spacing: engines {
    pub struct Fields;

    skip " ";
    token INDEX = r"[0-9]+";
    token DECIMAL = r"[0-9]+\.[0-9]+";
    #[push(tight)]
    token HASH = "#";
    mode tight {
        token TAG = "tag";
        #[pop]
        token WORD = r"[a-z]+";
    }

    pub rule field { "row" ("." INDEX)+ => (), DECIMAL => (), "#" TAG WORD => () }
} {
    #[test]
    fn a_space_keeps_three_tokens_from_becoming_one() {
        for (text, wanted) in [("row.1.", "row.1. 0"), ("row.1..2", "row.1. 2"), ("row.1.@2", "row.1. 2")] {
            assert_eq!(repaired(text, &Fields.field().recover(text)), wanted);
            Fields.field().parse(wanted).unwrap();
        }
    }

    #[test]
    fn there_is_no_quick_fix_where_no_space_can_part_two_tokens() {
        let recovered = Fields.field().recover("#tag");
        assert_eq!(messages(&recovered), ["1:5: expected WORD, found end of input; inserted WORD"]);
        assert_eq!(edits(&recovered.errors[0]), []);
    }
});

under!(chunk: [lr1 ll1] {
    pub struct Chunk;

    skip " ";
    token NAME = r"[a-z]";

    pub rule block { statement* ("return" list1<value, ",">)? => () }
    rule statement { "local" NAME "=" value => (), "do" block "end" => () }
    rule value { NAME => (), "function" "(" "self" ")" block "end" => (), "{" list<value, ","> "}" => () }
} {
    #[test]
    fn a_repair_that_opens_something_ends_a_cascade() {
        // Nothing may follow the `return` but another value, and statements fit only in a function.
        let text = "return x".to_owned() + &" local y = z".repeat(40) + " end";
        let recovered = Chunk.block().recover(&text);
        assert_eq!(recovered.errors.len(), 1, "{:#?}", messages(&recovered));
        assert!(repaired(&text, &recovered).starts_with("return x,function(self) local y"));
    }

    #[test]
    fn mistakes_that_lie_close_together_keep_their_own_repairs() {
        let text = "local a b local c = = d".to_owned() + &" local y = z".repeat(40);
        let recovered = Chunk.block().recover(&text);
        assert_eq!(recovered.errors.iter().map(edits).collect::<Vec<_>>(), [[(7..7, "=")], [(20..21, "")]]);
    }
});
