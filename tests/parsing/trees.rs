//! `tree`.

use grammar::{Node, NodeKind, WalkEvent};

under!(trees: all {
    pub struct Calls;

    skip r"\s+";
    skip r"#[^\n]*";
    token NAME = r"[a-z]+";
    token STRING = r#""[^"]*""#;

    pub rule call -> u8 { call arguments => panic!("no action runs"), atom => 0 }
    rule arguments { "(" list<call, ","> ")" }
    #[inline]
    rule atom { NAME, STRING }
} {
    #[test]
    fn shows_only_the_users_rules_and_holds_skipped_text() {
        let outline = [
            "call 0..14",
            "  skip 0..3 \"\\u{feff}\"",
            "  call 3..4",
            "    NAME 3..4 \"f\"",
            "  skip 4..5 \" \"",
            "  arguments 5..11",
            "    \"(\" 5..6",
            "    call 6..7",
            "      NAME 6..7 \"a\"",
            "    \",\" 7..8",
            "    skip 8..9 \" \"",
            "    call 9..10",
            "      NAME 9..10 \"b\"",
            "    \")\" 10..11",
            "  skip 11..13 \"#c\"",
            "  skip 13..14 \"\\n\"",
        ];
        let tree = Calls.call().tree("\u{feff}f (a, b)#c\n");
        assert_eq!(tree.to_string().lines().collect::<Vec<_>>(), outline);
        assert_eq!((tree.left_parse(), tree.right_parse()), (vec![1, 2, 3, 2, 2], vec![2, 2, 2, 3, 1]));
    }

    #[test]
    fn can_be_walked_up_and_down() {
        let tree = Calls.call().tree("f(a, bc)");
        let leaf = tree.node_at(6).unwrap();
        assert_eq!((leaf.kind(), leaf.name(), leaf.text()), (NodeKind::Token, "NAME", "bc"));
        let ancestors: Vec<_> = std::iter::successors(leaf.parent(), |node| node.parent()).map(|node| node.text()).collect();
        assert_eq!(ancestors, ["bc", "(a, bc)", "f(a, bc)"]);
        assert_eq!(tree.root().children().map(|node| node.name()).collect::<Vec<_>>(), ["call", "arguments"]);
        assert_eq!(tree.node_at(8), None);
    }

    #[test]
    fn holds_what_recovery_did() {
        let tree = Calls.call().tree("f(a ?, b, c");
        let marks: Vec<_> = tree.root().descendants().filter(|node| matches!(node.kind(), NodeKind::Error | NodeKind::Missing)).map(|node| node.to_string()).collect();
        assert_eq!((marks, tree.errors().len()), (vec!["error 4..5".to_owned(), "missing \")\" 11..11".to_owned()], 2));
    }

    #[test]
    fn has_siblings_ancestors_and_tokens() {
        let tree = Calls.call().tree("f(a, g(b))");
        let comma = tree.node_at(3).unwrap();
        assert_eq!([comma.prev_sibling(), comma.next_sibling()].map(|node| node.unwrap().text()), ["a", " "]);
        assert_eq!((tree.node_at(1).unwrap().prev_sibling(), tree.root().next_sibling()), (None, None));
        assert_eq!(comma.ancestors().map(Node::name).collect::<Vec<_>>(), ["arguments", "call"]);
        assert_eq!(tree.root().tokens().map(Node::text).collect::<String>(), "f(a,g(b))");
    }

    #[test]
    fn a_walk_enters_and_leaves_only_the_node_and_what_is_in_it() {
        let tree = Calls.call().tree("f(a)()");
        let events: Vec<_> = tree.node_at(2).unwrap().parent().unwrap().walk().collect();
        let [call, name] = [tree.node_at(2).unwrap().parent().unwrap(), tree.node_at(2).unwrap()];
        assert_eq!(events, [WalkEvent::Enter(call), WalkEvent::Enter(name), WalkEvent::Leave(name), WalkEvent::Leave(call)]);
    }

    #[test]
    fn only_the_nodes_around_an_error_have_it() {
        let tree = Calls.call().tree("f(a)(b ?)(c)");
        let arguments = tree.root().descendants().filter(|node| node.name() == "arguments");
        assert_eq!(arguments.map(Node::has_error).collect::<Vec<_>>(), [false, true, false]);
        assert!(tree.root().has_error() && !Calls.call().tree("f(a)").root().has_error());
    }

    #[test]
    fn dot_escapes_the_text() {
        assert!(Calls.call().tree("\"\\N\n&lt;\"").to_dot().contains(r#"label="STRING\n\"\\N\\n&amp;lt;\"""#));
    }

    #[test]
    fn nothing_recurses_on_a_deep_tree() {
        let text = "f".to_owned() + &"()".repeat(30_000);
        let tree = Calls.call().tree(&text);
        assert_eq!((tree.text(), tree.right_parse().len()), (text.as_str(), 60_001));
        assert!(tree.to_string().len() < 150 * tree.root().descendants().len() && tree.to_dot().ends_with("}\n"));
    }
});
