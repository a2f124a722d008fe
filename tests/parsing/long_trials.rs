//! What the parser remembers of a long chain of reductions is forgotten once the stack changes.

under!(quotes: engines {
    pub struct Replies;

    token NOTE = r"\{[^}]*\}";

    pub rule thread { (reply "{")* => () }
    rule reply { ">" reply => (), "." => (), "!" reply NOTE => () }
} {
    // At the first "{" the lexer asks whether a NOTE could come, which reduces the whole first reply.
    #[test]
    fn after_the_lexer_has_asked_about_a_token() {
        for len in [86, 200] {
            let text = format!("{}.{{{}!{}.", ">".repeat(len), ">".repeat(len / 2), ">".repeat(len / 2 - 1));
            assert_eq!(Replies.thread().expected_after(&text).unwrap(), ["NOTE"]);
        }
    }
});

under!(empties: engines {
    pub struct Padding;

    pub rule line { item }
    rule item { "-" item => (), none none pad => (), "<" "<" pad ">" => () }
    rule pad { wide => () }
    rule wide {
        none none none none none none none none none none none none none none none none none none none none
        none none none none none none none none none none none none none none none none none none none none
        none none none none none none none none none none none none none none none none none none none none => ()
    }
    rule none { () => () }
} {
    #[test]
    fn after_a_token_that_made_many_reductions_is_rejected() {
        for len in 0..140 {
            let text = format!("{}><<>", "-".repeat(len));
            let errors = Padding.line().recover(&text).errors;
            let [error] = &errors[..] else { panic!("{len}: {errors:?}") };
            assert!(error.to_string().ends_with(r#"; deleted ">""#), "{len}: {error}");
        }
    }
});
