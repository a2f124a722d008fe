//! EBNF, default values, bindings, parameters and inlining.

use std::cell::RefCell;
use std::collections::HashMap;

pub struct Point {
    x: u8,
    y: u8,
}

under!(forms: all {
    pub struct Forms;

    skip " ";
    token NUM = r"[0-9]";
    token NAME = r"[A-Z]";
    token ARROW = "->";

    rule num -> u8 { n:NUM => n.parse()? }
    pub rule repeats -> (Option<u8>, Vec<&'input str>, Vec<u8>) { num? ";" NAME* ";" num+ }
    pub rule lists -> (Vec<u8>, Vec<u8>, Vec<u8>) { list<num, ","> ";" list1<num, ","> ";" list_trailing<num, ","> }
    pub rule defaults -> (&'input str, (), (u8, &'input str), &'input str) { ("+") ("(" ")") (num "=" NAME) ("+" | "-") }
    pub rule arrows -> &'input str { "->" ARROW }
    pub rule untyped { num NAME* }
    pub rule r#type -> u8 { r#match:r#fn => r#match }
    rule r#fn -> u8 { num }

    rule pair<K, V> -> (K, V) { K ":" V }
    rule table<K, V> -> HashMap<K, V> { "{" pairs:list<pair<K, V>, ","> "}" => pairs.into_iter().collect() }
    pub rule tables -> HashMap<&'input str, HashMap<u8, Option<u8>>> { table<NAME, table<num, num?>> }

    rule point -> Point { x:num y:num => Point { x, y } }
    pub rule patterns -> u8 {
        (a, _):pair<num, NAME> Point { x, y }:point mut b:num _:NAME => {
            b += a;
            b + x * y
        }
    }

    pub rule item -> bool { public:"pub"? "fn" => public.is_some(), "fn" "!" => false }
    pub rule commas -> usize {
        "a" => HashMap::<u8, Vec<u8>>::new().len(),
        "b" => [1, 2].iter().fold(0, |a, b| a | b),
        "c" => <HashMap<u8, u8> as Default>::default().len() + usize::from(1 < 2),
        "d" => if 1 << 1 <= 3 { 4 } else { 5 }
        "e" => 5u8 as usize & 7 << 1,
    }
} {
    #[test]
    fn options_repetitions_and_lists() {
        assert_eq!(Forms.repeats().parse("1;AB;23").unwrap(), (Some(1), vec!["A", "B"], vec![2, 3]));
        assert_eq!(Forms.repeats().parse(";;4").unwrap(), (None, vec![], vec![4]));
        assert_eq!(Forms.lists().parse("1,2;3;4,5,").unwrap(), (vec![1, 2], vec![3], vec![4, 5]));
        assert_eq!(Forms.lists().parse(";3,4;").unwrap(), (vec![], vec![3, 4], vec![]));
        assert!([";;", "1,;2;", ";1;,", ";1;2,,"].iter().all(|text| Forms.lists().parse(text).is_err()));
    }

    #[test]
    fn default_values_leave_out_quoted_literals() {
        assert_eq!(Forms.defaults().parse("+ () 1=A -").unwrap(), ("+", (), (1, "A"), "-"));
        assert_eq!(Forms.arrows().parse("-> ->").unwrap(), "->");
        assert!(matches!(Forms.untyped().parse("1AB"), Ok(())));
    }

    #[test]
    fn raw_identifiers_are_names() {
        assert_eq!(Forms.r#type().parse("7").unwrap(), 7);
    }

    #[test]
    fn a_parameter_stands_for_its_arguments_type() {
        let inner = HashMap::from([(1, Some(2)), (3, None)]);
        assert_eq!(Forms.tables().parse("{A:{1:2,3:}}").unwrap(), HashMap::from([("A", inner)]));
    }

    #[test]
    fn bindings_are_patterns() {
        assert_eq!(Forms.patterns().parse("1:A 23 4 B").unwrap(), 11);
    }

    #[test]
    fn an_option_makes_no_conflict_that_writing_it_out_would_not() {
        assert_eq!(["pub fn", "fn", "fn !"].map(|text| Forms.item().parse(text).unwrap()), [true, false, false]);
    }

    #[test]
    fn commas_inside_an_action_do_not_end_it() {
        assert_eq!(["a", "b", "c", "d", "e"].map(|text| Forms.commas().parse(text).unwrap()), [0, 3, 1, 4, 4]);
    }
});

under!(twenty: engines {
    pub struct Twenty;

    pub rule flags -> (String, usize) {
        a:"a"? b:"b"? c:"c"? d:"d"? e:"e"? f:"f"? g:"g"? h:"h"? i:"i"? j:"j"?
        k:"k"? l:"l"? m:"m"? n:"n"? o:"o"? p:"p"? q:"q"? r:"r"? s:"s"? t:"t"? => {
            ([a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t].into_iter().flatten().collect(), span!(s).end)
        }
        "t" "!" => ("!".into(), 0),
    }
} {
    #[test]
    fn twenty_options_in_one_alternative() {
        for (text, end) in [("", 0), ("t", 0), ("aks", 3), ("bcjt", 3), ("abcdefghijklmnopqrst", 19)] {
            assert_eq!(Twenty.flags().parse(text).unwrap(), (text.into(), end));
        }
        assert_eq!(Twenty.flags().parse("t!").unwrap().0, "!");
        assert_eq!(Twenty.flags().parse("sr").unwrap_err().expected(), ["\"t\"", "end of input"]);
    }
});

/// A value that logs its number when it is dropped.
pub struct Tracked<'l>(usize, &'l RefCell<Vec<usize>>);

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

#[derive(Debug, PartialEq)]
pub struct Refused;

under!(effects: engines {
    pub struct Effects<'l> {
        made: usize,
        dropped: &'l RefCell<Vec<usize>>,
        order: String,
    }

    type Error = Refused;

    pub rule outer -> Tracked<'l> { _items:item* last:item "." => last }
    rule item -> Tracked<'l> {
        "x" => {
            self.made += 1;
            Tracked(self.made, self.dropped)
        }
        "(" inner:outer ")" => inner,
        "[" _kept:item "?" "]" => Err(Refused)?,
        "[" _kept:item "!" "]" => panic!("in an action"),
    }

    pub rule ordered { first second? third => self.order.push('!') }
    #[inline]
    rule first { "a" => self.order.push('a') }
    rule second { "b" => self.order.push('b') }
    rule third { "c" => self.order.push('c') }
} {
    fn with<T>(run: impl FnOnce(&mut Effects<'_>) -> T) -> T {
        let dropped = RefCell::new(Vec::new());
        let mut effects = Effects { made: 0, dropped: &dropped, order: String::new() };
        let result = run(&mut effects);
        dropped.borrow_mut().sort();
        assert_eq!(*dropped.borrow(), (1..=effects.made).collect::<Vec<_>>());
        result
    }

    #[test]
    fn each_value_is_dropped_once_when_an_action_fails_or_panics() {
        assert_eq!(with(|effects| effects.outer().parse("xx(x[x?]x.).").err()).unwrap().action_error(), Some(&Refused));
        with(|effects| std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| drop(effects.outer().parse("xx(x[x!]x.).")))).unwrap_err());
    }

    #[test]
    #[ignore = "takes seconds"]
    fn each_value_is_dropped_once_whatever_the_text() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..400 {
            let text: String = (0..random.usize(..14)).map(|_| random.choice(b"xxxx()[]?.. ").copied().unwrap() as char).collect();
            let first = with(|effects| effects.outer().parse(&text).err());
            for recovery in [grammar::Recovery::Repair, grammar::Recovery::Panic] {
                // An inserted "!" makes an action panic, which must drop all too.
                let errors = with(|effects| std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| effects.outer().recovery(recovery).recover(&text).errors)));
                if let Ok(errors) = errors {
                    assert_eq!(errors.first().map(|error| (error.kind(), error.span())), first.as_ref().map(|error| (error.kind(), error.span())), "{text}");
                }
            }
        }
    }

    #[test]
    fn an_inlined_action_runs_just_before_that_of_its_host() {
        assert_eq!(with(|effects| effects.ordered().parse("abc").map(|()| effects.order.clone())).unwrap(), "bca!");
    }
});
