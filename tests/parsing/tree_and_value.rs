//! `tree_and_value`.

use grammar::{ErrorKind, NodeKind, Recovery};

under!(sums: engines {
    #[derive(Default, Debug, PartialEq)]
    pub struct Sums<'input> {
        seen: Vec<&'input str>,
    }

    skip " ";
    token NUM = r"[0-9]+";

    pub rule sum -> u8 { a:sum "+" b:term => a.saturating_add(b), term }

    rule term -> u8 {
        digits:NUM => {
            self.seen.push(digits);
            if digits == "0" {
                soft_error!("a needless zero");
            }
            digits.parse()?
        }
        "(" sum ")",
        "[" error "]" => 0,
    }
} {
    #[test]
    fn gives_what_recover_and_tree_give() {
        let words = ["1", "0", "300", "+", "+", "(", ")", "[", "]", "?", " "];
        let mut random = fastrand::Rng::with_seed(1);
        for recovery in [Recovery::Repair, Recovery::Panic].repeat(60) {
            let text: String = (0..random.usize(..9)).map(|_| words[random.usize(..words.len())]).collect();
            let (mut together, mut apart) = (Sums::default(), Sums::default());
            let both = together.sum().recovery(recovery).tree_and_value(&text);
            let recovered = apart.sum().recovery(recovery).recover(&text);
            let tree = apart.sum().recovery(recovery).tree(&text);

            assert_eq!((both.value, together), (recovered.value, apart), "{text}");
            assert_eq!(format!("{:?}", both.errors), format!("{:?}", recovered.errors), "{text}");
            assert_eq!(both.tree.to_string(), tree.to_string(), "{text}");
            assert_eq!(format!("{:?}", both.tree.errors()), format!("{:?}", tree.errors()), "{text}");
        }
    }

    #[test]
    fn a_failed_action_costs_the_value_and_none_of_the_tree() {
        let both = Sums::default().sum().tree_and_value("1 + 300 + 2");
        assert_eq!((both.value, both.errors[0].kind(), both.errors[0].found()), (None, ErrorKind::Action, Some("300")));
        let leaves = both.tree.root().descendants().filter(|node| node.kind() != NodeKind::Rule);
        assert_eq!(leaves.map(|leaf| leaf.text()).collect::<Vec<_>>(), ["1", " ", "+", " ", "300", " ", "+", " ", "2"]);
        assert!(both.tree.errors().is_empty());
    }

    #[test]
    fn a_limit_leaves_the_rest_of_the_text_in_the_tree() {
        let text = "(".repeat(40) + "1";
        let both = Sums::default().sum().max_depth(10).tree_and_value(&text);
        assert_eq!((both.value, both.errors[0].kind()), (None, ErrorKind::TooDeep));
        assert_eq!(both.tree.to_string(), Sums::default().sum().max_depth(10).tree(&text).to_string());
    }
});
