//! Counts the checks made on one grammar, and keeps the first failure of each.
//!
//! A generated program prints its report, and the test reads it back by the prefixes here.

use std::collections::BTreeMap;
use std::fmt::Debug;

/// Starts a line of standard output that holds a number and what it counts.
pub const COUNT: &str = "count: ";
/// Starts a line of standard output that names a check. The lines after it say how it failed.
pub const FAILURE: &str = "\nfailure: ";

/// Whether a check held, or else how it failed.
pub type Verdict = Result<(), String>;

/// Fails the enclosing check with a message, unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)*));
        }
    };
}
pub(super) use ensure;

pub fn same<T: PartialEq + Debug>(what: &str, found: T, wanted: T) -> Verdict {
    ensure!(found == wanted, "{what}:\n   found {found:?}\n  wanted {wanted:?}");
    Ok(())
}

struct Failed {
    check: &'static str,
    details: String,
}

#[derive(Default)]
pub struct Report {
    /// The algorithm, input and settings that are being checked.
    pub subject: String,
    counts: BTreeMap<&'static str, usize>,
    failures: Vec<Failed>,
}

impl Report {
    pub fn count(&mut self, name: &'static str) {
        *self.counts.entry(name).or_default() += 1;
    }

    pub fn check(&mut self, check: &'static str, verdict: Verdict) {
        self.count(check);
        if let Err(message) = verdict
            && self.failures.iter().all(|failed| failed.check != check)
        {
            self.failures.push(Failed { check, details: format!("{}\n{message}", self.subject) });
        }
    }

    pub fn print(&self) {
        for (name, count) in &self.counts {
            println!("{COUNT}{count} {name}");
        }
        for Failed { check, details } in &self.failures {
            println!("{FAILURE}{check}\n{details}");
        }
    }
}
