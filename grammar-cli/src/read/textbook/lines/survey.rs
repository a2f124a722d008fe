//! A rough look at what stands before the arrows, for the passes that run before the rules are known.

use crate::read::textbook::spellings::{arrow_at, is_name_character, is_prime, is_strong_arrow};
use std::collections::HashSet;

#[derive(Default)]
pub(super) struct Survey<'t> {
    /// The names that probably have rules.
    pub heads: HashSet<&'t str>,
    /// Whether some head is like `E'`. If none is, a `'` after a name may open a quote.
    pub has_primes: bool,
    /// Whether some head is like `<expr>`. If none is, `id<T>` has two signs.
    pub has_angles: bool,
}

impl<'t> Survey<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut survey = Self::default();
        let mut after_last = 0;
        for (at, _) in text.match_indices(|c: char| !c.is_ascii_alphanumeric() && c != ' ') {
            let Some(arrow) = arrow_at(&text[at..]).filter(|_| at >= after_last) else { continue };
            let before = &text[after_last..at];
            let is_first_on_line = after_last == 0 || before.contains('\n');
            if is_strong_arrow(arrow) || is_first_on_line {
                survey.add_head(before.trim_end());
            }
            after_last = at + arrow.len();
        }
        survey
    }

    /// Notes the name that `text` ends with.
    fn add_head(&mut self, text: &'t str) {
        let before_name = text.trim_end_matches(|c| is_name_character(c) || is_prime(c));
        let name = &text[before_name.len()..];
        if let Some(inside) = before_name.strip_suffix('>')
            && (name.is_empty() || name.starts_with('\''))
            && let Some(start) = inside.rfind('<')
        {
            self.has_angles = true;
            self.has_primes |= !name.is_empty();
            self.heads.insert(&text[start..]);
        } else if name.starts_with(is_name_character) {
            self.has_primes |= name.contains(is_prime);
            self.heads.insert(name);
        }
    }
}
