//! Notations and encodings.

use crate::{file, run, run_with};

#[test]
fn textbook_notation_has_several_spellings() {
    let text =
        "# sums\nE->T E'\n\nE' → '+' T E'\n   | eps\nT ::= <a factor> \"|\" | <a factor> || ->|\n<a factor> -> 'E' | ε";
    let productions: Vec<_> =
        run("table", &file("g", text)).out.lines().take(8).map(|line| line[3..].to_owned()).collect();
    assert_eq!(
        productions,
        [
            "E → T E'",
            "E' → + T E'",
            "E' → ε",
            "T → <a factor> \"|\"",
            "T → <a factor> \"||\" ->",
            "T → ε",
            "<a factor> → \"E\"",
            "<a factor> → ε"
        ]
    );
}

#[test]
fn a_file_reads_alike_however_it_was_saved() {
    for (name, text) in [
        ("g.txt", "S -> é S €\n | b\n"),
        ("g.y", "/* é€ */\n%%\ns: 'é' s\n | 'b';\n"),
        ("g.rs", "// €\ngrammar! { struct G;\npub rule s { \"é\" s, () } }\n"),
    ] {
        let clean = run("table", &file(name, text));
        assert!(clean.code == 0 && clean.out.contains('é'));
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let (little, big, unmarked) =
            (utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), utf16(text, u16::to_le_bytes));
        for bytes in [
            little,
            big,
            unmarked,
            marked.into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            encoding_rs::WINDOWS_1252.encode(text).0.into(),
        ] {
            assert_eq!(run("table", &file(name, bytes)).out, clean.out);
        }
    }
}

#[test]
fn an_east_asian_encoding_is_named_as_the_trouble() {
    use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS};
    for (encoding, text, cause) in [
        (GBK, "S → a S | b", "g:1: the file's encoding looks like GBK"),
        (GBK, "S -> a S\n | ε", "g:2: the file's encoding looks like GBK"),
        (GBK, "# 文法\nS → a S | b", "g:1: the file is UTF-8 up to this line, and then has another encoding"),
        (SHIFT_JIS, "S → a S | b", "looks like Shift_JIS"),
        (EUC_KR, "S → a S | b", "looks like EUC-KR"),
        (BIG5, "S → a S | b", "looks like Big5"),
    ] {
        let run = run("check", &file("g", encoding.encode(text).0));
        assert!(run.code == 2 && run.err.contains(cause) && run.err.contains("save it as UTF-8"), "{}", run.err);
    }
    assert_eq!(run("check", &file("g", GBK.encode("# a → b\nS -> a S | b").0)).code, 0);
}

#[test]
fn what_is_malformed_gets_its_file_line_and_cause() {
    let cases: [(&str, &[u8], &str, &str); 9] = [
        ("g.txt", b"S -> a\nT b\n", "g.txt:2:3", "expected an arrow"),
        ("g.txt", b"S -> a\nT -> <expr>\n", "g.txt:2:6", "`<expr>` has no rule"),
        ("g.txt", b"S -> S a", "g.txt:1:1", "can never finish"),
        ("g.txt", b"S -> \xC3\xA9\n | \xE9", "g.txt:2", "is UTF-8 up to this line"),
        ("g.txt", b"S -> a\n\0", "g.txt:2", "NUL"),
        ("g.y", b"%%\ns: 'a' { if (x) {\n", "g.y:2:8", "unclosed"),
        ("g.y", b"%token NUMBER\n%%\ns: NUMBR;", "g.y:3:4", "did you mean `NUMBER`?"),
        ("g.rs", b"grammar! {\n struct G;\n pub rule s { t }\n}", "g.rs:3:15", "no rule or token `t`"),
        ("g.rs", b"fn main() {}", "g.rs", "no `grammar! { }`"),
    ];
    for (name, bytes, place, cause) in cases {
        let run = run("check", &file(name, bytes));
        assert!(run.code == 2 && run.err.contains(place) && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn a_name_picks_among_the_grammars_in_rust_source() {
    let source = file(
        "g.rs",
        r#"
        // grammar! { struct InAComment; }
        mod a { grammar::grammar! { #[parser(ll1)] struct A; token N = r"[0-9]+"; pub rule s { N ("," N)* } rule idle { N } } }
        fn b() { grammar! { struct B; extern T { X = T::X, "+" = T::Plus } pub rule s { X "+" X } } }"#,
    );
    assert!(run("check", &source).err.contains("pick one of `A` and `B` with `--name`"));
    let first = run("check --name A", &source);
    assert!(first.code == 0 && first.out.contains(": ll1,") && first.err.contains("no entry rule leads to `idle`"));
    assert_eq!(
        [("A", "1,23"), ("B", "X + X")].map(|(name, input)| run_with(
            &format!("tree --name {name}"),
            &source,
            Some(input)
        )
        .code),
        [0, 0]
    );
}

#[test]
fn a_doubtful_comment_or_an_arrow_inside_a_rule_gets_a_warning() {
    for (text, warnings) in [("S -> a -- note", 1), ("S -> a T -> b", 1), ("S -> a '->' b '//'", 0)] {
        assert_eq!(run("check", &file("g.txt", text)).err.matches("is read as a terminal").count(), warnings, "{text}");
    }
}

#[test]
fn yacc_without_its_separator_is_told_what_it_lacks() {
    let said = run("check", &file("g.txt", "%token A\ns : s A | A ;")).err;
    assert!(said.contains("a yacc file needs `%%` before its rules"), "{said}");
}

#[test]
fn yacc_is_known_by_its_content() {
    let texts: [&[u8]; 5] = [
        b"%%\ns: 'a' | 'b';",
        b"/* \xE9 \xC3\xA9 */ %token A B %% s[x]: A | B",
        b"// S -> a\n%{ a->b; %}\n%% /* rules */\n%start s; s\n: 'a' | 'b';\n%%\nint x;",
        b"%{\npackage p\nvar s = `\n\"`\n%}\n%%\ns: 'a' | 'b'",
        b"\xFF\xFE%\0%\0\n\0s\0:\0|\0'\0a\0'\0",
    ];
    for text in texts {
        let table = run("table", &file("g.y", text));
        assert_eq!(table.code, 0, "{}", table.err);
        for name in ["g.ypp", "g.y.in", "g.txt", "g.rs", "g"] {
            assert_eq!(run("table", &file(name, text)).out, table.out, "{name}: {}", text.escape_ascii());
        }
    }
    let broken = run("check", &file("g.ypp", "%token A 'bc'\n%%\ns: A;"));
    assert!(broken.code == 2 && broken.err.contains("a character token holds one character"), "{}", broken.err);
}

#[test]
fn percent_signs_do_not_make_a_file_yacc() {
    for (name, text, productions) in [
        ("g.txt", "E -> E % E | E %% E\n  | a", 3),
        ("g.txt", "%token -> a %% b : c", 1),
        ("g.txt", "%s ::= %%\n%%\n  -> a | b", 3),
        ("g.txt", "%% ::= a\nb ::= c", 2),
        ("g.rs", "/*\n%token A\n%%\ns: A;\n*/\ngrammar! { struct G; pub rule s { \"a\", \"b\" } }", 2),
    ] {
        assert_eq!(run("check --json", &file(name, text)).json()["productions"], productions, "{text}");
    }
}

#[test]
fn advice_is_spelled_as_the_file_that_it_goes_into() {
    for (command, name, text, advice) in [
        ("check", "g.y", "%precedence '+'\n%%\ne: e '+' e | 'x';", "change that line to `%left`"),
        ("check", "g.y", "%%\ne: e op e | 'x'; op: '+' | '\\n';", "left \"\\n\";"),
        ("check", "g.y", "%token IF ELSE\n%%\ns: IF s | IF s ELSE s | 'x';", "`expect` that counts this conflict"),
        ("check -a ll1 --as-written", "g.txt", "E -> E + x | x", "remove `--as-written`"),
    ] {
        let said = run(command, &file(name, text)).err;
        assert!(said.contains(advice), "{said}");
    }
}
