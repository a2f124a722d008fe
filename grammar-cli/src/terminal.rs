//! Standard output and standard error: results, diagnostics and progress.

use crate::{Document, Status};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use grammar_core::diagnostic::{Diagnostic, Severity};
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How many diagnostics are printed at most.
pub(crate) const MOST_DIAGNOSTICS: usize = 200;

pub(crate) struct Terminal {
    out: BufWriter<Stdout>,
    /// The first failure to write. After it, output is dropped.
    failure: Option<io::Error>,
}

impl Terminal {
    pub fn new() -> Self {
        Self { out: BufWriter::new(io::stdout()), failure: None }
    }

    /// Whether anyone is still reading.
    pub fn is_open(&self) -> bool {
        self.failure.is_none()
    }

    pub fn print(&mut self, text: impl std::fmt::Display) {
        if self.is_open() {
            self.failure = write!(self.out, "{text}").err();
        }
    }

    pub fn print_bytes(&mut self, bytes: &[u8]) {
        if self.is_open() {
            self.failure = self.out.write_all(bytes).err();
        }
    }

    pub fn line(&mut self, text: impl std::fmt::Display) {
        self.print(format_args!("{text}\n"));
    }

    /// Prints to standard error, after all that has been printed so far.
    pub fn remark(&mut self, text: &str) {
        self.failure = self.failure.take().or_else(|| self.out.flush().err());
        // There is nowhere to report a failure of standard error.
        let _ = writeln!(io::stderr(), "{text}");
    }

    fn renderer() -> Renderer {
        let wants_colour =
            io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        if wants_colour { Renderer::styled() } else { Renderer::plain() }
    }

    pub fn error(&mut self, message: &str) -> Status {
        self.remark(
            &Self::renderer().render(&[annotate_snippets::Group::with_title(Level::ERROR.primary_title(message))]),
        );
        Status::BadInput
    }

    pub fn diagnostics(&mut self, document: &Document, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics.iter().take(MOST_DIAGNOSTICS) {
            let level = match diagnostic.severity {
                Severity::Error => Level::ERROR,
                Severity::Warning => Level::WARNING,
                Severity::Note => Level::NOTE,
            };
            // The renderer reads all the text that it is given, for each diagnostic.
            let excerpt = document.excerpt(diagnostic);
            let range = |site| {
                let range = document.range(site);
                range.start - excerpt.start..range.end - excerpt.start
            };
            let labels = diagnostic.labels.iter().map(|label| {
                let kind =
                    if label.site == diagnostic.site { AnnotationKind::Primary } else { AnnotationKind::Context };
                kind.span(range(label.site)).label(&label.message)
            });
            let is_labelled = diagnostic.labels.iter().any(|label| label.site == diagnostic.site);
            let primary = (!is_labelled).then(|| AnnotationKind::Primary.span(range(diagnostic.site)));
            let snippet = Snippet::source(excerpt.text)
                .line_start(excerpt.first_line)
                .path(&document.name)
                .annotations(primary.into_iter().chain(labels));
            // Unlike titles and labels, messages are printed as they are, and they quote the grammar.
            let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(printable(note)));
            let help = diagnostic.help.iter().map(|help| Level::HELP.message(printable(help)));
            let group = level.primary_title(&diagnostic.message).element(snippet).elements(notes.chain(help));
            self.remark(&(Self::renderer().render(&[group]) + "\n"));
        }
        if diagnostics.len() > MOST_DIAGNOSTICS {
            self.remark(&format!("and {} more", diagnostics.len() - MOST_DIAGNOSTICS));
        }
    }

    /// A closed pipe is no failure: the reader has had enough.
    pub fn finish(mut self, status: Status) -> Status {
        match self.failure.take().or_else(|| self.out.flush().err()) {
            Some(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                self.error(&format!("cannot write the output: {error}"))
            }
            _ => status,
        }
    }
}

/// `text` with its control characters escaped, but for line ends.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\n' { c.escape_default().to_string() } else { c.into() }).collect()
}

/// Does `work`. If that takes a while and standard error is a terminal, says there what is going on.
pub(crate) fn with_progress<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    const TICK: Duration = Duration::from_millis(300);
    if !io::stderr().is_terminal() {
        return work();
    }
    let (working, done) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let (start, mut shown) = (Instant::now(), false);
            while done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                shown = write!(io::stderr(), "\r{doing}... {:.1} s", start.elapsed().as_secs_f64()).is_ok();
            }
            if shown {
                let _ = write!(io::stderr(), "\r\x1b[K");
            }
        });
        let _working = working;
        work()
    })
}
