//! A file, and the grammar in it.

use crate::arguments::Source;
use crate::read::{self, Places, Reading, TextbookFlags};
use grammar_core::diagnostic::{Diagnostic, Site};
use grammar_core::model::{Algorithm, Grammar, Notation};
use std::io::Read;
use std::ops::Range;

/// PostgreSQL's grammar is half a mebibyte.
const MAX_BYTES: u64 = 16 << 20;

/// A file that has been read, with or without errors.
pub struct Document {
    pub(crate) name: String,
    /// Its text, with LF for every line end.
    pub(crate) text: String,
    /// The offset in `text` of each line.
    line_starts: Vec<usize>,
    places: Places,
    /// There is none if `diagnostics` holds an error.
    pub(crate) reading: Option<Reading>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// Some lines of a [`Document`].
pub(crate) struct Excerpt<'a> {
    pub text: &'a str,
    /// The offset of `text` in the document.
    pub start: usize,
    pub first_line: usize,
}

impl Document {
    pub(crate) fn open(source: &Source) -> Result<Self, String> {
        let name = source.file.display().to_string();
        let bytes = std::fs::File::open(&source.file)
            .and_then(read_bounded)
            .map_err(|error| format!("cannot read {name}: {error}"))?;
        let mut document = Self::read(&name, &bytes, source.name.as_deref(), source.textbook, source.algorithm)?;
        if let Some(Reading { options, grammar, .. }) = &mut document.reading {
            options.algorithm = source.algorithm.unwrap_or(options.algorithm);
            let word = options.algorithm.word();
            if source.as_written && source.algorithm.is_some() && !options.algorithm.is_top_down() {
                return Err(format!(
                    "`--as-written` is for the top-down algorithms: `{word}` never rewrites a grammar"
                ));
            }
            // What the file says for one family of algorithms is no error when another is asked for.
            if source.algorithm.is_some() && options.algorithm.is_top_down() {
                (options.shift_reduce, options.reduce_reduce) = (None, None);
            } else if source.algorithm.is_some() {
                options.as_written = None;
            }
            if source.as_written {
                options.as_written = Some(grammar.site);
                options.algorithm = if options.algorithm.is_top_down() { options.algorithm } else { Algorithm::Ll1 };
                (options.shift_reduce, options.reduce_reduce) = (None, None);
            }
        }
        Ok(document)
    }

    /// Reads `bytes` in the notation that they or the file's `name` imply. `wanted` picks a struct in Rust source.
    pub fn new(name: &str, bytes: &[u8], wanted: Option<&str>) -> Result<Self, String> {
        Self::with_flags(name, bytes, wanted, TextbookFlags::default())
    }

    /// As [`Document::new`], with `flags` for textbook notation.
    pub fn with_flags(name: &str, bytes: &[u8], wanted: Option<&str>, flags: TextbookFlags) -> Result<Self, String> {
        Self::read(name, bytes, wanted, flags, None)
    }

    fn read(
        name: &str,
        bytes: &[u8],
        wanted: Option<&str>,
        flags: TextbookFlags,
        algorithm: Option<Algorithm>,
    ) -> Result<Self, String> {
        let (notation, text) = read::detect(name, bytes).map_err(|problem| format!("{name}:{problem}"))?;
        if wanted.is_some() && notation != Notation::Macro {
            return Err(format!("`--name` picks among the grammars in Rust source, and {name} is not Rust source"));
        }
        if let Some(flag) = flags.first_given().filter(|_| notation != Notation::Textbook) {
            let found = if notation == Notation::Macro { "Rust source" } else { "a yacc grammar" };
            return Err(format!("`{flag}` is for textbook notation, and {name} is {found}"));
        }
        let (mut places, mut diagnostics) = (Places::default(), Vec::new());
        let reading = match notation {
            Notation::Macro => read::rust(&text, wanted, &mut places, &mut diagnostics)
                .map_err(|problem| format!("{name}: {problem}"))?,
            Notation::Yacc => read::yacc(&text, algorithm, &mut places, &mut diagnostics),
            Notation::Textbook => read::textbook(&text, flags, &mut places, &mut diagnostics),
        };
        let reading = reading.filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Ok(Self { name: name.to_owned(), text, line_starts, places, reading, diagnostics })
    }

    /// Whether it holds a grammar. If not, it has at least one error.
    pub fn has_grammar(&self) -> bool {
        self.reading.is_some()
    }

    /// Its grammar, if it has one.
    pub fn grammar(&self) -> Option<&Grammar> {
        self.reading.as_ref().map(|reading| &reading.grammar)
    }

    /// The productions that it holds, as in `E → E + T`.
    pub fn productions(&self) -> Vec<String> {
        self.reading.as_ref().map_or(Vec::new(), |reading| crate::views::productions(&reading.grammar))
    }

    /// What its reader had to say, each with the text at its place.
    pub fn diagnostics(&self) -> impl Iterator<Item = (&Diagnostic, &str)> {
        self.diagnostics.iter().map(|diagnostic| (diagnostic, &self.text[self.range(diagnostic.site)]))
    }

    /// The text at the place of each error.
    pub fn error_places(&self) -> impl Iterator<Item = &str> {
        self.diagnostics().filter(|(diagnostic, _)| diagnostic.is_error()).map(|(_, text)| text)
    }

    pub(crate) fn range(&self, site: Site) -> Range<usize> {
        self.places[site].clone()
    }

    /// The line that `site` starts on, from 1.
    pub(crate) fn line(&self, site: Site) -> usize {
        self.line_at(self.range(site).start)
    }

    fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The whole lines that hold every place of `diagnostic`.
    pub(crate) fn excerpt(&self, diagnostic: &Diagnostic) -> Excerpt<'_> {
        let mut covered = self.range(diagnostic.site);
        for label in &diagnostic.labels {
            let range = self.range(label.site);
            covered = covered.start.min(range.start)..covered.end.max(range.end);
        }
        let first_line = self.line_at(covered.start);
        let start = self.line_starts[first_line - 1];
        let end = self.line_starts.get(self.line_at(covered.end)).copied().unwrap_or(self.text.len());
        Excerpt { text: &self.text[start..end], start, first_line }
    }
}

/// All of `input`, unless that is past the limit.
pub(crate) fn read_bounded(input: impl Read) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if input.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES {
        return Err(std::io::Error::other(format!("it is past the limit of {} MiB", MAX_BYTES >> 20)));
    }
    Ok(bytes)
}
