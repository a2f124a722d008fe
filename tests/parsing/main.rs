//! Grammars compiled by the macro, most of them under every algorithm.

#[macro_use]
#[path = "../support/under.rs"]
mod under;

mod action_errors;
mod backtracking;
mod broken_strings;
mod calculator;
mod common_prefixes;
mod contextual;
mod documents;
#[path = "../support/editing.rs"]
mod editing;
mod end_of_input;
mod error_alternatives;
mod extern_errors;
mod extern_patterns;
mod external;
mod fork_choices;
mod forks;
mod fragments;
mod guards;
mod hooks;
mod incomplete;
mod json;
mod layout;
mod layout_by_code;
mod lexer;
mod limits;
mod long_trials;
mod lookahead;
mod mode_repairs;
mod modes;
mod oracle;
mod outcome;
mod precedence;
mod push;
mod recovery;
mod repairs;
mod report;
mod rules;
mod rust_syntax;
mod scan_calls;
mod scope;
mod small_stack;
mod soft_errors;
mod spans;
mod tree_and_value;
mod tree_tokens;
mod trees;
mod views;
