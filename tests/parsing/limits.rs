//! Deep and long input. Tests run on threads of 2 MiB, in a debug build.

use grammar::ErrorKind;

const MILLION: usize = 1_000_000;

under!(shapes: all {
    pub struct Shapes;

    right "^";

    pub rule nested -> usize { "(" inner:nested ")" => inner + 1, "x" => 0 }
    pub rule starred -> usize { items:"x"* => items.len() }
    pub rule leftward -> usize { count:leftward "x" => count + 1, () => 0 }
    pub rule rightward -> usize { "x" count:rightward => count + 1, () => 0 }
    pub rule mutual -> usize { "x" count:more? => count.unwrap_or(0) + 1 }
    rule more -> usize { "," mutual }
    pub rule power -> usize { a:power "^" b:power => a + b + span!().start, "x" => 1 }
    pub rule mixed -> usize { "x" mixed, "(" depth:mixed ")" => depth + 1, () => 0 }
} {
    fn brackets(depth: usize) -> String {
        "(".repeat(depth) + "x" + &")".repeat(depth)
    }

    #[test]
    fn a_million_items_are_not_nesting() {
        let text = "x".repeat(MILLION);
        assert_eq!(Shapes.starred().parse(&text).unwrap(), MILLION);
        assert_eq!(Shapes.leftward().parse(&text).unwrap(), MILLION);
        assert_eq!(Shapes.rightward().parse(&text).unwrap(), MILLION);
    }

    #[test]
    fn nor_is_indirect_right_recursion_or_a_right_operator() {
        const COUNT: usize = 50_000;
        assert_eq!(Shapes.mutual().parse(&["x"; COUNT].join(",")).unwrap(), COUNT);
        assert_eq!(Shapes.power().parse(&["x"; COUNT].join("^")).unwrap(), COUNT + (0..COUNT - 1).map(|index| 2 * index).sum::<usize>());
    }

    #[test]
    fn deep_nesting_is_parsed_or_refused_but_never_overflows() {
        assert_eq!(Shapes.nested().parse(&brackets(1000)).unwrap(), 1000);
        let deep = Shapes.nested().parse(&brackets(100_000)).map_err(|error| error.kind());
        assert_eq!(deep, if ALGORITHM == "recursive_descent" { Err(ErrorKind::TooDeep) } else { Ok(100_000) });
        assert_eq!(Shapes.nested().max_depth(MILLION).parse(&brackets(100_000)).unwrap(), 100_000);
    }

    #[test]
    fn the_limit_is_named_with_the_way_to_raise_it() {
        for lead in [0, 20_000] {
            let limit = if ALGORITHM == "recursive_descent" { 10 } else { lead + 10 };
            let error = Shapes.mixed().max_depth(limit).parse(&("x".repeat(lead) + &brackets(50))).unwrap_err();
            assert_eq!(error.message().to_string(), format!("the input nests deeper than the limit of {limit}; raise it with `max_depth`"));
        }
    }

    #[test]
    fn every_small_limit_gives_a_value_or_that_error_in_parse_and_recover_alike() {
        for limit in 0..80 {
            let text = brackets(30);
            let parsed = Shapes.nested().max_depth(limit).parse(&text).map_err(|error| (error.kind(), error.span()));
            assert!(matches!(parsed, Ok(30) | Err((ErrorKind::TooDeep, _))), "{limit}: {parsed:?}");
            let recovered = Shapes.nested().max_depth(limit).recover(&text);
            assert_eq!(recovered.value.ok_or_else(|| (recovered.errors[0].kind(), recovered.errors[0].span())), parsed);
        }
    }
});
