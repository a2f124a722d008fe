//! Calls a parser's methods, and keeps what they return as data that can be compared.

use super::case::{Parsed, TextParser};
use super::log::{Actions, Failure, History, Log};
use super::value::Value;
use grammar::{Error, ErrorKind, Recovered, Recovery, Span, Trace, Tree};
use std::fmt::Display;

pub const RECOVERIES: [Recovery; 2] = [Recovery::Repair, Recovery::Panic];

/// An [`Error`], whatever its actions fail with.
#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    pub kind: ErrorKind,
    pub span: Span,
    /// Sorted.
    pub expected: Vec<&'static str>,
    pub is_incomplete: bool,
    pub message: String,
    pub display: String,
    pub found: Option<String>,
    pub repairs: Vec<Edit>,
}

/// One of an error's repairs: `text` replaces `span`.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Mistake {
    pub fn new<E: Display>(error: &Error<E>) -> Self {
        let mut expected = error.expected().to_vec();
        expected.sort_unstable();
        Self {
            kind: error.kind(),
            span: error.span(),
            expected,
            is_incomplete: error.is_incomplete(),
            message: error.message().to_string(),
            display: error.to_string(),
            found: error.found().map(str::to_owned),
            repairs: error
                .repairs()
                .iter()
                .map(|repair| Edit { span: repair.span, text: repair.text.clone() })
                .collect(),
        }
    }

    pub fn is_ambiguity(&self) -> bool {
        self.kind == ErrorKind::Ambiguous
    }

    /// Whether this is `parsed`, but for what recovery has added.
    pub fn extends(&self, parsed: &Self) -> bool {
        self.kind == parsed.kind
            && self.span == parsed.span
            && self.expected == parsed.expected
            && self.is_incomplete == parsed.is_incomplete
            && self.display.starts_with(&parsed.display)
    }
}

/// The outcome of `parse` or `parse_tokens`.
pub struct Parse {
    pub result: Result<Value, Mistake>,
    pub history: History,
}

impl Parse {
    pub fn new(parsed: Parsed, log: &Log) -> Self {
        Self { result: parsed.map_err(|error| Mistake::new(&error)), history: log.history() }
    }

    pub fn of(parser: &TextParser, text: &'static str, actions: Actions) -> Self {
        let log = Log::new(text, actions);
        Self::new((parser.parse)(log.clone(), text), &log)
    }

    pub fn error(&self) -> Option<&Mistake> {
        self.result.as_ref().err()
    }

    pub fn is_ambiguous(&self) -> bool {
        self.error().is_some_and(Mistake::is_ambiguity)
    }
}

/// The outcome of `recover` or `recover_tokens`.
pub struct Recover {
    pub value: Option<Value>,
    pub errors: Vec<Mistake>,
    pub history: History,
}

impl Recover {
    pub fn new(recovered: Recovered<Value, Failure>, log: &Log) -> Self {
        let errors = recovered.errors.iter().map(Mistake::new).collect();
        Self { value: recovered.value, errors, history: log.history() }
    }

    pub fn of(parser: &TextParser, text: &'static str, recovery: Recovery, actions: Actions) -> Self {
        let log = Log::new(text, actions);
        Self::new((parser.recover)(log.clone(), recovery, text), &log)
    }
}

/// The outcomes of `recover` and `tree` under one kind of recovery.
pub struct Recovering {
    pub recovery: Recovery,
    pub recover: Recover,
    pub tree: Tree<'static>,
    pub tree_errors: Vec<Mistake>,
}

impl Recovering {
    fn of(parser: &TextParser, text: &'static str, recovery: Recovery) -> Self {
        let recover = Recover::of(parser, text, recovery, Actions::MayFail);
        let tree = (parser.tree)(Log::new(text, Actions::MayFail), recovery, text);
        let tree_errors = tree.errors().iter().map(Mistake::new).collect();
        Self { recovery, recover, tree, tree_errors }
    }
}

/// The outcome of every method on one text.
pub struct Outcome {
    pub parser: &'static TextParser,
    pub text: &'static str,
    pub parse: Parse,
    /// `parse` with no action failing, which is what the methods that run no action must agree with.
    pub syntax: Parse,
    pub trace: Trace,
    pub repair: Recovering,
    pub panic: Recovering,
}

impl Outcome {
    pub fn of(parser: &'static TextParser, text: &'static str) -> Self {
        Self {
            parser,
            text,
            parse: Parse::of(parser, text, Actions::MayFail),
            syntax: Parse::of(parser, text, Actions::Succeed),
            trace: (parser.trace)(Log::new(text, Actions::MayFail), text),
            repair: Recovering::of(parser, text, Recovery::Repair),
            panic: Recovering::of(parser, text, Recovery::Panic),
        }
    }
}
