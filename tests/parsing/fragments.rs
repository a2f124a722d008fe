//! A grammar that a `macro_rules!` writes: each fragment means what it would in plain Rust.

#![deny(warnings)]

use std::fmt::Debug;

#[derive(Debug, PartialEq)]
struct Pair<T> {
    left: T,
    right: T,
}

struct Length<const N: usize>;

impl<const N: usize> Length<N> {
    const VALUE: i64 = N as i64;
}

macro_rules! give_up {
    () => {
        return Err("gave up".into())
    };
}

macro_rules! expressions {
    ($shift:expr, $closure:expr, $choice:expr, $range:expr, $negative:literal, $block:block, $label:lifetime,
     $ty:ty, $path:path, $or:pat, $statement:stmt, $local:ident, $item:item, $leave:path) => {
        grammar::grammar! {
            struct Expressions([u8; $shift * 2]);

            pub rule value -> i64 {
                "alone" => $shift,
                "operand" => $shift + 1,
                "called" => $closure(2),
                "choice" => $choice - 1,
                "range" => $range.sum(),
                "negative" => $negative.pow(2),
                "bound" => if let $negative..=0 = -1 { 1 } else { 0 },
                "block" => $block
                ("no" "comma") => $choice
                "end" => { let mut last = 0; for i in 0..$block { last = i + span!().start as i64 } last }
                "label" => $label: loop { break $label 6 }
                "cast" => if 1 as $ty < 2 { 1 } else { 0 },
                "path" => $path { left: 1, right: 2 }.right,
                "constant" => Length::<$shift>::VALUE,
                "pattern" => if let both @ $or = 2 { both } else { 0 },
                "field" => self.0.len() as i64,
                "leave" => $leave!(),
                "span" $path { left, right }:pair => {
                    $item
                    $statement
                    let end = span!().end as i64;
                    assert_eq!(($shift + end, $closure(span!(left).len() as i64)), (9, 2));
                    left + right + $local + seven()
                }
            }

            rule pair -> $path { "!" => $path { left: $shift * 10, right: 0 } }
        }
    };
}

/// Passes a fragment on inside another.
macro_rules! nested {
    ($amount:expr) => {
        expressions!(
            1 << 1 * $amount, |x: i64| x + 1, if $amount * 2 == 4 { 5 } else { 0 }, 1..4, -3i64, { 8 }, 'search,
            usize, Pair<i64>, 1 | 2, let local = 100, local, fn seven() -> i64 { 7 }, give_up
        );
    };
}
nested!(3 - 1);

#[test]
fn fragments_in_actions_keep_their_grouping() {
    let value = |text| Expressions([0; 8]).value().parse(text).map_err(|error| error.message().to_string());
    let operators = [("alone", 4), ("operand", 5), ("called", 3), ("choice", 4), ("range", 6), ("negative", 9)];
    let blocks = [("bound", 1), ("block", 8), ("nocomma", 5), ("label", 6), ("cast", 1), ("pattern", 2)];
    let paths = [("path", 2), ("constant", 4), ("field", 8), ("end", 7), ("span!", 147)];
    for (text, expected) in [&operators[..], &blocks, &paths].concat() {
        assert_eq!(value(text), Ok(expected), "{text}");
    }
    assert_eq!(value("leave"), Err("gave up".into()));
}

macro_rules! types {
    ($visibility:vis, $object:ty, $text:ty, $lifetime:lifetime, $len:expr, $scan:path, $lint:meta, $priority:literal) => {
        grammar::grammar! {
            $visibility struct Types<$lifetime>(&$lifetime $object) where [u8; $len * 2]: Into<[u8; 6]>;

            #[scan($scan)]
            #[priority($priority)]
            token WORD = r"[a-z]";
            #[allow($lint)]
            token SPARE = "?";

            pub rule all -> (&$lifetime $object, $text, [u8; $len * 2], Length<$len>) {
                word:WORD => (self.0, word, [0; 6], Length::<3>),
            }
        }
    };
}
types!(, dyn Debug + Sync, &str, 'a, 1 + 2, longer<2>, unused, -1);

fn longer<const MORE: usize>(_: &str, matched: usize) -> Option<usize> {
    Some(matched + MORE)
}

#[test]
fn fragments_in_types_and_attributes_keep_their_grouping() {
    let (object, word, array, _) = Types(&5).all().parse("abc").unwrap();
    assert_eq!((format!("{object:?}").as_str(), word, array), ("5", "abc", [0; 6]));
}

macro_rules! external {
    ($sum:expr, $small:pat, $function:expr, $token:ty) => {
        grammar::grammar! {
            struct External;

            extern $token {
                SMALL -> i64 = Some(n @ $small) => n * $sum,
                SIX -> i64 = Some(n) if *n == 2 * $sum => $function(n),
            }

            pub rule value -> i64 { SMALL, SIX }
        }
    };
}
external!(1 + 2, 1 | 2, if true { i64::wrapping_neg } else { i64::abs }, Option<i64>);

#[test]
fn fragments_in_an_extern_block_keep_their_grouping() {
    let value = |number| External.value().parse_tokens([(Some(number), 0..1)]).ok();
    assert_eq!([2, 4, 6].map(value), [Some(6), None, Some(-6)]);
}

macro_rules! with_struct {
    ($context:item) => {
        grammar::grammar! {
            $context
            pub rule name -> &str { "name" => std::any::type_name::<T>() }
        }
    };
}
with_struct!(
    struct Named<T>(std::marker::PhantomData<T>)
    where
        T: Copy;
);

#[test]
fn the_struct_may_be_a_fragment() {
    assert_eq!(Named::<u8>(std::marker::PhantomData).name().parse("name").unwrap(), "u8");
}

macro_rules! casts {
    ($list:path, $result:path, $number:ty) => {
        grammar::grammar! {
            struct Casts;

            pub rule holds -> bool {
                "one" => std::ptr::null::<u8>() as *const $list<u8> as usize == 0,
                "two" => std::ptr::null::<u8>() as *const $result<u8, u8> as usize == 0,
                "compared" => 1u8 as $number < 2 && 3 > self.two(),
                "shifted" => 1u8 as $number < 8 >> 1,
                "listed" => [1u8 as $number < 2, 3 >= self.two(), 1u8 as $number < 2, 3 > (1 + 1) / 2] == [true; 4],
            }
        }
    };
}
casts!(Vec, std::result::Result, u16);

impl Casts {
    fn two(&self) -> u8 {
        2
    }
}

#[test]
fn a_fragment_in_a_cast_may_take_generic_arguments() {
    let texts = ["one", "two", "compared", "shifted", "listed"];
    assert_eq!(texts.map(|text| Casts.holds().parse(text).unwrap()), [true; 5]);
}

const ONE: usize = 1;

macro_rules! describe {
    ($ty:ty, $attribute:meta, $operand:tt, $span:expr) => {
        (stringify!($ty).replace(' ', ""), stringify!($attribute).replace(' ', ""), $operand * $span.len())
    };
}

macro_rules! arguments {
    ($ty:ty, $attribute:meta, $sum:expr, $borrowed:expr) => {
        grammar::grammar! {
            struct Arguments;

            pub rule described -> (String, String, usize) {
                "ab" => describe!($ty, $attribute, $sum, span!()),
                "abc" => describe!($ty, $attribute, $borrowed, span!()),
            }
        }
    };
}
arguments!(Vec<u8>, size = 1, 1 + 2, &ONE + 2);

#[test]
fn a_macro_that_is_given_a_span_gets_its_other_arguments_as_written() {
    assert_eq!(Arguments.described().parse("ab").unwrap(), ("Vec<u8>".into(), "size=1".into(), 6));
    assert_eq!(Arguments.described().parse("abc").unwrap().2, 9);
}
