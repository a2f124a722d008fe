//! Compiled lexers, eight-byte scans included, against regex-automata.

use fastrand::Rng;
use regex_automata::{Anchored, Input, MatchKind, meta::Regex};

/// Each token's pattern and end, up to the first place where nothing matches. Earlier patterns win ties.
fn expected(patterns: &[Regex], text: &str) -> Result<Vec<(usize, usize)>, usize> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let end =
            |regex: &Regex| regex.find(Input::new(text).range(at..).anchored(Anchored::Yes)).map(|found| found.end());
        let (index, end) = patterns
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(index, regex)| Some((index, end(regex)?)))
            .max_by_key(|&(_, end)| end)
            .ok_or(at)?;
        // The first pattern is the `skip`.
        tokens.extend((index > 0).then_some((index, end)));
        at = end;
    }
    Ok(tokens)
}

/// Texts are runs of one of `pieces`, so that tokens are long, and each is cut short at every offset
/// near its end.
fn check(patterns: &[&str], pieces: &[&str], lex: impl Fn(&str) -> Result<Vec<(usize, usize)>, usize>) {
    let longest =
        |pattern: &&str| Regex::builder().configure(Regex::config().match_kind(MatchKind::All)).build(pattern).unwrap();
    let patterns: Vec<_> = patterns.iter().map(longest).collect();
    let (mut random, mut whole) = (Rng::with_seed(1), 0);
    for _ in 0..600 {
        let mut run = || pieces[random.usize(..pieces.len())].repeat([1, 1, 1, 2, 7, 8, 9, 17, 40][random.usize(..9)]);
        let text = run() + &run() + &run() + &run() + &run();
        for end in (text.len().saturating_sub(18)..=text.len()).filter(|&end| text.is_char_boundary(end)) {
            let expected = expected(&patterns, &text[..end]);
            whole += usize::from(expected.is_ok());
            assert_eq!(lex(&text[..end]), expected, "on {:?}", &text[..end]);
        }
    }
    assert!(whole >= 2000, "only {whole} texts were all tokens");
}

macro_rules! lexer {
    ($name:ident: $($body:tt)*) => {
        mod $name {
            lexer!(@ lr1 $($body)*);
            lexer!(@ recursive_descent $($body)*);
        }
    };
    (@ $algorithm:ident skip $skip:literal; $($index:literal $token:ident $pattern:literal;)* from $pieces:expr) => {
        #[test]
        fn $algorithm() {
            grammar::grammar! {
                #[parser($algorithm)]
                struct Lexer;
                skip $skip;
                $(#[priority(-$index)] token $token = $pattern;)*
                pub rule tokens -> Vec<(usize, usize)> { token* }
                rule token -> (usize, usize) { $($token => ($index, span!().end),)* }
            }
            super::check(&[$skip, $($pattern),*], &$pieces, |text| Lexer.tokens().parse(text).map_err(|error| error.span().start));
        }
    };
}

lexer!(a_programming_language:
    skip r"[ \t\r\n]+|//[^\n]*";
    1 KEYWORD r"if|in|int";
    2 NAME r"[A-Za-z_][A-Za-z0-9_]*";
    3 NUMBER r"[0-9]+(\.[0-9]+)?(e-?[0-9]+)?";
    4 STRING r#""([^"\\\x00-\x1F]|\\.)*""#;
    5 OTHER r#"[^ \t\r\n]"#;
    from [" ", "\n", "i", "n", "t", "Z", "_", "`", "{", "@", "0", "9", ":", ".", "e", "-", "\"", "\\", "/", "é", "\0", "\x7f"]
);

lexer!(unicode_classes:
    skip r"\s+";
    1 GREEK r"\p{Greek}+";
    2 WORD r"[\p{XID_Start}_]\p{XID_Continue}*";
    3 DIGITS r"\d+";
    4 WIDE r"[^\x00-\x7F\s][\x80-\x{10FFFF}&&\S]?";
    from [" ", "\u{a0}", "\u{3000}", "a", "α", "ω", "é", "变", "٣", "7", "😀", "\u{10FFFF}", "\u{80}", "_"]
);

lexer!(backing_up_and_loops_with_two_ways_in:
    skip r" [ x]*";
    1 FAR r"a*b|(ab|c)(ac)*d";
    2 TANGLED r"(e|fg)(hg|g)*(h[ef])+";
    3 SPARSE r"[acegikmoq]{2,}z";
    4 ONE r"[a-z]";
    5 REST r"~(?s:.)*";
    from [" ", "x", "a", "a", "b", "c", "ac", "d", "e", "f", "g", "h", "hg", "he", "q", "z", "~"]
);

lexer!(more_states_than_become_code:
    skip r" ";
    1 COUNTED r"[ab]*a[ab]{9}";
    2 LONG r"c{60}";
    3 ONE r"[abc]";
    from [" ", "a", "b", "ab", "aab", "c", "ccc"]
);

lexer!(one_byte_tokens_and_keywords_among_unicode_names:
    skip r"[ \n]+";
    1 KEYWORD r"(?i)if|in|into";
    2 NAME r"[\p{XID_Start}_]\p{XID_Continue}*";
    3 MARK r"[(),]";
    4 LESS r"<=?";
    from [" ", "\n", "i", "I", "n", "in", "to", "f", "é", "变", "_", "7", "(", ",", "<", "="]
);

lexer!(a_space_that_skips_more_than_could_start_a_skip:
    skip r" [ ;]*";
    1 MARK r";";
    2 ENDED r"a*b";
    from [" ", ";", "b", "ab"]
);
