//! JSON over bytes, which must check the UTF-8 of its strings itself.

use std::path::Path;

under!(over_bytes: engines {
    #[parser(bytes)]
    pub struct Json;

    skip r"[ \t\n\r]+";
    token STRING = r#""((?u:[^"\\\x00-\x1F])|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?";

    pub rule value { "null", "true", "false", NUMBER, STRING, "[" list<value, ","> "]", "{" list<member, ","> "}" }
    rule member { STRING ":" value }
} {
    /// `parse` lexes with generated code, and `tokens` with the tables.
    #[test]
    fn a_string_is_taken_if_it_is_utf8() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut valid = 0;
        for _ in 0..3000 {
            let text: String = (0..random.usize(..30)).map(|_| random.choice(['x', 'x', 'é', '\u{d7ff}', '😀']).unwrap()).collect();
            let mut input = format!("\"{text}\"").into_bytes();
            if !text.is_empty() && random.bool() {
                input[random.usize(1..=text.len())] = random.u8(0x7f..);
            }
            let is_utf8 = str::from_utf8(&input).is_ok();
            assert_eq!(Json.value().parse(&input).is_ok(), is_utf8, "{input:x?}");
            assert_eq!(Json.value().tokens(&input).all(|token| token.is_ok()), is_utf8, "{input:x?}");
            valid += usize::from(is_utf8);
        }
        assert!((1000..2000).contains(&valid), "{valid}");
    }

    #[test]
    #[ignore = "needs the corpus"]
    fn passes_the_test_suite() {
        let folder = std::env::var_os("GRAMMAR_CORPUS").expect("GRAMMAR_CORPUS names the corpus");
        let mut not_utf8 = 0;
        for path in crate::corpus::files(&Path::new(&folder).join("json/suite/test_parsing"), "json") {
            let input = std::fs::read(&path).unwrap();
            let name = path.file_name().unwrap().to_string_lossy();
            let is_utf8 = str::from_utf8(&input).is_ok();
            not_utf8 += usize::from(!is_utf8);
            match Json.value().parse(&input) {
                Ok(()) => assert!(is_utf8 && !name.starts_with("n_"), "{name} is accepted"),
                Err(error) => assert!(!name.starts_with("y_"), "{}", error.report_bytes(&name, &input)),
            }
        }
        assert_eq!(not_utf8, 25);
    }
});
