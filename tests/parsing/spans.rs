//! `span!()`.

use grammar::Span;

under!(spans: engines {
    pub struct Spans;

    skip " ";

    rule nothing { () }
    pub rule padded -> [Span; 4] { "<" inner:inner ">" => inner }
    rule inner -> [Span; 4] { a:nothing b:"b"? c:"c"* nothing => [span!(), span!(a), span!(b), span!(c)] }
    pub rule chain -> Vec<Span> { mut all:chain "+" "x" => { all.push(span!()); all }, "x" => vec![span!()] }
    pub rule inlined -> Span { "<" half ">" }
    #[inline]
    rule half -> Span { "a" "b" => span!(), "c" "c" => Err("two cs")? }
} {
    fn ranges<const N: usize>(spans: [Span; N]) -> [std::ops::Range<usize>; N] {
        spans.map(Span::range)
    }

    #[test]
    fn a_span_has_no_spaces_at_its_ends_though_they_match_nothing() {
        assert_eq!(ranges(Spans.padded().parse("<  b c c  >").unwrap()), [3..8, 1..1, 3..4, 5..8]);
        assert_eq!(ranges(Spans.padded().parse("<  b  >").unwrap()), [3..4, 1..1, 3..4, 4..4]);
        assert_eq!(ranges(Spans.padded().parse("<  c  >").unwrap()), [3..4, 1..1, 1..1, 3..4]);
    }

    #[test]
    fn an_empty_span_lies_at_the_end_of_the_token_before() {
        assert_eq!(ranges(Spans.padded().parse(" <   >").unwrap()), [2..2, 2..2, 2..2, 2..2]);
    }

    #[test]
    fn left_recursion_keeps_its_spans() {
        assert_eq!(Spans.chain().parse(" x + x +x ").unwrap(), [Span::new(1, 2), Span::new(1, 6), Span::new(1, 9)]);
    }

    #[test]
    fn an_inlined_alternative_has_its_own_span() {
        assert_eq!(Spans.inlined().parse("< a b >").unwrap().range(), 2..5);
        assert_eq!(Spans.inlined().parse("< c  c >").unwrap_err().span().range(), 2..6);
    }
});
