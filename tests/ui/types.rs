use grammar::grammar;

struct Name<'a>(&'a str);

grammar! {
    struct Values;

    pub rule opaque -> impl std::fmt::Debug { "x" => 1 }
    pub rule inferred -> Vec<_> { "x"+ }
    pub rule name -> Name<'a> { x:"x" => Name(x) }
    pub rule out_of_scope -> (for<'a> fn(&'a u8), &'a u8) { "x" => (|_| (), &1) }
    pub rule text -> str { "x" }
    pub rule slice -> [u8] { "x" => [1] }
    pub rule object -> dyn std::fmt::Debug { "x" => 1 }
    pub rule unclosed -> Vec<u8 { "x" => vec![1] }
}

grammar! {
    struct External;

    type Error = impl std::error::Error;
    extern &'t str { "a" = "a" "b" = "b" }

    pub rule a { "a" }
}

fn main() {
    let _: u8 = Values.opaque().parse("x").unwrap();
    let _ = Values.name().parse("x").unwrap().0.len();
    let _ = Values.unclosed().parse("x");
    let _ = External.a().parse_tokens([("a", 0..1)]);
}
