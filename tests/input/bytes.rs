//! `#[parser(bytes)]`, with every method and every feature of the lexer.

use grammar::{Encoding, ErrorKind, LineColumn, NodeKind};

under!(packets: engines {
    #[parser(bytes)]
    #[nodes(mod ast)]
    pub struct Packets;

    skip b"\0";
    token NAME = r"\w+";
    token QUOTED = br"'[^']*'";
    token HIGH = r"[\x80-\xbf]+";
    token GREEK = r"(?u)\p{Greek}";

    pub rule packets -> Vec<&'input [u8]> { packet* }
    rule packet -> &'input [u8] { b"\xfe" body:body b"\xff" => body, "é" }
    rule body -> &'input [u8] { NAME, QUOTED, HIGH, GREEK }
} {
    #[test]
    fn a_tokens_value_is_its_bytes() {
        let input = b"\xfeab\xff\0\xfe'\xc3\n\xff'\xff\xfe\x80\xbf\xff\xc3\xa9\xfe\xce\xbb\xff";
        let wanted: [&[u8]; 5] = [b"ab", b"'\xc3\n\xff'", b"\x80\xbf", "é".as_bytes(), "λ".as_bytes()];
        assert_eq!(Packets.packets().parse(input).unwrap(), wanted);
    }

    #[test]
    fn messages_escape_them_and_columns_count_them() {
        let input = b"\xc3\xa9\xfe\x80\xfe";
        let error = Packets.packets().parse(input).unwrap_err();
        assert_eq!(error.to_string(), r#"1:5: expected "\xff", found "\xfe""#);
        assert_eq!((error.found(), &input[error.span()]), (Some(r"\xfe"), &b"\xfe"[..]));
        assert!(error.report_bytes("in", input).ends_with("1 | \\xc3\\xa9\\xfe\\x80\\xfe\n  |                 ^^^^"));

        let broken = Packets.packets().parse(b"\xc3\x01").unwrap_err();
        assert!(broken.to_string().ends_with(r#"found "\xc3", which cannot go on with '\x01'"#), "{broken}");
    }

    #[test]
    fn a_byte_order_mark_is_three_bytes_like_any_others() {
        let error = Packets.packets().parse("\u{feff}é".as_bytes()).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::InvalidToken, 0));
    }

    #[test]
    fn a_repair_inserts_bytes() {
        let recovered = Packets.packets().recover(b"\xfea\xfeb\xff");
        assert_eq!(recovered.value.unwrap(), [b"a", b"b"]);
        let [repair] = recovered.errors[0].repairs() else { panic!("{:?}", recovered.errors) };
        assert_eq!((repair.span.range(), repair.bytes(), &*repair.text), (2..2, &b"\xff"[..], "\u{fffd}"));
        assert_eq!(format!("{repair:?}"), r#"Repair { span: 2..2, text: "\xff" }"#);
    }

    #[test]
    fn a_tree_holds_them() {
        let tree = Packets.packets().tree(b"\xfe\x80\xff\0\xf0");
        assert_eq!(tree.text(), b"\xfe\x80\xff\0\xf0");
        assert!(tree.to_string().contains(r#"HIGH 1..2 "\x80""#), "{tree}");
        assert!(tree.to_dot().contains(r"HIGH\n\\x80"), "{}", tree.to_dot());
        assert_eq!(tree.node_at(4).unwrap().parent().unwrap().kind(), NodeKind::Error);
        let packet = tree.root().children().find_map(ast::Packet::cast).unwrap();
        assert_eq!(packet.body().unwrap().node().text(), b"\x80");
    }

    #[test]
    fn a_document_is_edited_at_any_byte() {
        let mut text = b"\xc3\xa9\xfe'\r\n\xce\xbb'\xff".repeat(200);
        let mut document = Packets.packets().document(&text);
        assert_eq!(document.line_column(8, Encoding::Utf16), Some(LineColumn { line: 1, column: 2 }));
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..6 {
            let at = random.usize(..text.len());
            let byte = [text[random.usize(..text.len())]];
            text.splice(at..at + 1, byte);
            document.edit(at..at + 1, &byte).unwrap();
            let fresh = Packets.packets().tree(&text);
            assert_eq!(document.text(), text);
            assert_eq!(format!("{document}{:?}", document.errors()), format!("{fresh}{:?}", fresh.errors()));
        }
    }

    #[test]
    fn the_other_methods_take_them_too() {
        let input = b"\xfe\x80\xff";
        assert_eq!(Packets.packets().tokens(input).nth(1).unwrap().unwrap().text, b"\x80");
        assert_eq!(Packets.packets().expected_after(&input[..2]).unwrap(), [r#""\xff""#]);
        assert!(Packets.packets().trace(input).to_string().contains(r"\xfe \x80 \xff $"));
        assert_eq!(Packets.packets().forest(input).unwrap().trees().next().unwrap().text(), input);
        assert_eq!(Packets.packets().tree_and_value(input).value.unwrap(), [b"\x80"]);
    }
});

fn to_zero(text: &[u8], _: usize) -> Option<usize> {
    Some(text.iter().position(|&byte| byte == 0)? + 1)
}

grammar::grammar! {
    #[parser(bytes, ignore_case)]
    struct Features;

    type State = u8;

    pattern MARK = b"\xa0x";

    token LENGTH = r"(?s)\x01." => |lex| {
        lex.state = lex.text()[1];
        lex.yield_after(FIELD, lex.state.into());
    };
    token FIELD;
    token AFTER_HIGH = "?" => |lex| {
        if lex.bytes_before().next() < Some(0x80) || lex.bytes_after().next() != Some(0xe0) {
            lex.fail("misplaced");
        }
    };
    #[scan(to_zero)]
    token STRING = b"\x02";
    #[followed_by(b"\xe1")]
    token FIRST = b"\xe0";
    token HIGH = r"[\xc0-\xff]";
    token MARKED = r"(?&MARK)+";
    token LAST = HIGH if text == b"\xff";

    pub rule all -> Vec<(char, &'input [u8])> { item* }
    rule item -> (char, &'input [u8]) {
        LENGTH field:FIELD => ('f', field),
        text:STRING => ('s', text),
        text:FIRST => ('1', text),
        text:HIGH => ('h', text),
        text:LAST => ('l', text),
        text:MARKED => ('m', text),
        text:AFTER_HIGH => ('?', text),
        text:b"\xc9t" => ('t', text),
    }
}

#[test]
fn hooks_scans_conditions_and_guards_see_bytes() {
    let input = b"\x01\x02\xff\0\x02\xfe\0\xe0\xe1?\xe0\xff\xa0X\xa0x\xc9T\xe9";
    let (kinds, texts): (String, Vec<_>) = Features.all().parse(input).unwrap().into_iter().unzip();
    assert_eq!(kinds, "fs1h?hlmth");
    assert_eq!(texts[..2], [&b"\xff\0"[..], b"\x02\xfe\0"]);
    // Only ASCII has letter case.
    assert_eq!(Features.all().parse(b"\xe9t").unwrap_err().span().start, 1);
    assert_eq!(Features.all().parse(b"?\xe0").unwrap_err().to_string(), "1:1: misplaced");
}

grammar::grammar! {
    #[parser(bytes)]
    struct Outline;

    layout NEWLINE INDENT DEDENT;
    skip r"\x0b\n";
    token WORD = r"\S+";

    pub rule lines -> usize { all:line+ => all.into_iter().max().unwrap_or(0) }
    rule line -> usize { WORD NEWLINE inner:(INDENT lines DEDENT)? => inner.map_or(1, |(_, depth, _)| depth + 1) }
}

#[test]
fn layout_measures_bytes() {
    assert_eq!(Outline.lines().parse(b"\xff\r\n \x85\n\n  \xa0\n\xfe").unwrap(), 3);
    // A line with only a vertical tab is blank, as it is in text.
    assert_eq!(Outline.lines().parse(b"a\n\x0b\n b\n").unwrap(), 2);
}

grammar::grammar! {
    #[parser(bytes)]
    struct Halves;

    pub rule both { "(" b"\xff\xc3" b"\xa9" ")" }
}

#[test]
fn the_text_of_a_repair_joins_the_bytes_of_a_character() {
    let errors = Halves.both().recover(b"()").errors;
    let repair = &errors[0].repairs()[0];
    assert_eq!((&*repair.text, repair.bytes()), ("\u{fffd}é", &b"\xff\xc3\xa9"[..]));
}

under!(counted: engines {
    #[parser(bytes)]
    pub struct Strings;

    token LENGTH = r"\d:" => |lex| {
        let len = lex.text()[0] - b'0';
        lex.yield_after(DATA, len.into());
    };
    token DATA;

    pub rule value { LENGTH DATA, "l" value* "e" }
} {
    #[test]
    fn input_that_is_cut_anywhere_is_incomplete() {
        let input = b"l3:\xffe\0l0:ee";
        Strings.value().parse(input).unwrap();
        for len in 0..input.len() {
            let error = Strings.value().parse(&input[..len]).unwrap_err();
            assert!(error.is_incomplete(), "at {len}: {error}");
        }
    }

    /// The hook of an inserted `LENGTH` yields an empty `DATA`, which the parser takes.
    #[test]
    fn taking_an_empty_token_does_not_repair_an_invalid_one() {
        for input in [&b"5:"[..], b"l5:", b"\xff", b"l\xffe"] {
            let errors = Strings.value().recover(input).errors;
            assert_eq!(errors.len(), 1, "{errors:?}");
        }
    }
});
