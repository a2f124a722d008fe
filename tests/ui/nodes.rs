grammar::grammar! {
    #[nodes(ast)]
    struct Malformed;

    #[node(Start)]
    pub rule start { #[node] "a", #[collapse] "b" }
}

grammar::grammar! {
    #[nodes(mod names)]
    struct Names;

    pub rule start { #[node(Kind)] "a", #[node(Self)] sign }

    #[inline]
    rule sign { #[node(Plus)] "+", #[node(Minus)] "-" }
}

grammar::grammar! {
    struct NoViews;

    pub rule start { #[node(Start)] "a" }
}

// A conflict is the only error: the views are still there.
grammar::grammar! {
    #[nodes(mod ast)]
    struct Conflict;

    pub rule sum { #[node(Add)] left:sum "+" sum, "x" }
}

fn main() {
    let tree = Conflict.sum().tree("x");
    let _: Option<ast::Sum> = ast::Add::cast(tree.root()).and_then(ast::Add::left);
}
