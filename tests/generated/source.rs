//! Writes a grammar's rules in the macro's language.

use crate::model::{Action, Alternative, Grammar, Repetition, RuleKind, Symbol};

const SOFT_ERROR: &str = "if let Some(failure) = self.0.failure_of(&value) { soft_error!(failure); }";

/// The levels and rules, with their actions.
pub fn rules(grammar: &Grammar) -> String {
    let mut source = levels(grammar);
    let mut number = 0;
    for (index, rule) in grammar.rules.iter().enumerate() {
        let ty = match rule.kind {
            RuleKind::Value => " -> Value",
            RuleKind::Text => " -> &'input str",
            RuleKind::Unit => "",
        };
        source += &format!("{}{ty} {{\n", rule_head(grammar, index));
        for alternative in &rule.alternatives {
            number += 1;
            let action = action(grammar, alternative, number, rule.kind);
            source += &format!("    {}{}{action},\n", attributes(alternative), bound_symbols(alternative));
        }
        source += "}\n";
    }
    source
}

/// The grammar with no lexer, types or actions, which is quick to test for conflicts.
pub fn skeleton(grammar: &Grammar) -> String {
    let mut source = String::from("extern T {");
    for token in grammar.tokens() {
        source += &format!("{} = T,", token.0);
    }
    source += "}";
    source += &levels(grammar);
    for (index, rule) in grammar.rules.iter().enumerate() {
        source += &format!("{} {{", rule_head(grammar, index));
        for alternative in &rule.alternatives {
            source += &format!("{}{} (),", attributes(alternative), sequence(&alternative.symbols()));
        }
        source += "}";
    }
    source
}

fn levels(grammar: &Grammar) -> String {
    let mut source = String::new();
    for level in &grammar.levels {
        source += &format!("{} {};\n", level.associativity, level.token.0);
    }
    source
}

fn rule_head(grammar: &Grammar, index: usize) -> String {
    match index {
        0 => "pub rule r0".to_owned(),
        _ if grammar.rules[index].is_inline => format!("#[inline] rule r{index}"),
        _ => format!("rule r{index}"),
    }
}

fn attributes(alternative: &Alternative) -> String {
    let mut source = String::new();
    if alternative.is_greedy {
        source += "#[greedy] ";
    }
    if alternative.is_fork {
        source += "#[fork] ";
    }
    if alternative.preference != 0 {
        source += &format!("#[prefer({})] ", alternative.preference);
    }
    if let Some(token) = alternative.precedence {
        source += &format!("#[prec({})] ", token.0);
    }
    source
}

fn bound_symbols(alternative: &Alternative) -> String {
    let mut words = Vec::new();
    for (index, item) in alternative.items.iter().enumerate() {
        let spelling = symbol(&item.symbol);
        words.push(if item.is_bound { format!("x{index}:{spelling}") } else { spelling });
    }
    if words.is_empty() { "()".to_owned() } else { words.join(" ") }
}

fn action(grammar: &Grammar, alternative: &Alternative, number: usize, kind: RuleKind) -> String {
    let span = |binding: &str| if grammar.has_spans { format!("Some(span!({binding}))") } else { "None".to_owned() };
    let mut operands = Vec::new();
    for (index, item) in alternative.items.iter().enumerate().filter(|(_, item)| item.is_bound) {
        let binding = format!("x{index}");
        let variant = if grammar.is_one_token(&item.symbol) { "Token" } else { "Other" };
        operands.push(format!("{variant}(&{binding}, {})", span(&binding)));
    }
    let arguments = format!("{number}, {}, &[{}]", span(""), operands.join(", "));
    let call = match alternative.action {
        Action::Default => return String::new(),
        Action::Infallible => format!("self.0.call({arguments})"),
        Action::Fallible => format!("self.0.try_call({arguments})?"),
        Action::Soft => format!("{{ let value = self.0.call({arguments}); {SOFT_ERROR} value }}"),
    };
    if kind == RuleKind::Unit { format!(" => {{ {call}; }}") } else { format!(" => {call}") }
}

fn sequence(symbols: &[Symbol]) -> String {
    symbols.iter().map(symbol).collect::<Vec<_>>().join(" ")
}

fn symbol(part: &Symbol) -> String {
    match part {
        Symbol::Token(token) => token.0.to_owned(),
        Symbol::Rule(rule) => format!("r{rule}"),
        Symbol::Error => "error".to_owned(),
        Symbol::Group(branches) => {
            let branches: Vec<_> = branches.iter().map(|branch| sequence(branch)).collect();
            format!("({})", branches.join(" | "))
        }
        Symbol::Repeat(item, repetition) => {
            let item = if matches!(**item, Symbol::Repeat(..)) { format!("({})", symbol(item)) } else { symbol(item) };
            match repetition {
                Repetition::Optional => format!("{item}?"),
                Repetition::Star => format!("{item}*"),
                Repetition::Plus => format!("{item}+"),
                Repetition::List(separator) => format!("list<{item}, {}>", separator.0),
                Repetition::List1(separator) => format!("list1<{item}, {}>", separator.0),
                Repetition::ListTrailing(separator) => format!("list_trailing<{item}, {}>", separator.0),
            }
        }
    }
}
