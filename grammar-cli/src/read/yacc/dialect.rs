//! Whose yacc a file is written for.

/// Both dialects' directives are read in every file. This decides only what they read differently.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Bison,
    Goyacc,
}

/// How many `%{` are looked at. Those before the first prologue can only be in comments or in `%union`.
const MOST_PROLOGUES: usize = 8;

impl Dialect {
    /// A file is goyacc's if a prologue opens with Go's package clause.
    pub fn of(text: &str) -> Self {
        let mut prologues = text.match_indices("%{").take(MOST_PROLOGUES);
        if prologues.any(|(at, opener)| opens_with_package_clause(&text[at + opener.len()..])) {
            Self::Goyacc
        } else {
            Self::Bison
        }
    }
}

fn opens_with_package_clause(code: &str) -> bool {
    let Some(rest) = after_comments(code).strip_prefix("package") else { return false };
    let name = rest.trim_start();
    let after_name = name.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let is_java = after_name.trim_start().starts_with(['.', ';']);
    name.len() < rest.len() && after_name.len() < name.len() && !is_java
}

fn after_comments(mut code: &str) -> &str {
    loop {
        code = code.trim_start();
        let closer = match code.get(..2) {
            Some("//") => "\n",
            Some("/*") => "*/",
            _ => return code,
        };
        code = code[2..].split_once(closer).map_or("", |(_, after)| after);
    }
}
