//! When an `error` alternative is open, and how much it takes.

use crate::outcome::messages;
use grammar::{NodeKind, Tree};

/// The text of each error node.
fn discarded<'input>(tree: &Tree<'input>) -> Vec<&'input str> {
    let errors = tree.root().descendants().filter(|node| node.kind() == NodeKind::Error);
    errors.map(|node| node.text()).collect()
}

under!(orders: all {
    /// It holds the text, so that an action can show what was skipped.
    pub struct Orders<'input>(&'input str);

    skip " ";
    token WORD = r"[a-z]+";
    token NUM = r"[0-9]+";

    pub rule tables -> Vec<Vec<String>> { ("table" "[" dish* "]" "paid")* }
    rule dish -> String {
        amount:amount name:WORD "," => format!("{amount} {name}"),
        skipped:error "," => format!("?{}", &self.0[skipped.range()]),
    }
    rule amount -> &'input str { NUM, "<" amount ">", "<" error ">" => "some" }

    pub rule tip { ("<" NUM ">" | "<" error ">") "for" WORD }
    pub rule tips { ("<" NUM ">" | "<" error ">")+ "for" WORD }
} {
    #[test]
    fn the_list_before_it_is_kept() {
        let text = "table [1 tea, 2 eggs, 3 buns, ], 4 figs, ] paid";
        let recovered = Orders(text).tables().recover(text);
        assert_eq!(messages(&recovered), [r#"1:32: expected "paid", found ",""#]);
        assert_eq!(recovered.value.unwrap(), [["1 tea", "2 eggs", "3 buns", "?]", "4 figs"]]);
    }

    #[test]
    fn it_is_taken_inside_its_brackets() {
        let text = "table [<1 2> tea, 3 buns, ] paid";
        let recovered = Orders(text).tables().recover(text);
        assert_eq!(messages(&recovered), [r#"1:11: expected ">", found "2"; deleted "2""#]);
        assert_eq!(recovered.value.unwrap(), [["some tea", "3 buns"]]);
    }

    #[test]
    fn after_its_closing_bracket_the_one_around_it_is_taken() {
        let text = "table [<1> 2 tea, 3 buns, <4> figs, ] paid";
        let recovered = Orders(text).tables().recover(text);
        assert_eq!(messages(&recovered), [r#"1:12: expected WORD, found "2"; deleted "2" "tea""#]);
        assert_eq!(recovered.value.unwrap(), [["?<1> 2 tea", "3 buns", "4 figs"]]);
    }

    #[test]
    fn after_the_end_of_all_that_holds_it_the_text_is_repaired() {
        let text = "table [1 tea, ] paid, table [2 eggs, ] paid";
        let recovered = Orders(text).tables().recover(text);
        assert_eq!(messages(&recovered), [r#"1:21: expected "table" or end of input, found ","; deleted ",""#]);
        assert_eq!(recovered.value.unwrap(), [["1 tea"], ["2 eggs"]]);
    }

    #[test]
    fn in_a_group_it_is_taken_while_the_group_is_open() {
        let tree = Orders("").tip().tree("<1 2> for ann");
        assert_eq!(discarded(&tree), ["1 2"]);
        assert_eq!(tree.errors().len(), 1);
    }

    #[test]
    fn in_a_group_it_is_not_taken_once_the_group_has_closed() {
        for (text, stray) in [("<1> 2 for ann", "2"), ("<1> for for ann", "for"), ("<1> for ann >", ">")] {
            let tree = Orders("").tip().tree(text);
            assert_eq!(discarded(&tree), [stray], "{text}");
            assert_eq!(tree.errors().len(), 1, "{text}");
        }
    }

    #[test]
    fn in_a_repetition_it_takes_only_the_item_that_is_open() {
        let tree = Orders("").tips().tree("<1> <2 3> <4> <for 5> for ann");
        assert_eq!(discarded(&tree), ["2 3", "for 5"]);
        assert_eq!(tree.errors().len(), 2);
    }

    #[test]
    fn in_a_repetition_it_is_not_taken_after_an_item_has_closed() {
        for (text, stray) in [("<1> <2> 3 <4> for ann", "3"), ("<1> <2> for for ann", "for")] {
            let tree = Orders("").tips().tree(text);
            assert_eq!(discarded(&tree), [stray], "{text}");
            assert_eq!(tree.errors().len(), 1, "{text}");
        }
    }
});

under!(as_written: [ll1 recursive_descent backtracking] {
    #[parser(as_written)]
    pub struct Guests;

    skip " ";
    token WORD = r"[a-z]+";

    pub rule starred -> Vec<&'input str> { "[" guest* "]" "seated" }
    pub rule recursive -> String { "[" guests "]" "seated" }
    rule guests -> String { first:guest rest:guests => format!("{first};{rest}"), () => String::new() }
    rule guest -> &'input str { WORD ",", error "," => "?" }
} {
    #[test]
    fn the_repetition_before_it_is_kept() {
        let recovered = Guests.starred().recover("[ann, bob, ], eve, ] seated");
        assert_eq!(messages(&recovered), [r#"1:13: expected "seated", found ",""#]);
        assert_eq!(recovered.value.unwrap(), ["ann", "bob", "?", "eve"]);
    }

    #[test]
    fn a_bad_item_of_a_right_recursive_list_costs_only_that_item() {
        let recovered = Guests.recursive().recover("[ann, bob, joe ], eve, ] seated");
        assert_eq!(messages(&recovered), [r#"1:16: expected ",", found "]"; deleted "]""#]);
        assert_eq!(recovered.value.unwrap(), "ann;bob;?;eve;");
    }
});
