//! Every method on deep input, on a thread of 128 KiB. An overflow aborts the whole test program.
//!
//! The values are numbers, because dropping a deep value would recurse in the test's own code.

use grammar::{ErrorKind, Recovery};
use std::ops::Range;

/// Recursing once for each level would leave a frame about a dozen bytes.
const DEPTH: usize = 10_000;

fn on_small_stack(test: fn()) {
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap();
    thread.join().unwrap();
}

/// Brackets around a right-recursive chain, each `DEPTH` deep.
fn deep() -> String {
    "{".repeat(DEPTH) + &"&".repeat(DEPTH) + "0" + &"}".repeat(DEPTH)
}

/// The same, with one token too many at the deepest point.
fn damaged() -> String {
    deep().replace('0', "00")
}

fn tokens(text: &str) -> impl Iterator<Item = (char, Range<usize>)> {
    text.char_indices().map(|(at, token)| (token, at..at + 1))
}

under!(text: all {
    pub struct Boxes;

    pub rule depth -> usize { "{" inner:depth "}" => inner + 1, "&" inner:depth => inner + 1, "0" => 0 }
} {
    #[test]
    fn parse_gives_the_value_or_the_error() {
        on_small_stack(|| {
            assert_eq!(Boxes.depth().max_depth(usize::MAX).parse(&deep()).unwrap(), 2 * DEPTH);
            let error = Boxes.depth().max_depth(usize::MAX).parse(&damaged()).unwrap_err();
            assert_eq!(error.span().start, 2 * DEPTH + 1);
            assert_eq!(Boxes.depth().max_depth(DEPTH / 2).parse(&deep()).unwrap_err().kind(), ErrorKind::TooDeep);
        });
    }

    #[test]
    fn recover_mends_the_deepest_point() {
        on_small_stack(|| {
            for recovery in [Recovery::Repair, Recovery::Panic] {
                let recovered = Boxes.depth().max_depth(usize::MAX).recovery(recovery).recover(&damaged());
                assert_eq!(recovered.errors.len(), 1);
                assert_eq!(recovered.value, Some(2 * DEPTH));
            }
        });
    }

    #[test]
    fn a_tree_is_built_walked_and_dropped() {
        on_small_stack(|| {
            let text = damaged();
            let tree = Boxes.depth().max_depth(usize::MAX).tree(&text);
            assert_eq!(tree.errors().len(), 1);
            assert_eq!(tree.left_parse().len(), 2 * DEPTH + 1);
            let ancestors = std::iter::successors(tree.node_at(2 * DEPTH).unwrap().parent(), |node| node.parent());
            assert_eq!(ancestors.count(), 2 * DEPTH + 1);
        });
    }

    #[test]
    fn trace_and_expected_after_read_to_the_end() {
        on_small_stack(|| {
            let text = deep();
            assert_eq!(Boxes.depth().max_depth(usize::MAX).trace(&text).actions().last(), Some("accept"));
            let expected = Boxes.depth().max_depth(usize::MAX).expected_after(&text[..=2 * DEPTH]);
            assert_eq!(expected.unwrap(), [r#""}""#]);
        });
    }
});

under!(external: engines {
    pub struct Boxes;

    extern char { "{" = '{', "}" = '}', "&" = '&', "0" = '0' }

    pub rule depth -> usize { "{" inner:depth "}" => inner + 1, "&" inner:depth => inner + 1, "0" => 0 }
} {
    #[test]
    fn the_token_methods_give_the_value() {
        on_small_stack(|| {
            assert_eq!(Boxes.depth().max_depth(usize::MAX).parse_tokens(tokens(&deep())).unwrap(), 2 * DEPTH);

            let recovered = Boxes.depth().max_depth(usize::MAX).recover_tokens(tokens(&damaged()));
            assert_eq!(recovered.errors.len(), 1);
            assert_eq!(recovered.value, Some(2 * DEPTH));

            let mut boxes = Boxes;
            let mut parser = boxes.depth().max_depth(usize::MAX).push();
            for (token, span) in tokens(&deep()) {
                parser.feed(token, span).unwrap();
            }
            assert_eq!(parser.finish().unwrap(), 2 * DEPTH);
        });
    }
});

under!(with_conflicts: [backtracking] {
    pub struct Boxes;

    // No lookahead tells the two rules apart, so the first fails only at the last token.
    pub rule either -> usize { unused "!" => 0, depth }
    rule unused { "{" unused "}", "&" unused, "0" }
    rule depth -> usize { "{" inner:depth "}" => inner + 1, "&" inner:depth => inner + 1, "0" => 0 }
} {
    #[test]
    fn the_search_backs_out_of_a_deep_match() {
        on_small_stack(|| {
            let text = deep();
            assert_eq!(Boxes.either().parse(&text).unwrap(), 2 * DEPTH);
            assert_eq!(Boxes.either().tree(&text).left_parse().len(), 2 * DEPTH + 2);
            assert_eq!(Boxes.either().parse(&damaged()).unwrap_err().span().start, 2 * DEPTH + 1);
        });
    }
});
