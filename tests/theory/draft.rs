//! The text of a grammar, edited as its author would edit it on reading a conflict's help.

use crate::build::grammar;
use std::collections::BTreeSet;

const LEVEL_WORDS: [&str; 4] = ["left ", "right ", "nonassoc ", "precedence "];

#[derive(Clone)]
pub struct Draft {
    /// What stands in `#[parser(..)]`.
    pub words: String,
    levels: Vec<String>,
    /// The other lines. Each alternative has one, and no other line starts with a space.
    lines: Vec<String>,
}

/// What stands in backquotes in `text`.
pub fn quoted(text: &str) -> Vec<&str> {
    text.split('`').skip(1).step_by(2).collect()
}

impl Draft {
    pub fn new(words: &str, items: &str) -> Self {
        let is_level = |line: &String| LEVEL_WORDS.iter().any(|word| line.starts_with(word));
        let (levels, lines) = items.lines().map(String::from).partition(is_level);
        Self { words: words.into(), levels, lines }
    }

    pub fn items(&self) -> String {
        [self.levels.join("\n"), self.lines.join("\n")].join("\n")
    }

    /// Does what one paragraph of help says. The result is false if it names nothing to do.
    pub fn follow(&mut self, help: &str) -> bool {
        let quotes = quoted(help);
        if help.starts_with("say how the operators bind") {
            for line in help.lines().skip(1) {
                self.paste_level(line.trim());
            }
        } else if help.contains("no associativity") {
            let name = help.split(' ').nth(4).unwrap();
            let level = self.level_of(name);
            self.levels[level] = self.levels[level].replace("precedence", quotes[1]);
        } else if help.contains("put `#[inline]`") {
            for rule in &quotes[1..] {
                let line = self.lines.iter_mut().find(|line| line.contains(&format!("rule {rule} "))).unwrap();
                line.insert_str(0, "#[inline] ");
            }
        } else if let Some((_, rest)) = help.split_once("decides, use `lr1`") {
            self.words = "lr1".into();
            self.follow(&rest[rest.find("put `#[fork]`").unwrap()..]);
        } else if help.contains("put `#[") {
            for alternative in quotes[1..].iter().collect::<BTreeSet<_>>() {
                self.mark(alternative, quotes[0]);
            }
        } else if help.starts_with("remove `as_written`") {
            self.words = self.words.replace(", as_written", "");
        } else if help.starts_with("this is LR(1)") || help.starts_with("use `lr1`") {
            self.words = quotes[0].into();
        } else if help.starts_with("`backtracking` takes") {
            self.words = self.words.replace(self.words.split(',').next().unwrap(), "backtracking");
        } else {
            return false;
        }
        true
    }

    fn level_of(&self, name: &str) -> usize {
        let has_it = |level: &String| level.trim_end_matches(';').split(' ').any(|word| word == name);
        self.levels.iter().position(has_it).unwrap_or_else(|| panic!("no level has {name} in\n{}", self.items()))
    }

    fn paste_level(&mut self, line: &str) {
        let Some((level, comment)) = line.split_once("  // ") else {
            return self.levels.push(line.into());
        };
        let (place, name) = comment.split_once(" the level ").unwrap();
        let named = self.level_of(name);
        match place {
            "before" => self.levels.insert(named, level.into()),
            "just after" => self.levels.insert(named + 1, level.into()),
            "in place of" => self.levels[named] = level.into(),
            _ => panic!("`{comment}` does not say where the line goes"),
        }
    }

    /// Puts `attribute` on the alternative that reads `rule: symbols`, and on any that read the same.
    fn mark(&mut self, alternative: &str, attribute: &str) {
        let written = grammar(&self.items()).alternatives;
        let lines = self.lines.iter_mut().filter(|line| line.starts_with(' '));
        let mut marked = 0;
        for (line, written) in lines.zip(written.iter()) {
            if format!("{}: {}", written.rule, written.text) == alternative && !line.contains(attribute) {
                line.insert_str(0, &format!(" {attribute}"));
                marked += 1;
            }
        }
        assert!(marked > 0, "no alternative `{alternative}` is without {attribute} in\n{}", self.items());
    }
}
