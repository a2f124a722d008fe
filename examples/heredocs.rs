//! How do I lex a shell's heredocs, whose bodies come only after the line that asks for them? With two
//! hooks. One notes each marker in the lexer's state, and the one on the line end yields the bodies.

use grammar::{Lex, TokenKind, grammar};

#[derive(Debug, PartialEq)]
struct Command<'a> {
    words: Vec<&'a str>,
    bodies: Vec<&'a str>,
}

/// The markers on this line, in order.
type Markers = Vec<String>;

grammar! {
    struct Shell;

    type State = Markers;

    skip r"[ \t]+";
    token WORD = r"[^\s<]+";
    token HEREDOC = r"<<\w+" => |lex| lex.state.push(lex.text()[2..].to_owned());
    token NEWLINE = r"\r?\n" => |lex| yield_bodies(lex, BODY);
    token BODY;
    // The last line need not have a line end.
    EOF => |lex| {
        lex.set_kind(NEWLINE);
        yield_bodies(lex, BODY);
    };

    pub rule script -> Vec<Command<'input>> { lines:line* => lines.into_iter().flatten().collect() }

    rule line -> Option<Command<'input>> {
        words:(WORD | HEREDOC)+ NEWLINE bodies:BODY* => Some(Command { words, bodies }),
        NEWLINE => None,
    }
}

/// Yields a `body` for each marker, and skips the line that ends it.
fn yield_bodies(lex: &mut Lex<Markers>, body: TokenKind) {
    for marker in std::mem::take(&mut lex.state) {
        let Some((len, last_line)) = find_line(lex.after(), &marker) else {
            return lex.fail_incomplete(format!("no line `{marker}` ends the heredoc"));
        };
        lex.yield_after(body, len);
        lex.skip_after(last_line.len());
    }
}

/// The first line of `text` that holds only `marker`, and where it starts.
fn find_line<'a>(text: &'a str, marker: &str) -> Option<(usize, &'a str)> {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        if line.trim_end_matches(['\r', '\n']) == marker {
            return Some((start, line));
        }
        start += line.len();
    }
    None
}

const SAMPLE: &str = "\
diff <<OLD <<NEW
one <<TWO
OLD
NEW
echo done";

fn main() -> Result<(), grammar::Error> {
    println!("{:#?}", Shell.script().parse(SAMPLE)?);
    Ok(())
}

#[test]
fn bodies_follow_their_line() {
    let diff = Command { words: vec!["diff", "<<OLD", "<<NEW"], bodies: vec!["one <<TWO\n", ""] };
    assert_eq!(Shell.script().parse(SAMPLE).unwrap(), [diff, Command { words: vec!["echo", "done"], bodies: vec![] }]);
}

#[test]
fn a_heredoc_with_no_end_is_incomplete() {
    for text in ["cat <<END", "cat <<END\nENDING\n"] {
        let error = Shell.script().parse(text).unwrap_err();
        assert_eq!(error.to_string(), "1:10: no line `END` ends the heredoc");
        assert!(error.is_incomplete());
    }
}
