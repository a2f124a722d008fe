//! Tokens that the struct makes out of others.

use crate::outcome::messages;

under!(scopes: all {
    #[derive(Default)]
    pub struct Scopes<'input> {
        types: Vec<&'input str>,
    }

    skip " ";
    token NAME = r"[a-z]+";
    #[name("a type")]
    token TYPE = NAME if self.types.contains(&text);

    pub rule file -> String { all:stmt* => all.concat() }

    rule stmt -> String {
        "typedef" name:NAME ";" => {
            self.types.push(name);
            "t".into()
        }
        TYPE "*" NAME ";" => "d".into(),
        NAME "*" NAME ";" => "m".into(),
        // Whether the scope has ended depends on the token after it.
        outer:open inside:stmt* "}" "!"? => {
            self.types.truncate(outer);
            format!("({})", inside.concat())
        }
    }

    rule open -> usize { "{" => self.types.len() }
} {
    #[test]
    fn the_action_just_before_a_token_has_run_when_its_guard_is_asked() {
        assert_eq!(Scopes::default().file().parse("a * x; typedef a; a * x;").unwrap(), "mtd");
        assert_eq!(Scopes::default().file().parse("{ typedef a; a * x; } a * x;").unwrap(), "(td)m");
    }

    #[test]
    fn an_error_is_described_with_the_answers_that_the_parse_had() {
        let text = "typedef a; a * x; b * a;";
        let error = Scopes::default().file().parse(text).unwrap_err();
        assert_eq!(error.to_string(), r#"1:23: expected NAME, found "a""#);
        assert_eq!(Scopes::default().file().recover(text).errors[0].span(), error.span());
    }

    #[test]
    fn names_after_an_error_are_classed_rightly() {
        for (text, value) in [("; typedef t; t * x;", "td"), ("typedef t; a * b t * x; typedef u; u * x;", "tmdtd")] {
            let recovered = Scopes::default().file().recover(text);
            assert_eq!(recovered.errors.len(), 1, "{:?}", messages(&recovered));
            assert_eq!(recovered.value.unwrap(), value);
        }
    }

    #[test]
    fn no_quick_fix_inserts_a_name_that_a_guard_would_take() {
        let repairs = |text| Scopes::default().file().recover(text).errors[0].repairs().len();
        assert_eq!(repairs("typedef b; x * ;"), 1);
        assert_eq!(repairs("typedef a; x * ;"), 0);
    }

    #[test]
    #[ignore = "takes seconds"]
    fn a_repair_is_cut_short_if_its_own_moves_change_an_answer() {
        let words = ["typedef", "a", "b", ";", "*", "{", "}"];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let text = (0..10).map(|_| words[random.usize(..words.len())]).collect::<Vec<_>>().join(" ");
            let parsed = Scopes::default().file().parse(&text).err().map(|error| error.span());
            assert_eq!(Scopes::default().file().recover(&text).errors.first().map(|error| error.span()), parsed);
        }
    }

    #[test]
    fn a_tree_that_is_built_with_the_value_has_the_answers_that_the_actions_led_to() {
        let both = Scopes::default().file().tree_and_value("a * x; { typedef a; ; a * x; } a * x;");
        let names = both.tree.root().descendants().filter(|node| node.text() == "a").map(|node| node.name());
        assert_eq!(names.collect::<Vec<_>>(), ["NAME", "NAME", "TYPE", "NAME"]);
        assert_eq!((both.value.unwrap(), both.errors.len()), ("m(td)m".into(), 1));
    }

    #[test]
    fn where_no_action_runs_it_sees_the_struct_as_it_is() {
        let mut scopes = Scopes { types: vec!["a"] };
        let tree = scopes.file().tree("a * x; typedef b; b * x;");
        let names = tree.root().descendants().filter(|node| ["a", "b"].contains(&node.text())).map(|node| node.name());
        assert_eq!(names.collect::<Vec<_>>(), ["TYPE", "NAME", "NAME"]);
        assert!(scopes.file().trace("a * x;").error().is_none());
        assert!(scopes.file().trace("x * a;").error().is_some());
        assert!(scopes.file().expected_after("x * a").is_err());
    }
});

under!(several: engines {
    pub struct Words {
        allowed: bool,
    }

    skip " ";
    token NAME = r"[a-z]+";
    #[contextual]
    #[priority(1)]
    token HEX = r"[a-f]+";
    token SHORT = HEX if text.len() < 3;
    token ALLOWED = HEX if self.allowed;

    pub rule kinds -> Vec<&'static str> { kind* }
    rule kind -> &'static str { "#" SHORT => "short", "#" ALLOWED => "allowed", NAME => "name" }

    pub rule count -> usize { n:names SHORT => n }
    rule names -> usize { NAME rest:names => rest + 1, () => 0 }
} {
    #[test]
    fn the_first_guard_that_holds_decides_and_a_contextual_base_counts_for_its_readings() {
        assert_eq!(Words { allowed: true }.kinds().parse("#ab #abc ab").unwrap(), ["short", "allowed", "name"]);
        assert!(Words { allowed: false }.kinds().parse("#abc").is_err());
    }

    #[test]
    fn any_number_of_reductions_may_come_before_the_question() {
        assert_eq!(Words { allowed: false }.count().parse(&("x ".repeat(1000) + "a")).unwrap(), 1000);
    }
});

under!(stale: engines {
    #[derive(Default)]
    pub struct Blocks<'input> {
        types: Vec<&'input str>,
    }

    skip " ";
    token NAME = r"[a-z]+";
    token TYPE = NAME if self.types.contains(&text);

    pub rule file { stmt* }

    rule stmt {
        "do" "{" stmt* "}" => (),
        "do" ";" => (),
        "typedef" name:NAME ";" => self.types.push(name),
        TYPE NAME ";" => (),
        NAME ";" => (),
    }
} {
    #[test]
    fn a_name_declared_after_an_error_does_not_hide_the_best_repair() {
        let recovered = Blocks::default().file().recover("do typedef t; a; b; c; t x;");
        assert_eq!(messages(&recovered), [r#"1:4: expected "{" or ";", found "typedef"; inserted ";""#]);
    }
});
