//! Under `recover`, an action's error is reported unless the action was given invented text.

use crate::outcome::messages;

under!(ledger: all {
    pub struct Ledger;

    skip " ";
    token NUM = r"[1-9][0-9]*";

    pub rule balance -> u8 {
        balance:balance cost:entry => balance.checked_sub(cost).ok_or("overdrawn")?,
        "open" amount:NUM "." => amount.parse()?,
    }
    rule entry -> u8 {
        "pay" amount:NUM "." => amount.parse().map_err(|_| "too dear")?,
        "page" NUM "." => 0,
    }
} {
    #[test]
    fn it_is_reported_after_an_inserted_literal() {
        let recovered = Ledger.balance().recover("open 5. pay 2 pay 1. pay 9.");
        assert_eq!(messages(&recovered), [r#"1:15: expected ".", found "pay"; inserted ".""#, "1:1: overdrawn"]);
        assert_eq!(recovered.value, None);
    }

    #[test]
    fn it_is_reported_when_its_own_alternative_has_an_inserted_literal() {
        let recovered = Ledger.balance().recover("open 5. pay 300");
        let inserted = r#"1:16: expected ".", found end of input; inserted ".""#;
        assert_eq!(messages(&recovered), [inserted, "1:9: too dear"]);
    }

    #[test]
    fn it_is_reported_after_invented_text_that_no_action_read() {
        let recovered = Ledger.balance().recover("open 5. page . pay 9.");
        assert_eq!(messages(&recovered), [r#"1:14: expected NUM, found "."; inserted NUM"#, "1:1: overdrawn"]);
    }

    #[test]
    fn it_is_reported_next_to_a_value_that_holds_invented_text() {
        let recovered = Ledger.balance().recover("open 5. pay . pay 300.");
        assert_eq!(messages(&recovered), [r#"1:13: expected NUM, found "."; inserted NUM"#, "1:15: too dear"]);
    }

    #[test]
    fn it_is_not_reported_of_a_value_made_from_invented_text_many_reductions_before() {
        let recovered = Ledger.balance().recover("open . page 1. page 2. pay 9.");
        assert_eq!(messages(&recovered), [r#"1:6: expected NUM, found "."; inserted NUM"#]);
        assert_eq!(recovered.value, None);
    }
});
