//! Rust that runs in the lexer.

use crate::outcome::messages;
use grammar::{ErrorKind, Lex, NodeKind, Recovery, TokenKind, grammar};

/// Yields a body for each marker that is waiting for one.
pub fn bodies(lex: &mut Lex<'_, Vec<String>>, body: TokenKind) {
    for marker in std::mem::take(&mut lex.state) {
        let Some(len) = lex.after().find(&marker) else {
            return lex.fail_incomplete(format!("no line says {marker}"));
        };
        lex.yield_after(body, len);
        lex.skip_after(marker.len());
    }
}

under!(shell: engines {
    pub struct Shell;

    type State = Vec<String>;
    skip " ";
    token NAME = r"[a-z]+";
    token HEREDOC = r"<<[A-Z]" => |lex| lex.state.push(lex.text()[2..].to_owned());
    token BODY;
    token END = "\n" => |lex| crate::hooks::bodies(lex, BODY);
    token REGEX = r"/[^/\n]*/" => |lex| if !lex.can_take(REGEX) { lex.decline() };
    EOF => |lex| {
        if !lex.state.is_empty() {
            lex.fail_incomplete("a heredoc has no body");
        } else if lex.can_take(END) {
            lex.set_kind(END);
        }
    };

    pub rule lines -> Vec<String> { line* }
    rule line -> String { words:list1<word, "/"> END bodies:BODY* => words.join(",") + "=" + &bodies.join(",") }
    rule word -> &'input str { NAME, HEREDOC, REGEX }
} {
    #[test]
    fn state_carries_from_one_hook_to_the_next() {
        assert_eq!(Shell.lines().parse("<<A / <<B\none AB b\n").unwrap(), ["<<A,<<B=one ,", "b="]);
    }

    #[test]
    fn where_a_hook_declines_the_next_best_match_stands() {
        assert_eq!(Shell.lines().parse("a /b/ /c/\n").unwrap(), ["a,b,/c/="]);
    }

    #[test]
    fn a_hook_runs_once_at_the_end_of_input() {
        assert_eq!(Shell.lines().parse("a\nb").unwrap(), ["a=", "b="]);
        assert_eq!(Shell.lines().expected_after("a").unwrap(), [r#""\n""#, r#""/""#]);
    }

    #[test]
    fn a_hook_fails_in_its_own_words() {
        for (text, message) in [("<<A\nx\ny", "1:4: no line says A"), ("<<A", "1:4: a heredoc has no body")] {
            let error = Shell.lines().parse(text).unwrap_err();
            assert_eq!((error.to_string().as_str(), error.kind()), (message, ErrorKind::InvalidToken));
            assert!(error.is_incomplete());
            assert_eq!(Shell.lines().tree(text).errors().len(), 1);
        }
    }

    #[test]
    fn recovery_reads_ahead_without_disturbing_the_state() {
        let recovered = Shell.lines().recover("a ?/ <<A\n? ? A b ?\n<<B\n?B");
        assert_eq!(recovered.errors.len(), 2, "{:?}", messages(&recovered));
        assert_eq!(recovered.value.unwrap(), ["a,<<A=? ? ", "b=", "<<B=?"]);
    }

    #[test]
    fn trees_hold_what_hooks_yield_and_skip() {
        let tree = Shell.lines().tree("<<A\nAb");
        let leaves = tree.root().descendants().filter(|node| node.kind() != NodeKind::Rule);
        let leaves: Vec<_> = leaves.map(|node| (node.name(), node.text())).collect();
        assert_eq!(leaves, [("HEREDOC", "<<A"), ("END", "\n"), ("BODY", ""), ("skip", "A"), ("NAME", "b"), ("END", "")]);
    }

    #[test]
    fn every_method_finds_the_same_first_error_in_any_text() {
        let words = ["a", " ", "/", "\n", "<<A", "<<B", "A", "B", "?"];
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..300 {
            let text: String = (0..random.usize(..12)).map(|_| words[random.usize(..words.len())]).collect();
            let recovery = if round % 2 == 0 { Recovery::Repair } else { Recovery::Panic };
            let tree = Shell.lines().recovery(recovery).tree(&text);
            let leaves = tree.root().descendants().filter(|node| node.children().next().is_none());
            assert_eq!(leaves.map(|node| node.text()).collect::<String>(), text);
            let first = Shell.lines().parse(&text).err().map(|error| error.span());
            assert_eq!(tree.errors().first().map(|error| error.span()), first, "{text:?}");
            assert_eq!(Shell.lines().trace(&text).error().map(|error| error.span()), first, "{text:?}");
        }
    }
});

grammar! {
    struct Tricks;

    type State = u32;
    skip " ";
    token NAME = r"[a-z]+" => |lex| match lex.text() {
        "quiet" => lex.skip(),
        "loud" => {
            lex.yield_before(MARK);
            lex.set_kind(SHOUT);
            lex.yield_after(MARK, 0);
        }
        "where" => lex.fail(format!("{:?} at {:?}, {:?}", lex.before(), lex.span(), lex.after())),
        _ => {}
    };
    token ANGLE = r">+" => |lex| lex.set_len(1);
    token MARK;
    token SHOUT;
    #[modes(main, raw)]
    skip "`" => |lex| if lex.mode() == raw { lex.leave() } else { lex.enter(raw) };
    #[unclosed(error)]
    mode raw {
        token RAW = r"[^`]+";
    }
    token OPEN = "(" => |lex| lex.state += 1;
    token CLOSE = ")" => |lex| lex.state = lex.state.saturating_sub(1);
    token COMMA = "," => |lex| if lex.state == 0 { lex.fail("a comma outside brackets") };
    token DIGITS = r"[0-9]+" => |lex| {
        lex.state += 100;
        lex.decline();
    };

    pub rule file { item* }
    rule item { (NAME | ANGLE | MARK | SHOUT | RAW | "0" | ",") => (), "(" item* ")" => (), "!" "(" ")" => () }
}

fn tokens(text: &str) -> String {
    let show = |token: Result<grammar::TextToken, grammar::Error>| match token {
        Ok(token) => format!("{}:{}", token.name, token.text),
        Err(error) => error.to_string(),
    };
    Tricks.file().tokens(text).map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_hook_can_change_skip_and_surround_its_token() {
    assert_eq!(tokens("a quiet loud >>"), "NAME:a MARK: SHOUT:loud MARK: ANGLE:> ANGLE:>");
    assert_eq!(tokens("a where b"), r#"NAME:a 1:3: "a " at 2..7, " b" NAME:b"#);
}

#[test]
fn a_hook_can_enter_and_leave_a_mode() {
    assert_eq!(tokens("`a b`c`d"), r#"RAW:a b NAME:c RAW:d 1:7: "`" is never closed"#);
}

#[test]
fn declining_undoes_all_that_the_hook_has_done() {
    assert_eq!(tokens("00,7"), r#""0":0 "0":0 1:3: a comma outside brackets 1:4: unexpected "7""#);
}

#[test]
fn the_state_is_as_the_repaired_text_would_leave_it() {
    // Were the hook of the inserted "(" not run, the ")" would close the outer bracket for the lexer.
    assert_eq!(messages(&Tricks.file().recover("(! ) a , a a a)")), [r#"1:4: expected "(", found ")"; inserted "(""#]);
}

/// Read again from each character, these would take hours.
#[test]
fn hooks_that_give_text_back_take_linear_time() {
    assert!(Tricks.file().parse(&">".repeat(100_000)).is_ok());
    assert!(Tricks.file().parse(&"0".repeat(100_000)).is_ok());
}

grammar! {
    struct Keys;

    token SIGIL = r"~[a-z]" => |lex| if lex.text() == "~k" { lex.set_kind(KEY) };
    token KEY;

    pub rule pair { KEY SIGIL }
}

#[test]
fn input_is_incomplete_if_it_ends_inside_a_match_that_a_hook_could_change() {
    assert!(Keys.pair().parse("~").unwrap_err().is_incomplete());
    assert!(!Keys.pair().parse("~a").unwrap_err().is_incomplete());
}

grammar! {
    struct Greedy;

    token REST = "!" => |lex| lex.yield_after(TEXT, lex.after().len());
    token TEXT;

    pub rule call { "(" REST TEXT ")" }
}

#[test]
fn no_quick_fix_touches_text_that_a_hook_has_yielded() {
    let recovered = Greedy.call().recover("(!a");
    assert_eq!(messages(&recovered), [r#"1:4: expected ")", found end of input; inserted ")""#]);
    assert_eq!(recovered.errors[0].repairs(), []);
}

grammar! {
    struct Unruly;

    token A = "a";
    token LONG = "L" => |lex| lex.set_len(usize::MAX);
    token SPLIT = "S" => |lex| lex.set_len(2);
    token AFTER = "Y" => |lex| {
        lex.yield_after(A, usize::MAX);
        lex.skip_after(usize::MAX);
        assert_eq!(lex.after(), "");
    };
    token EMPTY = "E" => |lex| lex.set_len(0);
    token UNWANTED = "U" => |lex| lex.set_len(0);
    skip "Q" => |lex| lex.set_len(0);
    token FAILING = "F" => |lex| {
        lex.set_len(0);
        lex.fail("again");
    };

    pub rule file { (A | EMPTY)* }
}

#[test]
fn a_hook_that_misbehaves_gets_an_error() {
    let endless = "1:2: hooks have run here 1000 times, and have consumed no text";
    let cases = [
        ("aLa", format!("1:2: the input ends inside a token of length {}", usize::MAX)),
        ("aYa", format!("1:2: the input ends inside a token of length {}", usize::MAX)),
        ("aSé", "1:2: a hook gave the length 2, which ends inside a character".into()),
        ("aEa", endless.into()),
        ("aQa", endless.into()),
        ("aUa", r#"1:2: expected "a", "E" or end of input, found "U""#.into()),
        ("aFa", "1:2: again".into()),
    ];
    for (text, message) in cases {
        assert_eq!(Unruly.file().parse(text).unwrap_err().to_string(), message);
        assert!(Unruly.file().tokens(text).any(|token| token.is_err()));
        assert!(Unruly.file().tokens(text).count() <= 1002);
        for recovery in [Recovery::Repair, Recovery::Panic] {
            let tree = Unruly.file().recovery(recovery).tree(text);
            assert!(tree.errors()[0].to_string().starts_with(&message));
            assert_eq!(tree.text(), text);
        }
    }
}

fn note(lex: &mut Lex<'_, Option<char>>) {
    lex.state = lex.after().chars().next();
}

grammar! {
    #[allow(unused)]
    struct Namesakes;

    type State = Option<char>;
    #[followed_by(r"[a-z]")]
    token AT = "@" => |lex| assert!(lex.after().starts_with(char::is_lowercase));
    token None = "-" => |lex| lex.state = None;
    token PLUS = "+" => note;
    token STAR = "*" => |lex| note(lex);
    token NAME = r"[a-z]+";
    token SHORT = NAME if let [_] = text.as_bytes();
    mode note {
        skip " ";
    }

    pub rule mention { "(" "@" NAME ")" => () }
    pub rule marks { "+" "*" "-" SHORT => () }
}

#[test]
fn recovery_runs_no_hook_whose_condition_fails() {
    assert!(Namesakes.mention().recover("(").value.is_some());
}

#[test]
fn a_token_or_a_mode_hides_no_function_and_a_guard_may_bind() {
    assert!(Namesakes.marks().parse("+*-a").is_ok());
    assert!(Namesakes.marks().parse("+*-ab").is_err());
}
