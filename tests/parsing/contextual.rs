//! `#[contextual]` tokens in long input, and after an error.

use crate::outcome::messages;

under!(recipe: all {
    pub struct Recipe;

    skip " ";
    token WORD = r"[a-z]+";
    #[contextual]
    token POUR = "pour";
    #[contextual]
    token INTO = "into";
    #[contextual]
    token STIR = "stir";

    pub rule steps -> Vec<String> { (step ".")* }
    rule step -> String {
        "pour" what:WORD "into" pot:WORD => format!("{what}>{pot}"),
        "stir" pot:WORD => format!("~{pot}"),
    }

    // "into" ends the first list, so a table can reduce all of the second before it refuses that token.
    pub rule mix -> (usize, usize) { words "into" words }
    rule words -> usize { WORD rest:words => rest + 1, () => 0 }
} {
    // Were this quadratic, it would make five billion moves.
    #[test]
    #[ignore = "takes seconds"]
    fn refusing_a_token_after_each_item_of_a_right_recursive_list_is_linear() {
        const COUNT: usize = 100_000;
        let text = "salt oil into".to_owned() + &" into".repeat(COUNT);
        assert_eq!(Recipe.mix().parse(&text).unwrap(), (2, COUNT));
    }

    #[test]
    fn keywords_after_a_deleted_token_are_still_keywords() {
        let recovered = Recipe.steps().recover("stir pan. . pour oil into pan. stir wok.");
        assert_eq!(messages(&recovered), [r#"1:11: expected "pour", "stir" or end of input, found "."; deleted ".""#]);
        assert_eq!(recovered.value.unwrap(), ["~pan", "oil>pan", "~wok"]);
    }

    #[test]
    fn the_word_at_fault_becomes_a_keyword_after_an_insertion() {
        let recovered = Recipe.steps().recover("stir pan pour oil into pan. stir wok.");
        assert_eq!(messages(&recovered), [r#"1:10: expected ".", found "pour"; inserted ".""#]);
        assert_eq!(recovered.value.unwrap(), ["~pan", "oil>pan", "~wok"]);
    }

    #[test]
    fn one_spelling_is_a_word_and_then_a_keyword_after_an_insertion() {
        let recovered = Recipe.steps().recover("pour oil stir. stir pour. pour into into into.");
        assert_eq!(messages(&recovered), [r#"1:10: expected "into", found "stir"; inserted "into""#]);
        assert_eq!(recovered.value.unwrap(), ["oil>stir", "~pour", "into>into"]);
    }

    #[test]
    fn any_missing_keyword_or_full_stop_is_put_back() {
        let tokens: Vec<_> = "pour oil into pan . stir pan . pour egg into wok . stir wok .".split(' ').collect();
        for (index, token) in tokens.iter().enumerate() {
            if !["pour", "into", "stir", "."].contains(token) {
                continue;
            }
            let mut rest = tokens.clone();
            rest.remove(index);
            let text = rest.join(" ");
            let recovered = Recipe.steps().recover(&text);
            assert_eq!(recovered.errors.len(), 1, "{text}");
            assert_eq!(recovered.value.unwrap(), ["oil>pan", "~pan", "egg>wok", "~wok"], "{text}");
        }
    }
});
