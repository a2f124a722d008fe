//! `recover` and `tree` on alternatives that start alike, where a token is shifted before its rule is known.

use crate::outcome::messages;

under!(clock: all {
    pub struct Clock;

    token NUM = r"[0-9]+";

    pub rule time -> String {
        hour:hour minutes:minutes => format!("{minutes} past {hour}"),
        hour:hour ":" "sharp" => format!("{hour} sharp"),
    }
    rule hour -> &'input str { NUM }
    rule minutes -> &'input str { ":" NUM }
} {
    #[test]
    fn valid_input_is_recovered_when_the_prefix_reaches_into_a_second_rule() {
        for (text, value) in [("9:40", "40 past 9"), ("9:sharp", "9 sharp")] {
            let recovered = Clock.time().recover(text);
            assert_eq!(messages(&recovered), [""; 0]);
            assert_eq!(recovered.value.unwrap(), value);
        }
    }

    #[test]
    fn the_tree_has_the_shared_token_under_the_rule_that_matched_it() {
        let tree = Clock.time().tree("9:40");
        let children: Vec<_> = tree.root().children().map(|node| (node.name(), node.text())).collect();
        assert_eq!(children, [("hour", "9"), ("minutes", ":40")]);
        assert!(tree.errors().is_empty());
    }
});

// NUM is read only as the last symbol of an alternative, so `parse` needs no stack for its text.
under!(popped: all {
    pub struct Clock;

    token NUM = r"[0-9]+";

    pub rule slot -> String {
        hour:hour error "h" => format!("about {hour}"),
        NUM "-" NUM "-" NUM "m" => "a range".into(),
    }
    rule hour -> &'input str { NUM }
} {
    #[test]
    fn an_action_gets_its_own_tokens_text_after_later_tokens_are_popped() {
        for text in ["9-11h", "9-11-30h"] {
            let recovered = Clock.slot().recover(text);
            assert_eq!(recovered.errors.len(), 1, "{text}");
            assert_eq!(recovered.value.unwrap(), "about 9", "{text}");
        }
    }
});
