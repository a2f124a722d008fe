//! `document`: its methods, what an edit costs, and the lexers and choices that depend on text far away.

use crate::editing::{self, Typist};
use grammar::__private::{Tuning, tuned_document};
use grammar::{Document, EditError, Encoding, ErrorKind, LineColumn, Recovery, Span, WalkEvent};
use std::cell::Cell;
use std::rc::Rc;

thread_local! {
    /// How many names the lexer has read. It measures how much an edit has parsed.
    static NAMES: Cell<usize> = const { Cell::new(0) };
}

fn count(_: &mut grammar::Lex) {
    NAMES.set(NAMES.get() + 1);
}

fn nested_comment(rest: &str, _: usize) -> Option<usize> {
    let mut depth = 0;
    rest.bytes()
        .position(|byte| {
            depth += i32::from(byte == b'{') - i32::from(byte == b'}');
            depth == 0
        })
        .map(|last| last + 1)
}

/// Edits documents of `$parser`, with tiny segments, and compares each with a fresh tree.
macro_rules! fuzz {
    ($parser:expr, $samples:expr, $words:expr) => {
        for seed in 0..editing::scaled(6) as u64 {
            let (samples, words): (&[&str], Vec<_>) = ($samples, $words.split(',').collect());
            let mut typist = Typist::new(seed, samples, &words);
            let document = tuned_document($parser, typist.sample(), editing::tuning(seed));
            let outcome = editing::run(document, &mut typist, 25, &|text| $parser.tree(text));
            outcome.unwrap_or_else(|fault| panic!("{fault}\nwith the seed {seed}"));
        }
    };
}

under!(lists: [lr1 ll1] {
    pub struct Lists;

    skip r"\s+";
    #[scan(nested_comment)]
    skip "{";
    token NAME = r"[\w😀]+" => count;

    pub rule repeated { item* }
    pub rule left { left item, () }
    rule item { NAME ";", "(" item* ")" }
} {
    /// How many names an edit in the middle of `text` reads.
    fn cost(document: &mut Document, new: &str) -> usize {
        let middle = document.text().len() / 2;
        let at = middle + document.text()[middle..].find("ab;").unwrap();
        NAMES.set(0);
        document.edit(at..at, new).unwrap();
        NAMES.get()
    }

    #[test]
    fn a_local_edit_reads_little_of_a_long_list() {
        let text = "ab; { c } ".repeat(5000);
        for mut document in [Lists.repeated().document(&text), Lists.left().document(&text)] {
            let costs = ["x", "new;", "(x;)", "{ y }"].map(|new| cost(&mut document, new));
            assert!(costs.iter().all(|cost| (1..200).contains(cost)), "{costs:?}");
        }
    }

    #[test]
    fn errors_elsewhere_are_not_parsed_again() {
        let text = ["ab; ".repeat(2500), ";".into()].concat().repeat(5) + "(";
        let mut document = Lists.repeated().document(&text);
        // It is further from the error before it than a repair is followed.
        let at = 2 * 10_001 + 9600;
        NAMES.set(0);
        document.edit(at..at, "\n\nx").unwrap();
        assert!(NAMES.get() < 200, "{}", NAMES.get());
        editing::compare(&document, &Lists.repeated().tree(document.text()), false).unwrap();
    }

    #[test]
    fn an_edit_that_changes_all_the_rest_reads_it_once() {
        let mut document = Lists.repeated().document("ab; ".repeat(40_000));
        NAMES.set(0);
        document.edit(0..0, "(a; b; c; d; ; ").unwrap();
        let read = NAMES.replace(0);
        let fresh = Lists.repeated().tree(document.text());
        assert!(read < NAMES.get() + 1000, "{read}, where a fresh tree reads {}", NAMES.get());
        editing::compare(&document, &fresh, false).unwrap();
    }

    #[test]
    fn the_changed_stretch_is_as_small_as_the_change() {
        let mut document = Lists.repeated().document("ab; ".repeat(1000));
        assert_eq!(document.edit(2001..2001, "x"), Ok(Span::new(2000, 2003)));
        assert_eq!(document.edit(7..7, ""), Ok(Span::new(7, 7)));
        // Text that is typed between two leaves is compared as a part of the first.
        assert_eq!(document.edit(400..400, "{").map(|changed| changed.start), Ok(399));
        assert_eq!(document.edit(801..801, "}").map(|changed| changed.start <= 400 && changed.end > 801), Ok(true));
    }

    #[test]
    fn an_edit_that_is_refused_changes_nothing() {
        let mut document = Lists.repeated().document("é;");
        let refused = [0..4, Span::new(2, 0).range(), 1..2, 0..1].map(|range| document.edit(range, "x").unwrap_err());
        assert_eq!(refused, [EditError::OutOfRange, EditError::OutOfRange, EditError::InsideCharacter, EditError::InsideCharacter]);
        assert_eq!(document.edit(..=usize::MAX, ""), Err(EditError::OutOfRange));
        assert_eq!(document.to_string(), Lists.repeated().tree("é;").to_string());
    }

    #[test]
    fn has_what_a_tree_has_and_outlives_its_parser() {
        let text = "\u{feff}a; (b ? ;";
        let document = std::thread::spawn(move || Lists.left().document(String::from(text))).join().unwrap();
        let tree = Lists.left().tree(text);
        assert_eq!((document.to_dot(), format!("{document:?}")), (tree.to_dot(), format!("{tree:?}")));
        assert_eq!((document.left_parse(), document.right_parse()), (tree.left_parse(), tree.right_parse()));
        std::thread::scope(|scope| scope.spawn(|| editing::compare(&document, &Lists.left().tree(text), true)).join()).unwrap().unwrap();
    }

    #[test]
    fn keeps_the_parsers_limits() {
        let mut document = Lists.repeated().max_depth(30).document("a;".repeat(600));
        document.edit(600..600, &"(".repeat(40)).unwrap();
        assert_eq!(document.errors()[0].kind(), ErrorKind::TooDeep);
        editing::compare(&document, &Lists.repeated().max_depth(30).tree(document.text()), true).unwrap();
        document.edit(600..640, "").unwrap();
        assert!(document.errors().is_empty());
    }

    #[test]
    fn is_a_fresh_tree_however_often_a_scan_refuses() {
        fuzz!(Lists.repeated(), &[&"a; {{b} (c;)".repeat(20), "a; { {x} } (b; c;)"], "{,},a,;,(,), ");
    }
});

grammar::grammar! {
    struct Deep;

    skip r"[\s\w😀]+";

    pub rule nest { "(" nest? ")" }
    pub rule chain { chain ".", () }
}

#[test]
fn lines_and_columns_agree_with_a_count() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = ["\r", "\n", "\r\n", "a", "é", "😀", ".", "."];
    let text: String = (0..300).map(|_| pieces[random.usize(..pieces.len())]).collect();
    // One token is long enough to be searched in pieces.
    let text = text + &("😀".repeat(100) + "\r\n").repeat(12);
    // In the second, a "\r" and the "\n" after it may lie in two blocks.
    let documents = [
        Deep.chain().document(&text),
        tuned_document(Lines.lines(), &text, Tuning { spacing: 1, ..Tuning::default() }),
    ];
    for (encoding, width) in [
        (Encoding::Utf8, char::len_utf8 as fn(char) -> usize),
        (Encoding::Utf16, char::len_utf16),
        (Encoding::Utf32, |_| 1),
    ] {
        let mut place = LineColumn::default();
        for (offset, c) in text.char_indices().chain([(text.len(), '.')]) {
            let is_in_crlf = c == '\n' && text[..offset].ends_with('\r');
            for document in &documents {
                assert_eq!(document.line_column(offset, encoding), Some(place));
                assert_eq!(document.offset(place, encoding), Some(offset - usize::from(is_in_crlf)));
                if width(c) > 1 {
                    assert_eq!(document.line_column(offset + 1, encoding), None);
                    assert_eq!(document.offset(LineColumn { column: place.column + 1, ..place }, encoding), None);
                }
            }
            place = match c {
                '\r' if text[offset..].starts_with("\r\n") => LineColumn { column: place.column + 1, ..place },
                '\r' | '\n' => LineColumn { line: place.line + 1, column: 0 },
                _ => LineColumn { column: place.column + width(c), ..place },
            };
        }
        assert_eq!(documents[0].offset(LineColumn { column: usize::MAX, ..place }, encoding), Some(text.len()));
        assert_eq!(documents[0].offset(LineColumn { line: place.line + 1, column: 0 }, encoding), None);
        assert_eq!(documents[0].line_column(text.len() + 1, encoding), None);
    }
}

grammar::grammar! {
    struct Lines;

    token ANY = r"(?s).";

    pub rule lines { ANY* }
}

#[test]
#[ignore = "slow"]
fn a_million_levels_are_walked_printed_and_dropped_on_a_small_stack() {
    const DEPTH: usize = 1_000_000;
    let check = || {
        let (nest, chain) = ("(".repeat(DEPTH) + &")".repeat(DEPTH), ".".repeat(DEPTH - 1));
        let cases = [
            (Deep.nest().document(&nest), Deep.nest().tree(&nest)),
            (Deep.chain().document(&chain), Deep.chain().tree(&chain)),
        ];
        for (mut document, tree) in cases {
            let at = tree.text().len() / 2;
            document.edit(at..at, " ").unwrap();
            document.edit(at..at + 1, "").unwrap();
            for root in [document.root(), tree.root()] {
                let is_rule =
                    |event: &WalkEvent| matches!(event, WalkEvent::Leave(node) if node.alternative().is_some());
                assert_eq!(root.walk().filter(is_rule).count(), DEPTH);
            }
            assert!(document.to_string() == tree.to_string());
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(check).unwrap().join().unwrap();
}

/// Hooks that decide by text which they do not consume, in each way that they can read it.
mod far_sighted {
    use super::*;

    grammar::grammar! {
        struct Far;

        type State = u8;

        skip " ";
        token YES = "y";
        token NO = "n";
        token AFTER = "a" => |lex| lex.set_kind(if lex.after().contains('!') { YES } else { NO });
        token BEFORE = "b" => |lex| lex.set_kind(if lex.before().contains('!') { YES } else { NO });
        token PLACE = "p" => |lex| lex.set_kind(if lex.span().start % 2 == 0 { YES } else { NO });
        token NEXT = "c" => |lex| {
            let is_yes = lex.chars_after().find(|c| "!.".contains(*c)) == Some('!');
            lex.set_kind(if is_yes { YES } else { NO });
        };
        token PREVIOUS = "d" => |lex| {
            let is_yes = lex.chars_before().find(|c| "!.".contains(*c)) == Some('!');
            lex.set_kind(if is_yes { YES } else { NO });
        };
        token TOGGLE = "t" => |lex| {
            lex.state ^= 1;
            lex.set_kind(if lex.state == 0 { YES } else { NO });
        };
        #[followed_by(r"[^!.]*!")]
        token LOUD = r"l+";
        token QUIET = r"l+";

        pub rule words { (YES | NO NO? "," | LOUD | QUIET | "!" | ".")* }
    }

    #[test]
    fn are_run_again_when_that_text_changes() {
        let filler = "y".repeat(40);
        let samples = ["a,", "b,", "p,", "c,", "d,", "t,", &"l".repeat(50)]
            .map(|word| format!("{filler}{word}{filler}").repeat(2));
        fuzz!(Far.words().recovery(Recovery::Panic), &samples.each_ref().map(String::as_str), "!,!,.,y,t,l,c,d");
    }

    grammar::grammar! {
        struct Tags;

        type State = usize;

        token OPEN = "<" => |lex| lex.state = lex.span().start;
        token CLOSE = ">" => |lex| {
            assert!(lex.before()[lex.state..].starts_with('<'));
            assert_eq!(lex.chars_before().count(), lex.span().start);
        };

        pub rule tags { (OPEN "."* CLOSE)* }
    }

    #[test]
    fn are_never_shown_a_part_of_the_text_before_them() {
        let mut document = Tags.tags().document(format!("<{}>", ".".repeat(5000)).repeat(2));
        document.edit(9900..9900, ".").unwrap();
        assert!(document.errors().is_empty());
    }

    grammar::grammar! {
        struct Promises;

        // Whether a `>` is still to come.
        type State = bool;

        token OPEN = "<" => |lex| {
            let is_closed = lex.chars_after().any(|c| c == '>');
            lex.state = is_closed;
        };
        token CLOSE = ">" => |lex| lex.state = false;
        token ALL = "a" => |lex| assert!(!lex.state || lex.after().contains('>'));
        token SOME = "s" => |lex| assert!(!lex.state || lex.chars_after().any(|c| c == '>'));
        token LONG = "l" => |lex| {
            lex.set_len(4000);
            assert_eq!(lex.text().len(), 4000);
            lex.set_len(1);
        };
        EOF => |lex| assert!(!lex.state);

        pub rule all { (OPEN | CLOSE | ALL | SOME | LONG | ".")* }
    }

    #[test]
    fn are_never_shown_a_part_of_the_text_after_them() {
        let dots = ".".repeat(5000);
        for word in ["a", "s", "l", "."] {
            let mut document = Promises.all().document(format!("<{dots}{word}{dots}>{dots}"));
            for at in [15_000, 5002] {
                document.edit(at..at, ".").unwrap();
                assert_eq!(document.to_string(), Promises.all().tree(document.text()).to_string());
            }
        }
    }

    grammar::grammar! {
        struct Unshared;

        type State = Option<Rc<str>>;

        skip " ";
        token OPEN = r"<[a-z]" => |lex| lex.state = Some(lex.text()[1..].into());
        token CLOSE = r"[a-z]>" => |lex| {
            if lex.state.take().is_none_or(|open| *open != lex.text()[..1]) {
                lex.fail("this closes nothing");
            }
        };

        pub rule pairs { (OPEN "."* CLOSE)* }
    }

    #[test]
    fn may_have_a_state_that_cannot_be_sent() {
        fuzz!(Unshared.pairs(), &["<a...a> <b....b> <c.c>"], "<a,a>,b>,.");
    }
}

grammar::grammar! {
    #[derive(Clone)]
    struct Dialect {
        keyword: &'static str,
    }

    skip " ";
    token NAME = r"[a-z]+";
    token KEYWORD = NAME if text == self.keyword;

    pub rule pairs { (KEYWORD NAME)* }
}

#[test]
fn guards_see_the_struct_as_it_was_when_the_document_was_made() {
    let mut dialect = Dialect { keyword: "let" };
    let mut document = dialect.pairs().document("let a");
    dialect.keyword = "var";
    document.edit(5.., " let var").unwrap();
    assert_eq!((document.errors().len(), dialect.pairs().tree(document.text()).errors().is_empty()), (0, false));
}

grammar::grammar! {
    #[parser(glr)]
    struct Choices;

    skip " ";

    pub rule all { (sum ";")* }
    rule sum { sum "+" sum, #[prefer(1)] sum "*" sum, #[prefer(2)] "(" sum ")", "x", "[" (sum ";")* "]" }
}

#[test]
fn a_choice_among_parses_may_depend_on_earlier_segments() {
    let samples = ["[x;x*x;x;x;]+x+x; (x*x*x)*x+x; x+[x;x;x;]*x;x;", "x;x;x+x+x+x+x;x;x*x*x;"];
    fuzz!(Choices.all(), &samples, "x,+x,*x,(,),;,[,]");
    fuzz!(Choices.all().max_steps(400), &samples, "x,+x,*x,;");
}

/// Texts in which every statement has an error or two parses.
mod troubled {
    use super::*;

    grammar::grammar! {
        #[parser(glr)]
        struct Statements;

        skip " ";
        token NAME = r"[a-z]+" => count;

        pub rule ambiguous { (declaration | product)* }
        rule declaration { NAME "*" NAME ";" }
        rule product { factor "*" factor ";" }
        rule factor { NAME }

        pub rule guarded { (NAME "=" NAME ";" | error ";")* }
        pub rule plain { (NAME "=" NAME ";")* }
    }

    fn check(mut document: Document, fresh: fn(&str) -> grammar::Tree<'_>, most: usize) {
        let at = document.text().len() / 8;
        let at = at + document.text()[at..].find(' ').unwrap();
        NAMES.set(0);
        document.edit(at..at, " ").unwrap();
        assert!(NAMES.get() < most, "{}", NAMES.get());
        editing::compare(&document, &fresh(document.text()), false).unwrap();
    }

    #[test]
    fn are_still_cut_into_segments() {
        let document = Statements.ambiguous().document("a * b; ".repeat(1500));
        check(document, |text| Statements.ambiguous().tree(text), 1500);
        let document = Statements.guarded().document("a = = b; ".repeat(3000));
        check(document, |text| Statements.guarded().tree(text), 3000);
    }

    #[test]
    fn keep_the_repairs_that_a_few_more_steps_would_not_change() {
        let text = ("a = b; ".repeat(19) + "a b; ").repeat(120);
        NAMES.set(0);
        let document = Statements.plain().document(text);
        check(document, |text| Statements.plain().tree(text), NAMES.get() / 4);
    }
}

grammar::grammar! {
    struct DeadEnd;

    skip r"\s+";
    token QUOTED = r"'[^'!]*'";
    #[followed_by(r"[a-z0-9 ]*:")]
    token LABEL = "x";
    token NAME = r"[a-z]+";
    token NUM = r"[0-9]+";

    pub rule all { ("'" | QUOTED | "!" | LABEL ":" | NAME NUM NUM ";")* }
}

/// After a long match has failed the tables lex the text, and in a parse that starts later the code does.
#[test]
fn the_tables_and_the_code_offer_the_same_quick_fixes() {
    let valid = "a 1 2;\n".repeat(200);
    let text = format!("' {valid}xy 1 2 a 1 2;\n! {valid}{valid}");
    let mut document = DeadEnd.all().document(&text);
    document.edit(text.len() - 7..text.len() - 7, " ").unwrap();
    editing::compare(&document, &DeadEnd.all().tree(document.text()), false).unwrap();
    fuzz!(DeadEnd.all(), &[&format!("' {0}xy 1 2 a 1 2; x: {0}! {0}", &valid[..42])], "',;, ,!,x,xy,:,1");
}
