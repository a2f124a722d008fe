//! Writes a sequence of tokens as text.

use crate::features::Feature;
use crate::harness::lines::Lines;
use crate::harness::tokens::{self, BRACKETS, Mode, Modes};
use crate::model::{Grammar, Terminal};
use fastrand::Rng;

pub struct Spelt {
    pub text: String,
    /// Whether the text is sure to be read as those tokens, if they are a sentence.
    pub is_faithful: bool,
    /// Where the tokens start that are lexed in the mode `main`.
    pub gaps: Vec<usize>,
}

pub struct Speller<'a> {
    random: &'a mut Rng,
    grammar: &'a Grammar,
    spelt: Spelt,
    /// Whether to write texts that two tokens compete for.
    invites_rivals: bool,
    /// Goes into each pattern's text, so that no two are alike.
    serial: usize,
    modes: Modes,
    lines: Lines,
    /// How many brackets are open.
    brackets: usize,
    /// The markers of the open heredocs.
    markers: Vec<char>,
}

impl<'a> Speller<'a> {
    pub fn new(random: &'a mut Rng, grammar: &'a Grammar) -> Self {
        Self {
            random,
            grammar,
            spelt: Spelt { text: String::new(), is_faithful: true, gaps: Vec::new() },
            invites_rivals: false,
            serial: 0,
            modes: Modes::default(),
            lines: Lines::default(),
            brackets: 0,
            markers: Vec::new(),
        }
    }

    pub fn spell(mut self, tokens: &[Terminal]) -> Spelt {
        self.serial = self.random.usize(..10);
        self.invites_rivals = self.grammar.is_contextual && self.random.bool();
        self.spelt.is_faithful = !self.invites_rivals && !self.may_be_misread(tokens);
        let mut previous = None;
        for &token in tokens {
            self.write(token, previous);
            previous = Some(token);
        }
        let last_gap = self.gap("");
        let keeps_last_space = self.random.bool() || last_gap.contains('\\');
        self.spelt.text += if keeps_last_space { last_gap } else { last_gap.trim_end_matches([' ', '\n']) };
        if self.grammar.has(Feature::Layout) && !keeps_last_space && previous != Some(tokens::BODY) {
            self.drop_last_line_end();
        }
        self.spelt
    }

    fn drop_last_line_end(&mut self) {
        let text = &mut self.spelt.text;
        if text.ends_with('\n') && !["K\n", "L\n", "\\\n"].iter().any(|ending| text.ends_with(ending)) {
            text.pop();
            text.truncate(text.trim_end_matches('\r').len());
        }
    }

    /// Whether some of `tokens` may be read as others, however they are spaced.
    fn may_be_misread(&self, tokens: &[Terminal]) -> bool {
        let has_pair = |test: fn(&[Terminal]) -> bool| tokens.windows(2).any(test);
        let has_false_call =
            has_pair(|pair| matches!(pair[0], tokens::NAME | tokens::TYPE) && pair[1] == BRACKETS[0][0]);
        let mut from_percent = tokens.iter().skip_while(|&&token| token != tokens::PERCENT).skip(1);
        (has_false_call && self.grammar.has_any(&[tokens::CALL]))
            || has_pair(|pair| pair[0] == tokens::EOF && pair[1] != tokens::EOF)
            || from_percent.any(|&token| matches!(token, tokens::PERCENT | tokens::REGEX))
            || self.grammar.has_any(&[tokens::STOP])
    }

    fn write(&mut self, token: Terminal, previous: Option<Terminal>) {
        let word = self.text_of(token);
        let has_layout = self.grammar.has(Feature::Layout);
        let gap = match self.lines.margin().filter(|_| has_layout) {
            _ if token == tokens::BODY || word.is_empty() => String::new(),
            Some(depth) => self.random.choice(["", "", "", "\n", "     \n"]).unwrap().to_owned() + &"  ".repeat(depth),
            None if previous == Some(tokens::CALL) => " ".repeat(self.random.usize(..3)),
            None if token == tokens::HEAD => self.line_break().to_owned(),
            None => self.gap(&word).to_owned(),
        };
        self.spelt.text += &gap;
        if self.modes.current() == Mode::Main && token != tokens::BODY && !word.is_empty() {
            self.spelt.gaps.push(self.spelt.text.len());
        }
        let starts_line = self.spelt.text.is_empty() || self.spelt.text.ends_with('\n');
        self.spelt.is_faithful &= match token {
            tokens::HEAD => starts_line,
            tokens::BAR => !starts_line,
            tokens::NEWLINE => self.brackets == 0 && self.lines.margin().is_none(),
            _ => true,
        };
        self.spelt.text += &word;
        match token {
            tokens::HERE => self.markers.extend(word.chars().last()),
            tokens::BODY => {
                self.spelt.text.extend(self.markers.pop());
                self.spelt.text += if has_layout { "\n" } else { "" };
            }
            _ if BRACKETS.iter().any(|[open, _]| *open == token) => self.brackets += 1,
            _ if BRACKETS.iter().any(|[_, close]| *close == token) => self.brackets = self.brackets.saturating_sub(1),
            // Under `layout` a bracket is a mode, so this would leave the wrong one.
            tokens::HOLE_END if has_layout && self.brackets > 0 => self.spelt.is_faithful = false,
            _ => {}
        }
        self.modes.pass(token);
        self.lines.pass(token);
    }

    /// A line end that is no token.
    fn line_break(&self) -> &'static str {
        let is_plain = self.brackets > 0 && self.markers.is_empty();
        if self.grammar.has(Feature::Layout) && !is_plain { "\\\n" } else { "\n" }
    }

    /// Skipped text to go before `after`.
    fn gap(&mut self, after: &str) -> &'static str {
        let before = &self.spelt.text;
        let stands_alone = ['(', ')', '[', ']', ',', ';'];
        let makes_longer = (self.invites_rivals && after == ">") || after == "^";
        let may_touch =
            before.is_empty() || before.ends_with(stands_alone) || after.starts_with(stands_alone) || makes_longer;
        let line_break = self.line_break();
        match (self.modes.current(), self.random.u8(..16)) {
            (Mode::Template, _) => "",
            (Mode::Main, 0) => line_break,
            (Mode::Main, 1) if self.grammar.has_comments => " /* é; */ ",
            (Mode::Main, 2) if self.grammar.has_comments && line_break == "\n" => " // c\n",
            (Mode::Main, 3) if self.grammar.has_any(&[tokens::SIGIL]) => " ~s ",
            (_, 8..) if may_touch => "",
            _ => " ",
        }
    }

    pub fn text_of(&mut self, token: Terminal) -> String {
        if let Some(literal) = token.literal() {
            return literal.to_owned();
        }
        self.serial += 1;
        let serial = self.serial;
        match (token, self.random.u8(..4)) {
            (tokens::NAME, 0) if self.invites_rivals => self.random.choice(["if", "do"]).unwrap().to_owned(),
            (tokens::NAME, 1) if self.invites_rivals => format!("x{serial}"),
            (tokens::NAME, 2) => format!("if{serial}"),
            (tokens::NAME, _) => format!("n{serial}"),
            (tokens::NUM, 0) => format!("{serial}.5"),
            (tokens::NUM, _) => format!("{serial}"),
            (tokens::STR, 0) => format!(r#""\"{serial}\n""#),
            (tokens::STR, 1) => format!(r#""é {serial};""#),
            (tokens::STR, _) => format!(r#""s{serial}""#),
            (tokens::RAW, 0) => format!("@[{serial}]\n語]@"),
            (tokens::RAW, _) => format!("@[{serial}]@"),
            (tokens::HEX, _) => format!("x{serial}"),
            (tokens::CHUNK, 0) => format!("Té {serial} "),
            (tokens::CHUNK, _) => format!("T{serial}"),
            (tokens::ATTR, _) => format!("&{serial}"),
            (tokens::HERE, 0) => "<L".to_owned(),
            (tokens::HERE, _) => "<K".to_owned(),
            (tokens::BODY, 0) => String::new(),
            (tokens::BODY, 1) => format!("  b{serial} (\n"),
            (tokens::BODY, _) => format!("b{serial}"),
            (tokens::REGEX, 0) => format!("% n{serial} %"),
            (tokens::REGEX, _) => format!("%{serial}%"),
            (tokens::SIGIL, _) => format!("~a{serial}"),
            (tokens::KEY, _) => format!("~k{serial}"),
            (tokens::MARKED, _) => format!("~m{serial}"),
            (tokens::CARET, _) => "^".to_owned(),
            (tokens::CALL, _) => format!("f{serial}"),
            (tokens::HEAD | tokens::BAR, _) => format!("|{serial}"),
            (tokens::TYPE, _) => format!("t{serial}"),
            (tokens::NEWLINE, 0) if !self.grammar.has_any(&[tokens::HERE]) => "\r\n".to_owned(),
            (tokens::NEWLINE, _) => "\n".to_owned(),
            (tokens::MARK | tokens::INDENT | tokens::DEDENT | tokens::EOF, _) => String::new(),
            _ => unreachable!("{token:?} has no text"),
        }
    }
}
