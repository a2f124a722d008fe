//! Large sets of tokens, each written out once.

use super::html::{Html, html};
use crate::views::names;
use grammar_core::model::{Grammar, TerminalSet};
use std::collections::BTreeMap;

/// A set with more tokens than this is linked to.
const MOST_INLINE: usize = 24;

pub(super) struct TokenSets<'g> {
    grammar: &'g Grammar,
    numbers: BTreeMap<TerminalSet, usize>,
    listings: Vec<Html>,
}

impl<'g> TokenSets<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, numbers: BTreeMap::new(), listings: Vec::new() }
    }

    pub fn show(&mut self, set: &TerminalSet) -> Html {
        let spelled = || html!("<code>{}</code>", names(self.grammar, set).join(" "));
        if set.len() <= MOST_INLINE {
            return spelled();
        }
        let number = *self.numbers.entry(set.clone()).or_insert_with(|| {
            let number = self.listings.len() + 1;
            self.listings.push(html!(
                "<details><summary>Set {0}: {1} tokens</summary><p id=\"set-{0}\">{2}</p></details>\n",
                number,
                set.len(),
                spelled()
            ));
            number
        });
        html!("<a href=\"#set-{0}\">the {1} tokens of set {0}</a>", number, set.len())
    }

    pub fn section(self) -> Option<Html> {
        (!self.listings.is_empty()).then(|| {
            html!(
                "<details><summary>{} sets</summary>{}</details>",
                self.listings.len(),
                self.listings.into_iter().collect::<Html>()
            )
        })
    }
}
