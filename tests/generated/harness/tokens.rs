//! Every token that a random grammar may have, and the lexer modes that they enter and leave.
//!
//! The mode `template` skips nothing. None of its tokens starts with a character that could continue
//! another, so no edit makes two of them run together.

/// A token, by the name that errors give it: a literal in its quotes, or a pattern's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Token<'a>(pub &'a str);

pub const NAME: Token = Token("NAME");
pub const NUM: Token = Token("NUM");
/// A string with escapes.
pub const STR: Token = Token("STR");
/// The `#[scan]` token, from `@[` to `]@`.
pub const RAW: Token = Token("RAW");
/// A `#[contextual]` pattern, all of whose texts are names too.
pub const HEX: Token = Token("HEX");
pub const IF: Token = Token("\"if\"");
pub const DO: Token = Token("\"do\"");
pub const GREATER: Token = Token("\">\"");
pub const SHIFT: Token = Token("\">>\"");

/// Enters the mode `template`, and leaves it.
pub const TICK: Token = Token("\"`\"");
pub const CHUNK: Token = Token("CHUNK");
/// Enters `main` from `template`.
pub const HOLE: Token = Token("\"${\"");
pub const HOLE_END: Token = Token("\"}\"");
/// Enters the mode `tag`.
pub const TAG: Token = Token("\"#<\"");
pub const ATTR: Token = Token("ATTR");
pub const TAG_END: Token = Token("\"#>\"");

/// Opens a heredoc, whose marker is its last letter.
pub const HERE: Token = Token("HERE");
/// The body of the last heredoc follows it. Under `layout` a line end does its work.
pub const FLUSH: Token = Token("\":\"");
pub const BODY: Token = Token("BODY");
/// From `%` to `%`, where the parser can take it.
pub const REGEX: Token = Token("REGEX");
pub const PERCENT: Token = Token("\"%\"");
/// Its hook can make it a [`KEY`], or a [`MARKED`] between two empty [`MARK`]s.
pub const SIGIL: Token = Token("SIGIL");
pub const KEY: Token = Token("KEY");
pub const MARK: Token = Token("MARK");
pub const MARKED: Token = Token("MARKED");
/// The first of a run of `^`.
pub const CARET: Token = Token("CARET");
/// The end of input yields one too, if the parser can take it.
pub const STOP: Token = Token("\"§\"");
/// A name before `(`.
pub const CALL: Token = Token("CALL");
/// A [`BAR`] at the start of a line.
pub const HEAD: Token = Token("HEAD");
pub const BAR: Token = Token("BAR");
/// What a guard makes of some names.
pub const TYPE: Token = Token("TYPE");
pub const NEWLINE: Token = Token("NEWLINE");
pub const INDENT: Token = Token("INDENT");
pub const DEDENT: Token = Token("DEDENT");
pub const EOF: Token = Token("EOF");

/// The tokens that have no text to be inserted with.
pub const UNWRITTEN: [Token; 8] = [RAW, BODY, KEY, MARK, MARKED, TYPE, INDENT, DEDENT];

pub const PUNCTUATION: [Token; 7] =
    [Token("\"+\""), Token("\"-\""), Token("\"/\""), Token("\",\""), Token("\";\""), Token("\"=\""), Token("\"!\"")];
pub const BRACKETS: [[Token; 2]; 2] = [[Token("\"(\""), Token("\")\"")], [Token("\"[\""), Token("\"]\"")]];

/// The literals that are declared with a name, which is what a tree calls them. Others declare themselves.
const NAMED_LITERALS: [(&str, Token); 12] = [
    ("FLUSH", FLUSH),
    ("PERCENT", PERCENT),
    ("STOP", STOP),
    ("IF", IF),
    ("DO", DO),
    ("GREATER", GREATER),
    ("SHIFT", SHIFT),
    ("TICK", TICK),
    ("HOLE", HOLE),
    ("HOLE_END", HOLE_END),
    ("TAG", TAG),
    ("TAG_END", TAG_END),
];

impl<'a> Token<'a> {
    /// The token that a tree calls `name`.
    pub fn in_tree(name: &'a str) -> Self {
        NAMED_LITERALS.iter().find(|(declared, _)| *declared == name).map_or(Self(name), |&(_, token)| token)
    }

    /// The token that an error calls `name`. Beside heredocs, a line end is declared as a literal.
    pub fn in_error(name: &'a str) -> Self {
        if name == r#""\n""# { NEWLINE } else { Self(name) }
    }

    /// Its text, if it is a literal.
    pub fn literal(self) -> Option<&'a str> {
        self.0.strip_prefix('"')?.strip_suffix('"')
    }

    /// The text that it has when recovery inserts it. `None` if it is never inserted.
    pub fn inserted_text(self) -> Option<&'a str> {
        match self {
            NAME => Some("a"),
            NUM => Some("0"),
            STR => Some("\"\""),
            HEX => Some("x0"),
            CHUNK => Some("A"),
            ATTR => Some("&0"),
            HERE => Some("<A"),
            REGEX => Some("%%"),
            SIGIL => Some("~a"),
            CARET => Some("^"),
            CALL => Some("a"),
            HEAD | BAR => Some("|0"),
            NEWLINE => Some("\n"),
            _ => self.literal(),
        }
    }
}

/// The `scan` function of [`RAW`].
pub fn scan_raw(rest: &str, matched: usize) -> Option<usize> {
    rest[matched..].find("]@").map(|at| matched + at + 2)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Main,
    Template,
    Tag,
}

/// The modes that a sequence of tokens has entered and not left.
#[derive(Clone, Default)]
pub struct Modes(Vec<Mode>);

impl Modes {
    /// What keeps two tokens apart in the current mode.
    pub fn padding(&self) -> &'static str {
        if self.current() == Mode::Template { "" } else { " " }
    }

    pub fn current(&self) -> Mode {
        self.0.last().copied().unwrap_or(Mode::Main)
    }

    pub fn pass(&mut self, token: Token) {
        match token {
            TICK if self.current() != Mode::Template => self.0.push(Mode::Template),
            HOLE => self.0.push(Mode::Main),
            TAG => self.0.push(Mode::Tag),
            TICK | HOLE_END | TAG_END => {
                self.0.pop();
            }
            _ => {}
        }
    }
}
