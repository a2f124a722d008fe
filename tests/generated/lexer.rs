//! Writes a grammar's lexer in the macro's language.

use crate::features::Feature;
use crate::harness::tokens;
use crate::model::{Grammar, Terminal};

const SPACE: &str = r#"skip r"[ \n]+";"#;

const LAYOUT: &str = r#"skip r"[ \t]+";
skip "\\\n";
layout NEWLINE INDENT DEDENT brackets "(" ")" "[" "]";"#;

const BLOCK_COMMENT: &str = r#"r"/\*([^*]|\*+[^*/])*\*+/""#;
const LINE_COMMENT: &str = r#"skip r"//[^\n]*";"#;

const TEMPLATE_MODE: &str = r#"mode template { token CHUNK = r"[A-Z][a-z0-9 é]*"; #[push(main)] token HOLE = "${"; #[pop] token TICK = "`"; }
#[push(template)] token TICK = "`";
#[pop] token HOLE_END = "}";"#;

const TAG_MODE: &str = r##"#[push(tag)] token TAG = "#<";
mode tag { skip " "; token NAME = r"[a-z][a-z0-9]*"; token ATTR = r"&[0-9]+"; #[pop] token TAG_END = "#>"; }"##;

const HOOKED_TAG_MODE: &str = r##"token TAG = "#<" => |lex| hooks::enter(lex, tag);
mode tag { skip " "; token NAME = r"[a-z][a-z0-9]*"; token ATTR = r"&[0-9]+"; token TAG_END = "#>" => |lex| lex.leave(); }"##;

const HEREDOC_LINE_END: &str =
    r#"token NEWLINE = "\n" => |lex| if !lex.state.is_empty() { hooks::close_heredoc(lex, BODY, "\n") };"#;

const UNRULY: &str = r#"skip r"\?[A-H]" => |lex| hooks::misbehave(lex, NAME, main);"#;

/// The items that make up the grammar's own lexer.
pub fn own_lexer(grammar: &Grammar) -> String {
    let mut items = vec![if grammar.has(Feature::Layout) { LAYOUT } else { SPACE }.to_owned()];
    if grammar.has_comments {
        let name = if grammar.has(Feature::NamedSkips) { "COMMENT = " } else { "" };
        items.push(format!("skip {name}{BLOCK_COMMENT};"));
        items.push(LINE_COMMENT.to_owned());
    }
    for token in grammar.tokens() {
        items.extend(declaration(grammar, token).map(|item| format!("{}{item}", attribute(grammar, token))));
    }
    if grammar.has_hooks() {
        items.push("type State = hooks::Markers;".to_owned());
    }
    if grammar.has(Feature::Unruly) {
        items.push(UNRULY.to_owned());
    }
    if grammar.has_any(&[tokens::STOP]) {
        items.push("EOF => |lex| { let stop = lex.can_take(STOP).then_some(STOP); hooks::end(lex, stop) };".to_owned());
    } else if grammar.has_any(&[tokens::HERE]) {
        items.push("EOF => |lex| hooks::end(lex, None);".to_owned());
    }
    items.join("\n") + "\n"
}

fn attribute(grammar: &Grammar, token: Terminal) -> &'static str {
    match token {
        _ if grammar.is_contextual_token(token) => "#[contextual] ",
        tokens::NUM if grammar.has(Feature::StrictNumbers) => r#"#[not_followed_by(r"[.!]")] "#,
        tokens::TICK if grammar.has(Feature::Unclosed) => "#[unclosed(error)] ",
        _ => "",
    }
}

fn declaration(grammar: &Grammar, token: Terminal) -> Option<&'static str> {
    Some(match token {
        tokens::NAME => r#"token NAME = r"[a-z][a-z0-9]*";"#,
        tokens::NUM => r#"token NUM = r"[0-9]+(\.[0-9]+)?";"#,
        tokens::STR => r##"token STR = r#""([^"\\\n]|\\["n\\])*""#;"##,
        tokens::RAW => r#"#[scan(tokens::scan_raw)] token RAW = r"@\[";"#,
        tokens::HEX => r#"#[priority(1)] token HEX = r"x[0-9]+";"#,
        tokens::TICK => TEMPLATE_MODE,
        tokens::TAG if grammar.has(Feature::HookedTags) => HOOKED_TAG_MODE,
        tokens::TAG => TAG_MODE,
        tokens::IF => r#"token IF = "if";"#,
        tokens::DO => r#"token DO = "do";"#,
        tokens::GREATER => r#"token GREATER = ">";"#,
        tokens::SHIFT => r#"token SHIFT = ">>";"#,
        tokens::HERE => r#"token HERE = r"<[A-Z]" => |lex| hooks::open_heredoc(lex);"#,
        tokens::FLUSH => r#"token FLUSH = ":" => |lex| hooks::close_heredoc(lex, BODY, "");"#,
        tokens::NEWLINE if grammar.has_any(&[tokens::HERE]) => HEREDOC_LINE_END,
        tokens::BODY => "token BODY;",
        tokens::REGEX => r#"token REGEX = r"%[^%\n]*%" => |lex| if !lex.can_take(REGEX) { hooks::decline(lex) };"#,
        tokens::PERCENT => r#"token PERCENT = "%";"#,
        tokens::SIGIL => r#"token SIGIL = r"~[a-z][0-9]*" => |lex| hooks::sigil(lex, KEY, MARK, MARKED);"#,
        tokens::KEY => "token KEY;",
        tokens::MARK => "token MARK;",
        tokens::MARKED => "token MARKED;",
        tokens::CARET => r#"token CARET = r"\^+" => |lex| hooks::keep_one_byte(lex);"#,
        tokens::STOP => r#"token STOP = "§";"#,
        tokens::CALL => r#"#[followed_by(r" *\(")] token CALL = r"[a-z][a-z0-9]*";"#,
        tokens::HEAD => r#"#[line_start] token HEAD = r"\|[0-9]+";"#,
        tokens::BAR => r#"token BAR = r"\|[0-9]+";"#,
        tokens::TYPE => "token TYPE = NAME if self.0.is_type(text);",
        // The rest are declared with their modes or by `layout`, or declare themselves.
        _ => return None,
    })
}

/// The `extern` block of the grammar's twin. Only patterns have values, so literals can be inserted.
pub fn extern_lexer(grammar: &Grammar) -> String {
    let mut source = String::from("extern Lexeme<'input> {\n");
    for token in grammar.tokens() {
        let name = token.0;
        source += &match token.literal() {
            Some(_) => format!("    {name} = Lexeme {{ name: {name:?}, .. }},\n"),
            None => format!("    {name} -> &'input str = Lexeme {{ name: {name:?}, text, .. }} => text,\n"),
        };
    }
    source + "}\n"
}
