//! Fields, `#[collapse]`, and the typed views of `#[nodes]`.

use grammar::{Node, NodeKind, Recovery};

fn texts<'a>(nodes: impl Iterator<Item = Node<'a, 'a>>) -> Vec<&'a str> {
    nodes.map(Node::text).collect()
}

under!(calculator: [lr1 ll1] {
    #[nodes(pub mod ast)]
    pub struct Calc;

    skip " ";
    skip COMMENT = r"#.*";
    token NAME = r"[a-z]+";
    token NUM = r"[0-9]+";

    left "+" "-";
    left "*";

    pub rule expr {
        #[node(Binary)] left:expr operator:("+" | "-") right:expr,
        #[node(Binary)] left:expr operator:"*" right:expr,
        #[node(Call)] callee:NAME "(" arguments:list<expr, ","> ")",
        #[node(Num)] node:NUM => (),
        block,
        "?" r#type:NAME?,
    }

    rule block { "{" first:expr rest:(";" expr)* ("!" NAME)? "}" }
} {
    use ast::{Expr, Kind};

    fn value(expr: Expr) -> Option<i64> {
        Some(match expr {
            Expr::Binary(binary) => {
                let (left, right) = (value(binary.left()?)?, value(binary.right()?)?);
                match Kind::of(binary.operator()?)? {
                    Kind::Plus => left + right,
                    Kind::Minus => left - right,
                    _ => left * right,
                }
            }
            Expr::Call(call) => call.arguments().map(value).max()??,
            Expr::Num(number) => number.node_()?.text().parse().ok()?,
            Expr::Block(block) => value(block.rest().last().or(block.first())?)?,
            Expr::Other(_) => expr.r#type()?.text().len() as i64,
        })
    }

    fn evaluate(text: &str) -> Option<i64> {
        value(Expr::cast(Calc.expr().tree(text).root())?)
    }

    #[test]
    fn have_a_method_for_each_binding() {
        assert_eq!(evaluate("2 * max(1, 7 - 2, 3) + {1; 2; 40 !x} + {5} + ?abc"), Some(58));
    }

    #[test]
    fn give_nothing_for_what_is_missing_and_pass_over_errors() {
        assert_eq!((evaluate("1 +"), evaluate("?")), (None, None));
        assert_eq!((evaluate("1 % + 2"), evaluate("max(1, % 9, 3")), (Some(3), Some(9)));
    }

    #[test]
    fn are_their_nodes() {
        let tree = Calc.expr().tree("{1} + f() # c");
        for node in tree.root().descendants() {
            assert_eq!(Expr::cast(node).map(Expr::node), Some(node).filter(|node| node.name() == "expr"));
        }
        assert_eq!(size_of::<ast::Call>(), size_of::<Node>());
        let kinds: Vec<_> = tree.root().descendants().filter_map(Kind::of).collect();
        let left = [Kind::Binary, Kind::Expr, Kind::Block, Kind::OpenBrace, Kind::Num, Kind::NumToken, Kind::CloseBrace];
        let right = [Kind::Plus, Kind::Call, Kind::Name, Kind::OpenParen, Kind::CloseParen, Kind::Comment];
        assert_eq!(kinds, [&left[..], &right].concat());
    }

    #[test]
    fn refuse_the_nodes_of_another_grammar() {
        let tree = Damaged.kind().tree("(a: b)");
        assert!(tree.root().descendants().all(|node| Expr::cast(node).is_none() && Kind::of(node).is_none()));
    }
});

under!(lists: [lr1 backtracking] {
    pub struct Lists;

    skip " ";
    token A = "a";
    token B = "b";
    token C = "c";

    pub rule twice { first:(A B)+ second:(A C)+ }
    pub rule last { init:A* last:A }
    pub rule wide { "<" a:A? "1"? "2"? "3"? "4"? "5"? "6"? "7"? "," b:A? "8"? c:B? }
    pub rule entries { all:list_trailing<entry, ","> }

    #[inline]
    rule entry { key:A "=" value:B, value:C }
} {
    #[test]
    fn repetitions_of_the_same_symbol_are_told_apart() {
        let tree = Lists.twice().tree("ab ab ac");
        assert_eq!(texts(tree.root().fields("first")), ["a", "b", "a", "b"]);
        assert_eq!(texts(tree.root().fields("second")), ["a", "c"]);
        let tree = Lists.last().tree("aaa");
        assert_eq!((tree.root().fields("init").count(), tree.root().field("last").unwrap().span().start), (2, 2));
    }

    #[test]
    fn an_alternative_with_many_options_keeps_its_fields() {
        let tree = Lists.wide().tree("<37,ab");
        let found = ["a", "b", "c", "unknown"].map(|name| tree.root().field(name).map(Node::text));
        assert_eq!(found, [None, Some("a"), Some("b"), None]);
    }

    #[test]
    fn the_bindings_of_an_inline_rule_are_fields_of_its_user() {
        let tree = Lists.entries().tree("a=b, c,");
        assert_eq!(texts(tree.root().fields("value")), ["b", "c"]);
        assert_eq!(texts(tree.root().fields("all")), ["a", "=", "b", "c"]);
    }
});

under!(collapse: [lr1 ll1] {
    #[nodes(mod ast)]
    struct Levels;

    skip " ";
    token NUM = r"[0-9]+";

    #[collapse]
    pub rule sum { #[node(Add)] left:sum "+" right:power, power }
    #[collapse]
    rule power { #[node(Raise)] base:atom exponent:("^" power)? }
    #[collapse]
    rule atom { #[node(Number)] digits:NUM, #[node(Group)] "(" inner:sum ")" }
} {
    use ast::{Atom, Power, Sum};

    fn sum(view: Sum) -> Option<u32> {
        match view {
            Sum::Add(add) => Some(sum(add.left()?)? + power(add.right()?)?),
            Sum::Power(inner) => power(inner),
        }
    }

    fn power(Power::Raise(raise): Power) -> Option<u32> {
        let base = match raise.base()? {
            Atom::Number(number) => number.digits()?.text().parse().ok()?,
            Atom::Group(group) => sum(group.inner()?)?,
        };
        Some(base.pow(raise.exponent().map_or(Some(1), power)?))
    }

    #[test]
    fn hides_a_node_with_one_child_but_never_the_root() {
        let names = |text| Levels.sum().tree(text).root().descendants().map(Node::name).collect::<Vec<_>>();
        assert_eq!(names("1"), ["sum", "NUM"]);
        assert_eq!(names("1+2^3"), ["sum", "NUM", "\"+\"", "power", "NUM", "\"^\"", "NUM"]);
        assert_eq!(names("(1)"), ["sum", "atom", "\"(\"", "NUM", "\")\""]);
        assert_eq!(Levels.sum().tree(" 1 %").root().alternative(), Some(2));
    }

    #[test]
    fn a_view_stands_for_the_child_that_is_left() {
        for (text, wanted) in [("7", 7), ("2^3", 8), ("(1+2)^2+(4)+1", 14), ("1 + % 2", 3)] {
            assert_eq!(Sum::cast(Levels.sum().tree(text).root()).and_then(sum), Some(wanted), "{text}");
        }
    }

    #[test]
    fn the_view_of_the_root_is_of_the_root() {
        let tree = Levels.sum().tree("1");
        assert_eq!(Sum::cast(tree.root()).map(Sum::node), Some(tree.root()));
    }

    #[test]
    fn fields_hold_the_child_that_is_left() {
        let tree = Levels.sum().tree("1+2^3");
        assert_eq!(["left", "right"].map(|name| tree.root().field(name).unwrap().name()), ["NUM", "power"]);
    }
});

grammar::grammar! {
    #[parser(ll1)]
    #[nodes(mod nodes)]
    struct Damaged;

    skip " ";
    token NAME = r"[a-z]+";

    pub rule kind { "(" before:NAME+ ":" after:NAME ")" skipped:(error ";")? }
}

#[test]
fn a_repetition_that_recovery_gave_up_on_leaves_the_other_fields() {
    let tree = Damaged.kind().recovery(Recovery::Panic).tree("(: a)");
    let view = nodes::KindRule::cast(tree.root()).unwrap();
    assert_eq!((view.before().count(), view.after().map(Node::text)), (0, Some("a")));
}

#[test]
fn error_can_be_bound() {
    let tree = Damaged.kind().tree("(a: b) x y;");
    let skipped = tree.root().field("skipped").unwrap();
    assert_eq!((skipped.kind(), skipped.text()), (NodeKind::Error, "x y"));
}

grammar::grammar! {
    #[nodes(mod tiers)]
    struct Tiers;

    pub rule shown { top:tier<"+", tier<"*", atom>> }
    pub rule hidden { top:lean<"+", lean<"*", atom>> }

    rule tier<Op, Next> { #[node(Binary)] left:tier<Op, Next> Op right:Next, next:Next }
    #[collapse]
    rule lean<Op, Next> { #[node(Pair)] left:lean<Op, Next> Op right:Next, Next }
    rule atom { "x" }
}

#[test]
fn a_rule_that_is_its_own_argument_has_one_view() {
    let tree = Tiers.shown().tree("x*x");
    let outer = tiers::Shown::cast(tree.root()).unwrap().top().unwrap();
    assert!(matches!(outer, tiers::Tier::Other(_)));
    assert!(matches!(tiers::Tier::cast(outer.next().unwrap()), Some(tiers::Tier::Binary(_))));

    let is_pair = |text| match tiers::Hidden::cast(Tiers.hidden().tree(text).root()).unwrap().top().unwrap() {
        tiers::Lean::Pair(_) => true,
        tiers::Lean::Atom(_) => false,
        tiers::Lean::Other(node) => panic!("{node} fits a variant"),
    };
    assert_eq!(["x", "x*x", "x+x"].map(is_pair), [false, true, true]);
}

grammar::grammar! {
    #[nodes(mod items)]
    struct Items;

    pub rule file { item:item ";" }
    rule item { #[node(Let)] "let", value }
    #[collapse]
    rule value { #[node(Good)] "x", #[node(Bad)] error }
}

#[test]
fn a_rule_that_has_collapsed_to_its_error_is_still_a_variant() {
    let tree = Items.file().tree("?;");
    let item = items::File::cast(tree.root()).unwrap().item();
    assert!(matches!(item, Some(items::Item::Value(items::Value::Bad(_)))), "{item:?}");
}
