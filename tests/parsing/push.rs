//! `push` with many reductions pending.

use grammar::ErrorKind;

under!(tally: all {
    /// It counts the actions that have run.
    pub struct Tally(usize);

    extern char { "i" = 'i', "(" = '(', ")" = ')', "," = ',', "." = '.' }

    // Both ")" and "." end a list of marks, but only one of them fits at a time.
    pub rule counts -> (Vec<usize>, usize) { "(" list1<marks, ","> ")" marks "." }
    rule marks -> usize { "i" rest:marks => { self.0 += 1; rest + 1 }, () => 0 }
} {
    const INSIDE: [&str; 3] = [r#""i""#, r#"")""#, r#"",""#];
    const OUTSIDE: [&str; 2] = [r#""i""#, r#"".""#];

    #[test]
    fn expected_is_exact_and_a_refused_token_changes_nothing_at_every_depth() {
        // The later lists reuse the stack heights of the earlier ones, with another token to end them.
        let lists = [(600, ',', '.', &INSIDE[..]), (40, ')', '.', &INSIDE[..]), (700, '.', ')', &OUTSIDE[..])];
        let mut tally = Tally(0);
        let mut parser = tally.counts().push();
        parser.feed('(', 0..1).unwrap();
        for (len, closer, misfit, expected) in lists {
            for at in 0..len {
                parser.feed('i', at..at + 1).unwrap();
                assert_eq!(parser.expected(), expected, "after {at}");
                let error = parser.feed(misfit, at + 1..at + 2).unwrap_err();
                assert_eq!(error.kind(), ErrorKind::UnexpectedToken);
                assert_eq!(error.span().range(), at + 1..at + 2);
                assert_eq!(error.expected(), expected, "after {at}");
            }
            parser.feed(closer, len..len + 1).unwrap();
        }
        assert_eq!(parser.expected(), ["end of input"]);
        assert_eq!(parser.finish().unwrap(), (vec![600, 40], 700));
        assert_eq!(tally.0, 1340);
    }

    #[test]
    fn a_refused_token_runs_none_of_the_pending_actions() {
        let mut tally = Tally(0);
        let mut parser = tally.counts().push();
        parser.feed('(', 0..1).unwrap();
        for at in 1..=100 {
            parser.feed('i', at..at + 1).unwrap();
        }
        assert_eq!(parser.feed('.', 101..102).unwrap_err().expected(), INSIDE);
        drop(parser);
        assert_eq!(tally.0, 0);
    }
});
