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
    pub rule enclosed -> (str) { "x" }
    pub rule unclosed -> Vec<u8 { "x" => vec![1] }
}

grammar! {
    struct External;

    type Error = impl std::error::Error;
    extern &'t str { "a" = "a" "b" = "b" }

    pub rule a { "a" }
}

grammar! {
    struct Inner;

    extern Option<u8> { BYTE -> Vec<_> = Some(byte) => vec![byte], "," = None }

    pub rule a -> usize { bytes:BYTE items:items* unread twice<","> twice<BYTE> => bytes.len() + items.len() }
    rule items -> impl Iterator<Item = u8> { "," BYTE => 0..1 }
    rule unread -> Name<'a> { BYTE => Name("") }
    rule twice<X> -> [X] { X X => [] }
}

grammar! {
    struct Unclosed<T;
}

fn main() {
    let _ = Inner.a().parse_tokens([(None, 0..1)]);
    let _: u8 = Values.opaque().parse("x").unwrap();
    let _ = Values.name().parse("x").unwrap().0.len();
    let _ = Values.unclosed().parse("x");
    let _ = External.a().parse_tokens([("a", 0..1)]);
}
