//! The actions of every random grammar, and the log of their runs.

use super::value::{Argument, Call, Detail, Record, Value};
use grammar::Span;
use std::fmt;
use std::sync::Arc;
use std::sync::Mutex;

/// A fallible action fails on one set of arguments in this many.
const FAILURE_ODDS: usize = 5;

/// What an action fails with: its own value, written out.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure(pub String);

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A bound symbol, as an action passes it on.
pub enum Operand<'a> {
    /// The symbol always matches exactly one token.
    Token(&'a dyn Record, Option<Span>),
    Other(&'a dyn Record, Option<Span>),
}

/// What actions do beside making a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Actions {
    MayFail,
    Succeed,
    /// They succeed, and each one turns round what the guard says of some names.
    Declare,
}

#[derive(Clone, Default)]
pub struct History {
    pub calls: Vec<Arc<Call>>,
    pub failures: Vec<Failure>,
    /// The failures from before any action was given text that is not in the input.
    pub inexcusable: Vec<Failure>,
    pub saw_invented_text: bool,
    /// Whether any failure was not a soft error.
    pub lost_a_value: bool,
}

impl History {
    /// The value of each action, in the order that they ran.
    pub fn values(&self) -> Vec<Value> {
        self.calls.iter().cloned().map(Value::Call).collect()
    }
}

/// A handle to the history of one parse. It is the only field of a parser's struct.
#[derive(Clone)]
pub struct Log {
    input: &'static str,
    actions: Actions,
    history: Arc<Mutex<History>>,
}

impl Log {
    pub fn new(input: &'static str, actions: Actions) -> Self {
        Self { input, actions, history: Arc::default() }
    }

    pub fn history(&self) -> History {
        self.history.lock().unwrap().clone()
    }

    /// The guard.
    pub fn is_type(&self, name: &str) -> bool {
        let is_turned = self.actions == Actions::Declare
            && self.history.lock().unwrap().calls.len() % 2 == 1
            && name.ends_with(['a', '0', '3', '6']);
        name.starts_with('t') != is_turned
    }

    /// The action that cannot fail.
    pub fn call(&self, alternative: usize, span: Option<Span>, operands: &[Operand]) -> Value {
        let mut history = self.history.lock().unwrap();
        let mut witness = |text: &str| {
            history.saw_invented_text |= !self.input.as_bytes().as_ptr_range().contains(&text.as_ptr());
        };
        let mut arguments = Vec::new();
        for operand in operands {
            let (Operand::Token(value, span) | Operand::Other(value, span)) = *operand;
            let is_token = matches!(operand, Operand::Token(..));
            arguments.push(Argument { value: value.record(&mut witness), span, is_token });
        }
        let call = Arc::new(Call { alternative, span, arguments });
        history.calls.push(call.clone());
        Value::Call(call)
    }

    /// The action that fails, depending on its arguments alone.
    pub fn try_call(&self, alternative: usize, span: Option<Span>, operands: &[Operand]) -> Result<Value, Failure> {
        let value = self.call(alternative, span, operands);
        let Some(failure) = self.failure_of(&value) else { return Ok(value) };
        self.history.lock().unwrap().lost_a_value = true;
        Err(failure)
    }

    /// What the action that made `value` fails with, if it does. It is noted in the history.
    pub fn failure_of(&self, value: &Value) -> Option<Failure> {
        if self.actions != Actions::MayFail || !value.weight().is_multiple_of(FAILURE_ODDS) {
            return None;
        }
        let failure = Failure(value.render(Detail::NoLiterals));
        let mut history = self.history.lock().unwrap();
        history.failures.push(failure.clone());
        if !history.saw_invented_text {
            history.inexcusable.push(failure.clone());
        }
        Some(failure)
    }
}
