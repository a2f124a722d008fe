//! What is valid as a match arm, a type or a pattern is valid in a grammar. tests/splitter has many more forms.

#![deny(warnings)]
#![allow(clippy::never_loop, clippy::type_complexity, clippy::zero_ptr)]

use grammar::grammar;

struct Flags<const N: usize>;

struct Lengths;

impl Lengths {
    fn double(_: &str, matched: usize) -> Option<usize> {
        Some(2 * matched)
    }
}

macro_rules! twice {
    ($value:expr) => {
        2 * $value
    };
}

grammar! {
    struct Arms([u8; if usize::BITS > 8 { 2 } else { 1 }]);

    #[scan(<Lengths>::double)]
    token TWO = "2";

    pub rule value -> usize {
        "cast" => 0 as *mut *mut Result<u8, u8> as usize,
        "closures" => curried(|_||a, b| a + b),
        "label" => 'search: loop { break 'search 2 }
        "const" => const { 1 + 2 }
        "block" => { 4 }
        ("method" | "call") => match self.0 { [a, _] => [a; 5] }.len(),
        "range" (digit @ 0..=255):digit => digit.into(),
        TWO => 2,
        "macro" => twice! { 4 } - 1,
    }

    rule digit -> u8 { "6" => 6 }

    pub rule types -> (fn(&str) -> &str, &str, [u8; 7 & 4], Flags<{ 6 & Self::MASK }>, Box<dyn Fn(usize) -> &str + '_>) {
        word:"word" => (str::trim, word, [0; 4], Flags::<2>, Box::new(move |at| &word[at..])),
    }

    pub rule items -> Vec<&str> { items:boxed<"item"> => items.collect() }
    rule boxed<Item> -> Box<dyn Iterator<Item = Item> + '_> { items:Item+ => Box::new(items.into_iter()) }
}

impl Arms {
    const MASK: usize = 3;
}

fn curried(make: fn(u8) -> fn(usize, usize) -> usize) -> usize {
    make(0)(0, 1)
}

#[test]
fn an_action_ends_where_a_match_arm_does() {
    let texts = ["cast", "closures", "label", "const", "block", "method", "range6", "22", "macro"];
    assert_eq!(texts.map(|text| Arms([0; 2]).value().parse(text).unwrap()), [0, 1, 2, 3, 4, 5, 6, 2, 7]);
}

#[test]
fn a_lifetime_that_is_left_out_is_the_inputs_unless_a_function_lends_it() {
    let text = String::from("word");
    let (trim, word, array, _, tail) = Arms([0; 2]).types().parse(&text).unwrap();
    assert_eq!((trim(&String::from(" a ")), word, array.len(), tail(1)), ("a", "word", 4, "ord"));
    assert_eq!(Arms([0; 2]).items().parse("itemitem").unwrap(), ["item"; 2]);
}

grammar! {
    struct Unread(usize);

    extern Option<u8> { BYTE -> Vec<_> = Some(byte) => vec![byte], "," = None }

    pub rule all { opaque "," text }
    rule opaque -> impl Copy { BYTE => { self.0 += 1; self.0 } }
    rule text -> str { BYTE }
}

#[test]
fn a_value_that_nothing_reads_needs_no_type_that_can_be_stored() {
    let mut unread = Unread(0);
    unread.all().parse_tokens([Some(1), None, Some(2)].map(|token| (token, 0..0))).unwrap();
    assert_eq!(unread.0, 1);
}
