//! `Error::is_incomplete`.

/// A block ends with as many tildes as it starts with.
fn fenced(rest: &str, matched: usize) -> Option<usize> {
    let (fence, body) = rest.split_at(matched);
    body.find(fence).map(|len| len + 2 * matched)
}

under!(pipeline: engines {
    pub struct Pipeline;

    skip r"\s+";
    skip r"\(\*([^*]|\*+[^*)])*\*+\)";
    token NAME = r"[a-z]+";
    token SIZE = r"[0-9]+(\.[0-9]+)?";
    token STRING = r"'[^'\n]*'";
    #[scan(fenced)]
    token BLOCK = r"~+";

    pub rule stages { list1<stage, "==>"> }
    rule stage { NAME ("(" list<(SIZE | STRING | BLOCK | "*"), ","> ")")? }
} {
    /// Checks that `start` is incomplete, and that `rest` does mend it.
    #[track_caller]
    fn assert_incomplete(start: &str, rest: &str) {
        let error = Pipeline.stages().parse(start).unwrap_err();
        assert!(error.is_incomplete(), "{error}");
        assert!(Pipeline.stages().recover(start).errors[0].is_incomplete(), "{error}");
        Pipeline.stages().parse(&format!("{start}{rest}")).unwrap();
    }

    #[track_caller]
    fn assert_hopeless(text: &str) {
        let error = Pipeline.stages().parse(text).unwrap_err();
        assert!(!error.is_incomplete(), "{error}");
        assert!(!Pipeline.stages().recover(text).errors[0].is_incomplete(), "{error}");
    }

    #[test]
    fn an_unclosed_comment_is_incomplete_though_its_start_lexes_as_other_tokens() {
        assert_incomplete("sort (* by size", " *)");
        assert_incomplete("sort ==> (* then", " *) print");
        assert_incomplete("sort (* ) ) ?", " *)");
    }

    #[test]
    fn the_message_names_the_unclosed_comment() {
        let error = Pipeline.stages().parse("sort (* by size").unwrap_err();
        assert_eq!(error.to_string(), r#"1:9: expected "," or ")", found "by", in the unclosed "(* by size""#);
    }

    #[test]
    fn an_unclosed_scan_token_is_incomplete() {
        assert_incomplete("run(~~ ls ~\n", "~~)");
    }

    #[test]
    fn a_token_that_is_cut_short_is_incomplete() {
        assert_incomplete("sort ==", "> print");
        assert_incomplete("grep('nee", "dle')");
        assert_incomplete("scale(1.", "5)");
    }

    #[test]
    fn every_prefix_of_a_sentence_is_a_sentence_or_incomplete() {
        let text = "cut(*, 2.25, 'a b') (* (then) **) ==> run(~~ ~ls ~~ (**)) ==> print";
        Pipeline.stages().parse(text).unwrap();
        for end in 0..text.len() {
            if let Err(error) = Pipeline.stages().parse(&text[..end]) {
                assert!(error.is_incomplete(), "{:?}: {error}", &text[..end]);
            }
        }
    }

    #[test]
    fn an_unfinished_token_that_could_not_come_there_is_not_incomplete() {
        assert_hopeless("grep 'nee");
        assert_hopeless("run ~~ ls");
        assert_hopeless("scale(1 ==");
    }

    #[test]
    fn a_token_that_is_broken_before_the_end_is_not_incomplete() {
        assert_hopeless("grep('nee\n");
        assert_hopeless("sort == ");
        assert_hopeless("sort ?");
    }

    #[test]
    fn an_error_outside_a_comment_is_not_incomplete() {
        assert_hopeless("sort ) (* by size");
        assert_hopeless("sort (* by size *) )");
    }
});
