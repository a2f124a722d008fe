//! Finds where an action or a prologue ends. Of the code, it knows only brackets, literals and comments.

/// The language whose lexical rules are followed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    /// C, or any other that Bison writes. A backslash splices two lines, and `<%` and `%>` are braces.
    C,
    /// Go, which has neither, but has raw strings in backquotes.
    Go,
    /// As C, but a backquote opens a raw string where an operand could stand.
    Unknown,
}

/// Every method takes and returns offsets in the whole file, and gives `None` if what it seeks is not there.
pub(super) struct Code<'a> {
    text: &'a str,
    language: Language,
    /// No character literal opens before this offset, since the search for the end of one failed here.
    no_character_before: usize,
    /// The same for strings. Without the two, a long line of escaped quotes would take quadratic time.
    no_string_before: usize,
}

impl<'a> Code<'a> {
    pub fn new(text: &'a str, language: Language) -> Self {
        Self { text, language, no_character_before: 0, no_string_before: 0 }
    }

    /// The end of an action that starts at `at`: the `}` that matches its first `{`, or a `;` before any `{`.
    pub fn action_end(&mut self, mut at: usize) -> Option<usize> {
        let mut depth = 0isize;
        let mut has_opened = false;
        loop {
            if let Some(end) = self.digraph(at, b'<', b'<') {
                // `<<%` is a shift and a remainder.
                at = end;
            } else if let Some(end) = self.digraph(at, b'<', b'%') {
                depth += 1;
                at = end;
            } else if let Some(end) = self.digraph(at, b'%', b'>') {
                // Bison counts this as a closing brace, but never ends an action at it.
                depth -= 1;
                at = end;
            } else {
                match self.byte(at)? {
                    b';' if !has_opened => return Some(at + 1),
                    b'}' if depth <= 1 => return Some(at + 1),
                    b'}' => depth -= 1,
                    b'{' => {
                        depth += 1;
                        has_opened = true;
                    }
                    _ => {}
                }
                at = self.step(at)?;
            }
        }
    }

    /// The end of the `%}` that closes a prologue whose code starts at `at`.
    pub fn prologue_end(&mut self, mut at: usize) -> Option<usize> {
        loop {
            let rest = self.text.as_bytes().get(at..).filter(|rest| !rest.is_empty())?;
            if rest.starts_with(b"%}") {
                return Some(at + 2);
            }
            let next = self.step(at)?;
            // goyacc takes no notice of comments here.
            if self.language == Language::Go
                && rest.starts_with(b"//")
                && let Some(offset) = self.text[at..next].find("%}")
            {
                return Some(at + offset + 2);
            }
            at = next;
        }
    }

    fn byte(&self, at: usize) -> Option<u8> {
        self.text.as_bytes().get(at).copied()
    }

    /// Past the comment or the literal at `at`, or else past one byte.
    fn step(&mut self, at: usize) -> Option<usize> {
        if let Some(inside) = self.pair(at, b'/', b'/') {
            return Some(self.line_end(inside));
        }
        if let Some(inside) = self.pair(at, b'/', b'*') {
            return (inside..self.text.len()).find_map(|star| self.pair(star, b'*', b'/'));
        }
        let literal_end = match self.byte(at)? {
            quote @ (b'\'' | b'"') => self.literal_end(at, quote),
            b'`' if self.opens_raw_string(at) => self.text[at + 1..].find('`').map(|len| at + len + 2),
            _ => None,
        };
        Some(literal_end.unwrap_or(at + 1))
    }

    fn opens_raw_string(&self, backquote: usize) -> bool {
        match self.language {
            Language::C => false,
            Language::Go => true,
            Language::Unknown => awaits_operand(&self.text[..backquote]),
        }
    }

    /// Past `first` and `second`, if they stand at `at` with nothing but splices between them.
    fn pair(&self, at: usize, first: u8, second: u8) -> Option<usize> {
        if self.byte(at)? != first {
            return None;
        }
        let next = self.after_splices(at + 1);
        (self.byte(next)? == second).then_some(next + 1)
    }

    fn digraph(&self, at: usize, first: u8, second: u8) -> Option<usize> {
        self.pair(at, first, second).filter(|_| self.language != Language::Go)
    }

    /// A splice is a backslash that ends a line, perhaps before blanks.
    fn after_splices(&self, mut at: usize) -> usize {
        while self.language != Language::Go && self.byte(at) == Some(b'\\') {
            match self.text[at + 1..].trim_start_matches([' ', '\t', '\x0B', '\x0C']).strip_prefix('\n') {
                Some(next_line) => at = self.text.len() - next_line.len(),
                None => break,
            }
        }
        at
    }

    fn line_end(&self, mut at: usize) -> usize {
        loop {
            at = self.after_splices(at);
            match self.byte(at) {
                None | Some(b'\n') => return at,
                Some(_) => at += 1,
            }
        }
    }

    /// A quote that is not closed on its line opens nothing. It may separate digits, or be prose in `#if 0`.
    fn literal_end(&mut self, start: usize, quote: u8) -> Option<usize> {
        if start < *self.no_literal_before(quote) {
            return None;
        }
        let mut at = start + 1;
        let mut is_escaped = false;
        loop {
            at = self.after_splices(at);
            match self.byte(at) {
                None | Some(b'\n') => break,
                Some(byte) if byte == quote && !is_escaped => return Some(at + 1),
                Some(byte) => is_escaped = byte == b'\\' && !is_escaped,
            }
            at += 1;
        }
        *self.no_literal_before(quote) = at;
        None
    }

    fn no_literal_before(&mut self, quote: u8) -> &mut usize {
        if quote == b'"' { &mut self.no_string_before } else { &mut self.no_character_before }
    }
}

fn awaits_operand(code: &str) -> bool {
    let code = code.trim_end();
    code.ends_with(['(', '[', '{', ',', ':', '=', '+', '<', '>', '-'])
        || ["return", "case", "import"].iter().any(|word| code.ends_with(word))
}
