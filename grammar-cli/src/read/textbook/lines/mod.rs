//! Plain text to rules: which lines are rules, where each rule starts and ends, and what is a title or a comment.

mod comments;
mod gather;
mod heads;
mod layout;
mod midline;
mod prose;
mod scan;
mod survey;

use super::guesses::Guesses;
use super::token::Rules;
use layout::Layout;
use survey::Survey;

/// A head is looked up for each of its alternatives, so reading is linear only if heads are bounded.
const LONGEST_NAME: usize = 1000;

pub(super) fn rules<'t>(text: &'t str, guesses: &mut Guesses<'_>) -> Option<Rules<'t>> {
    let survey = Survey::new(text);
    let mut lines = scan::lines(text, &survey, guesses)?;
    comments::strip(&mut lines, &survey, guesses);
    let lines = layout::join_lone_heads(lines, text);
    let rules = gather::rules(&Layout::new(&lines, text), text, guesses)?;
    if rules.list.is_empty() {
        guesses.error(0..0, "this file has no rules", gather::ADVICE);
        return None;
    }
    if let Some(rule) = rules.list.iter().find(|rule| rule.head.text.len() > LONGEST_NAME) {
        let message = format!("this name is past the limit of {LONGEST_NAME} bytes");
        guesses.error(rule.head.span(), message, gather::ADVICE);
        return None;
    }
    Some(rules)
}
