//! Words to symbols. One word is seldom proof, so the whole file is weighed first, and then each word is cut or kept.

mod cuts;
mod evidence;
mod verdicts;
mod vocabulary;
mod writing;

use super::flags::Symbols;
use super::guesses::Guesses;
use super::token::{Kind, MOST_TOKENS, Rule, Token, span, words};
use cuts::Cuts;
use evidence::Spacing;
use std::ops::Range;
use verdicts::Verdict;
use vocabulary::{PartKind, characters};
use writing::{LONGEST_WORD, Style, Writing};

struct Cutter<'t> {
    writing: Writing<'t>,
    /// The symbols of the rule in hand.
    symbols: Vec<Token<'t>>,
    cuts: Cuts,
}

/// Leaves one token for each symbol.
pub(super) fn cut<'t>(rules: &mut [Rule<'t>], text: &'t str, flag: Option<Symbols>, guesses: &mut Guesses<'_>) {
    let mut cutter = Cutter { writing: Writing::new(rules, text, flag), symbols: Vec::new(), cuts: Cuts::default() };
    let mut count = 0;
    for (index, rule) in rules.iter_mut().enumerate() {
        for alternative in rule.body.split_inclusive(Token::is_bar) {
            let spacing = cutter.writing.spacing(alternative);
            for word in words(alternative) {
                let before = cutter.symbols.len();
                cutter.add_word(word, spacing);
                if cutter.symbols.len() > before + 1 {
                    cutter.cuts.add(index, span(word));
                }
                if count + cutter.symbols.len() > MOST_TOKENS {
                    return guesses.refuse_size(word[0].start);
                }
            }
        }
        count += cutter.symbols.len();
        rule.body = std::mem::take(&mut cutter.symbols);
    }
    if flag.is_none() {
        cutter.cuts.report(rules, &cutter.writing.vocabulary, guesses);
    }
    if cutter.writing.style == Style::NamesJoined {
        cuts::warn_of_odd_names(rules, &cutter.writing.vocabulary, guesses);
    }
}

impl<'t> Cutter<'t> {
    fn add_word(&mut self, word: &[Token<'t>], spacing: Spacing) {
        let whole = Token::merged(word, self.writing.text);
        if self.writing.flag == Some(Symbols::Spaced) || self.writing.is_settled(word) {
            if whole.is_bare() && whole.text.len() > LONGEST_WORD {
                self.cuts.doubt_keeping(whole.span());
            }
            return self.symbols.push(whole);
        }
        let word = self.writing.with_rules_merged(word);
        if word.len() > 1 && !self.is_cut(whole.span(), self.writing.verdict_on_signs(&word, spacing)) {
            return self.symbols.push(whole);
        }
        for token in &word {
            match token.kind {
                Kind::Name if !self.writing.is_whole(token.text) => self.add_name(token, spacing),
                Kind::Sign if self.writing.flag == Some(Symbols::Letters) && !self.writing.is_whole(token.text) => {
                    self.add_pieces(token, characters(token.text));
                }
                _ => self.symbols.push(*token),
            }
        }
    }

    fn add_name(&mut self, name: &Token<'t>, spacing: Spacing) {
        let parts = evidence::parts(&self.writing.vocabulary, name.text, spacing);
        let hides_rule = parts.iter().any(|part| part.kind == PartKind::Rule);
        let verdict = self.writing.verdict_on_name(name.text, &parts, spacing);
        if !self.is_cut(name.span(), verdict) {
            return self.symbols.push(*name);
        }
        let mut pieces = Vec::new();
        for part in parts {
            let is_word = part.kind == PartKind::Run
                && hides_rule
                && !self.is_cut(name.span(), self.writing.verdict_on_run(part.text));
            if part.kind == PartKind::Run && !is_word {
                pieces.extend(characters(part.text));
            } else {
                pieces.push(part.text);
            }
        }
        self.add_pieces(name, pieces);
    }

    /// Adds a symbol for each of `pieces`, which together are the text of `token`.
    fn add_pieces(&mut self, token: &Token<'t>, pieces: impl IntoIterator<Item = &'t str>) {
        let mut start = token.start;
        for text in pieces {
            self.symbols.push(Token { text, start, end: start + text.len(), ..*token });
            start += text.len();
        }
    }

    /// Whether `verdict` is to cut. Any doubt is remembered.
    fn is_cut(&mut self, place: Range<usize>, verdict: Verdict) -> bool {
        match verdict {
            Verdict::KeepInDoubt => self.cuts.doubt_keeping(place),
            Verdict::CutInDoubt => self.cuts.doubt_cutting(place),
            Verdict::Keep | Verdict::Cut => {}
        }
        matches!(verdict, Verdict::Cut | Verdict::CutInDoubt)
    }
}
