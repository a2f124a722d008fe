//! Trees over the tokens of an `extern` lexer, and empty tokens in trees.

use grammar::{NodeKind, Recovery, Tree};

/// The leaves that are of this kind, each as it displays.
fn leaves(tree: &Tree, kind: NodeKind) -> Vec<String> {
    tree.root().descendants().filter(|node| node.kind() == kind).map(|node| node.to_string()).collect()
}

under!(blocks: engines {
    pub struct Blocks;

    extern char { WORD = 'w', INDENT = '>', DEDENT = '<', "!" = '!' }

    pub rule items { item* }
    rule item { WORD block?, "!" error "!" }
    rule block { INDENT items DEDENT }
} {
    #[test]
    fn gaps_are_skipped_text_and_empty_tokens_keep_their_places_in_them() {
        let tokens = [('w', 1..2), ('>', 3..3), ('w', 5..6), ('>', 6..6), ('<', 7..7), ('<', 7..7), ('w', 7..8)];
        let outline = [
            "items 0..9",
            "  skip 0..1 \" \"",
            "  item 1..7",
            "    WORD 1..2 \"a\"",
            "    skip 2..3 \"\\n\"",
            "    block 3..7",
            "      INDENT 3..3",
            "      skip 3..5 \"  \"",
            "      items 5..7",
            "        item 5..7",
            "          WORD 5..6 \"b\"",
            "          block 6..7",
            "            INDENT 6..6",
            "            items 6..6",
            "            skip 6..7 \"\\n\"",
            "            DEDENT 7..7",
            "      DEDENT 7..7",
            "  item 7..8",
            "    WORD 7..8 \"c\"",
            "  skip 8..9 \"\\n\"",
        ];
        let tree = Blocks.items().tree_tokens(" a\n  b\nc\n", tokens);
        assert_eq!(tree.to_string().lines().collect::<Vec<_>>(), outline);
        assert_eq!((tree.node_at(3).unwrap().name(), tree.node_at(7).unwrap().name()), ("skip", "WORD"));
    }

    #[test]
    fn only_an_inserted_token_is_missing() {
        let tree = Blocks.items().tree_tokens("a\n b", [('w', 0..1), ('>', 3..3), ('w', 3..4)]);
        assert_eq!(leaves(&tree, NodeKind::Missing), ["missing DEDENT 4..4"]);
        assert_eq!((tree.errors()[0].line(), tree.errors()[0].column()), (Some(2), Some(3)));
    }

    #[test]
    fn spans_that_do_not_fit_are_adjusted() {
        let spans = [(0, 2), (1, 3), (5, 4), (0, 0), (6, 99), (usize::MAX, usize::MAX)];
        let tree = Blocks.items().tree_tokens("aéb cd", spans.map(|(start, end)| ('w', start..end)));
        let words = ["WORD 0..3 \"aé\"", "WORD 3..3", "WORD 5..5", "WORD 5..5", "WORD 6..7 \"d\"", "WORD 7..7"];
        assert_eq!(leaves(&tree, NodeKind::Token), words);
    }

    #[test]
    fn what_a_limit_leaves_unread_is_an_error() {
        let tokens = (0..40).flat_map(|at| [('w', at..at + 1), ('>', at + 1..at + 1)]);
        let text = "a".repeat(40);
        let tree = Blocks.items().max_depth(8).tree_tokens(&text, tokens);
        assert_eq!((tree.node_at(39).unwrap().kind(), leaves(&tree, NodeKind::Skipped).len()), (NodeKind::Error, 0));
    }

    #[test]
    fn any_tokens_give_a_lossless_tree() {
        let text = "\u{feff}é ab €€ cd\n ef g";
        let mut random = fastrand::Rng::with_seed(1);
        for recovery in [Recovery::Repair, Recovery::Panic].repeat(100) {
            let mut tokens = Vec::new();
            for at in (0..random.usize(..12)).map(|index| 2 * index) {
                let kind = random.choice(['w', 'w', '>', '<', '!', '?']).unwrap();
                tokens.push((kind, at + random.usize(..3)..at + random.usize(..4)));
            }
            let tree = Blocks.items().recovery(recovery).tree_tokens(text, tokens.clone());
            let with_text = tree.root().descendants().filter(|node| matches!(node.kind(), NodeKind::Token | NodeKind::Skipped));
            assert_eq!(with_text.map(|node| node.text()).collect::<String>(), text, "{tokens:?}");
            assert_eq!(leaves(&tree, NodeKind::Token).len(), tokens.len(), "{tokens:?}");
            assert_eq!(tree.errors().len(), Blocks.items().recovery(recovery).recover_tokens(tokens).errors.len());
        }
    }
});
