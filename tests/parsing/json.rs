//! JSON, under every algorithm.

#[derive(Debug, PartialEq)]
pub enum Json<'a> {
    Word(&'a str),
    Array(Vec<Json<'a>>),
    Object(Vec<(&'a str, Json<'a>)>),
}

under!(values: all {
    pub struct Reader;

    skip r"[ \t\n\r]+";
    #[name("a string")]
    token STRING = r#""([^"\\\x00-\x1F]|\\.)*""#;
    token NUMBER = r"-?[0-9]+(\.[0-9]+)?";

    #[name("a value")]
    pub rule value -> Json<'input> {
        word:("null" | "true" | "false" | STRING | NUMBER) => Json::Word(word),
        "[" items:list<value, ","> "]" => Json::Array(items),
        "{" members:list<(STRING ":" value), ","> "}" => Json::Object(members),
    }
} {
    fn message(text: &str) -> String {
        Reader.value().parse(text).unwrap_err().to_string()
    }

    #[test]
    fn builds_a_tree_that_borrows_the_text() {
        let array = Json::Array(vec![Json::Word("1.5"), Json::Array(vec![]), Json::Word("null")]);
        assert_eq!(Reader.value().parse(r#"{"a": [1.5, [], null], "é": {}}"#).unwrap(), Json::Object(vec![("\"a\"", array), ("\"é\"", Json::Object(vec![]))]));
    }

    #[test]
    fn the_expected_set_holds_only_the_closer_that_fits() {
        assert_eq!(message("[1 }"), r#"1:4: expected "," or "]", found "}""#);
        assert_eq!(message(r#"{"a": 1 ]"#), r#"1:9: expected "," or "}", found "]""#);
    }

    #[test]
    fn a_named_rule_stands_for_its_first_tokens_only_where_it_can_start() {
        assert_eq!(message("[:"), r#"1:2: expected a value or "]", found ":""#);
        assert_eq!(message("{:"), r#"1:2: expected a string or "}", found ":""#);
        assert_eq!(Reader.value().parse("[1,").unwrap_err().expected().len(), 7);
    }

    #[test]
    fn a_broken_token_is_shown_with_what_broke_it() {
        assert_eq!(message("[tru]"), r#"1:2: expected a value or "]", found "tru", which cannot go on with ']'"#);
        assert_eq!(["[\"ab", "[1 \"ab"].map(|text| Reader.value().parse(text).unwrap_err().is_incomplete()), [true, false]);
    }
});
