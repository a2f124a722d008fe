//! A grammar in, tables or diagnostics out. This crate writes no Rust.
//!
//! It serves the `grammar!` macro and the `grammar` command. **Its interface is not stable**: depend
//! on the `grammar` crate instead.
//!
//! Data flows one way: [`syntax`], [`lower`], [`model`], [`analysis`], [`inline`], then [`lexer`] and
//! [`lr`] or [`ll`], which [`tables`] drives, then [`encode`] or [`explain`]. [`load`] and [`compile`]
//! run them in order.
//!
//! # Glossary
//!
//! | word | meaning |
//! |---|---|
//! | terminal | A kind of token. A *token* is one of them in some input |
//! | pattern | What the lexer matches for a terminal, or skips |
//! | piece | A named part of patterns, which a `pattern` item declares |
//! | rule | A nonterminal. A *helper* is a rule that stands for a piece of EBNF |
//! | symbol | A terminal or a rule |
//! | alternative | One arm of a rule as the user wrote it, EBNF and all |
//! | production | A rule and a plain sequence of symbols. An alternative gives one or more |
//! | form | An alternative, as a regular expression over the children of its node. A *field* is a binding in it |
//! | item | A production with a dot in it |
//! | core | A set of items without lookaheads: a state of the LR(0) automaton |
//! | state | A core with lookaheads |
//! | node | A nonterminal of a grammar rewritten for top-down parsing. A *branch* is one of its right sides |
//! | level | One line of precedence |
//! | step | A unit of work, which a *budget* bounds. In `ll`, also one thing that a branch does |
//! | site | A place in the grammar's source |
//!
//! # Speed
//!
//! Cargo builds a proc macro and its dependencies unoptimised, in release builds too, and runs it on
//! every edit. So this crate must be fast at opt-level 0. Its hottest loops walk slices by hand,
//! because an iterator there costs several calls a step.

pub mod analysis;
pub mod budget;
pub mod compile;
pub mod diagnostic;
pub mod encode;
pub mod explain;
pub mod forms;
pub mod id;
pub mod inline;
pub mod interpret;
pub mod lexer;
pub mod ll;
pub mod load;
pub mod lower;
pub mod lr;
pub mod model;
pub mod naming;
pub mod syntax;
pub mod tables;

mod intern;
mod modes;
mod reach;
