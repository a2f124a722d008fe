//! The expressions, patterns and types of this repository's own crates.

use quote::ToTokens;
use std::collections::BTreeSet;
use std::path::Path;
use syn::visit::{self, Visit};

pub type Texts = BTreeSet<String>;

#[derive(Default)]
pub struct Found {
    /// The bodies and guards of match arms, and what `let` statements assign.
    pub expressions: Texts,
    pub patterns: Texts,
    pub types: Texts,
}

pub fn collect() -> Found {
    let mut found = Found::default();
    for folder in ["examples", "grammar-cli/src", "grammar-core/src", "grammar-macro/src", "grammar-runtime/src"] {
        found.search(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    }
    found
}

impl Found {
    fn search(&mut self, path: &Path) {
        if path.is_dir() {
            for entry in path.read_dir().unwrap() {
                self.search(&entry.unwrap().path());
            }
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            self.visit_file(&syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap());
        }
    }
}

impl Visit<'_> for Found {
    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.expressions.insert(arm.body.to_token_stream().to_string());
        visit::visit_arm(self, arm);
    }

    fn visit_local_init(&mut self, init: &syn::LocalInit) {
        self.expressions.insert(init.expr.to_token_stream().to_string());
        visit::visit_local_init(self, init);
    }

    fn visit_pat(&mut self, pattern: &syn::Pat) {
        match pattern {
            syn::Pat::Guard(guarded) => drop(self.expressions.insert(guarded.guard.to_token_stream().to_string())),
            // The `x: u8` of a parameter is more than a pattern.
            syn::Pat::Type(_) => {}
            _ => drop(self.patterns.insert(pattern.to_token_stream().to_string())),
        }
        visit::visit_pat(self, pattern);
    }

    fn visit_type(&mut self, ty: &syn::Type) {
        self.types.insert(ty.to_token_stream().to_string());
        visit::visit_type(self, ty);
    }
}
