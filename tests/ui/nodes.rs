grammar::grammar! {
    #[nodes(ast)]
    struct Malformed;

    #[node(Start)]
    pub rule start { #[node] "a", #[collapse] "b" }
}

grammar::grammar! {
    #[nodes(mod names)]
    struct Names;

    pub rule start { #[node(Kind)] "a", #[node(Self)] sign, #[node(__rt)] "b" }

    #[inline]
    rule sign { #[node(Plus)] "+", #[node(Minus)] "-" }
}

grammar::grammar! {
    struct NoViews;

    pub rule start { #[node(Start)] "a" }
}

grammar::grammar! {
    #[nodes(mod lone)]
    struct Lone;

    pub rule pair { either<"a", "b"> either<"b", "a"> sum }

    #[collapse]
    rule either<A, B> { #[node(Left)] A, #[node(Right)] B }

    #[collapse]
    rule sum { tier<"+", product> }
    #[collapse]
    rule product { tier<"*", atom> }
    #[collapse]
    rule tier<Op, Next> { #[node(Binary)] tier<Op, Next> Op Next, Next }
    rule atom { "x" }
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
