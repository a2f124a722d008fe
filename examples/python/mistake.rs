//! What an action finds wrong.

use std::fmt;

/// An action's error has the span of its whole alternative, so this holds the exact place.
#[derive(Debug)]
pub struct Mistake {
    /// The offset in the file.
    pub at: u32,
    pub message: String,
}

impl Mistake {
    #[cold]
    pub fn new(at: u32, message: impl Into<String>) -> Self {
        Self { at, message: message.into() }
    }

    /// Any error from parsing a text that starts at `offset` in the file.
    pub fn from_error(error: grammar::Error<Self>, offset: u32) -> Self {
        let mistake = Self::new(offset + error.span().start as u32, error.message().to_string());
        error.into_action_error().unwrap_or(mistake)
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The error as `LINE:COLUMN: MESSAGE`. Every line of `text` ends in LF.
pub fn located(error: &grammar::Error<Mistake>, text: &str) -> String {
    let (Some(mistake), Some(line), Some(column)) = (error.action_error(), error.line(), error.column()) else {
        return error.to_string();
    };
    // The error's own line and column are those of the alternative, so count on from there.
    let between = text.get(error.span().start..mistake.at as usize).unwrap_or_default();
    let line = line + between.matches('\n').count();
    let column = match between.rsplit_once('\n') {
        Some((_, last_line)) => 1 + last_line.chars().count(),
        None => column + between.chars().count(),
    };
    format!("{line}:{column}: {mistake}")
}
