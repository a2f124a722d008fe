//! Reads a crate's modules: the names that each declares, and the paths that it mentions.
//!
//! Macros are not expanded, but their tokens are searched for paths. Test-only code is left out.

use proc_macro2::{TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, ItemMod, ItemUse, Meta, UseTree};

/// A path as written, or a module's path from the crate's root.
pub type Segments = Vec<String>;

/// Every module of a crate, by its path from the root.
pub type Modules = BTreeMap<Segments, Module>;

/// Gives a file's text by its path within the source folder, if the file exists.
pub type ReadFile<'a> = &'a dyn Fn(&str) -> Option<String>;

#[derive(Default)]
pub struct Module {
    pub file: String,
    /// The names of its own items, other than modules.
    pub items: BTreeSet<String>,
    /// The path behind each name that a `use` brings in.
    pub imports: BTreeMap<String, Segments>,
    /// What comes before the `*` in each glob import.
    pub globs: Vec<Segments>,
    /// The leaves of its `use` trees.
    pub use_paths: Vec<Segments>,
    /// The paths in the rest of its code.
    pub inline_paths: Vec<Segments>,
}

/// Reads lib.rs and all the modules below it.
pub fn load(read_file: ReadFile<'_>) -> Modules {
    let mut loader = Loader { read_file, modules: Modules::new(), current: Segments::new(), block_depth: 0 };
    loader.read_first_of(&["lib.rs".into()]);
    loader.modules
}

struct Loader<'a> {
    read_file: ReadFile<'a>,
    modules: Modules,
    current: Segments,
    block_depth: usize,
}

impl Loader<'_> {
    fn module(&mut self) -> &mut Module {
        self.modules.entry(self.current.clone()).or_default()
    }

    fn read_first_of(&mut self, files: &[String]) {
        for file in files {
            if let Some(text) = (self.read_file)(file) {
                let syntax = syn::parse_file(&text).unwrap_or_else(|error| panic!("{file}: {error}"));
                self.read_items(file, &syntax.items);
                return;
            }
        }
        panic!("cannot read {}", files.join(" or "));
    }

    fn read_items(&mut self, file: &str, items: &[Item]) {
        self.module().file = file.into();
        for item in items {
            self.visit_item(item);
        }
    }

    fn read_use_tree(&mut self, tree: &UseTree, mut path: Segments) {
        match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                self.read_use_tree(&step.tree, path);
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.read_use_tree(tree, path.clone());
                }
            }
            UseTree::Name(leaf) => self.import(path, &leaf.ident, None),
            UseTree::Rename(leaf) => self.import(path, &leaf.ident, Some(leaf.rename.to_string())),
            UseTree::Glob(_) => {
                self.module().globs.push(path.clone());
                self.module().use_paths.push(path);
            }
        }
    }

    fn import(&mut self, mut path: Segments, leaf: &syn::Ident, rename: Option<String>) {
        if leaf != "self" {
            path.push(leaf.to_string());
        }
        let name = rename.or(path.last().cloned()).expect("a `use` names something");
        // An import within a function must not hide one that other modules can see.
        if self.block_depth == 0 || !self.module().imports.contains_key(&name) {
            self.module().imports.insert(name, path.clone());
        }
        self.module().use_paths.push(path);
    }

    /// Takes each run of names joined by `::` for a path, unless it is a field or a method.
    fn read_macro_tokens(&mut self, tokens: TokenStream) {
        let mut path = Segments::new();
        let mut punctuation = String::new();
        for token in tokens {
            match token {
                TokenTree::Punct(mark) => {
                    punctuation.push(mark.as_char());
                    continue;
                }
                TokenTree::Ident(name) if punctuation == "::" => path.push(name.to_string()),
                TokenTree::Ident(name) => {
                    self.end_path(&mut path);
                    if punctuation != "." {
                        path.push(name.to_string());
                    }
                }
                TokenTree::Group(group) => {
                    self.end_path(&mut path);
                    self.read_macro_tokens(group.stream());
                }
                TokenTree::Literal(_) => self.end_path(&mut path),
            }
            punctuation.clear();
        }
        self.end_path(&mut path);
    }

    fn end_path(&mut self, path: &mut Segments) {
        if !path.is_empty() {
            self.module().inline_paths.push(std::mem::take(path));
        }
    }
}

impl Visit<'_> for Loader<'_> {
    fn visit_item(&mut self, item: &Item) {
        if attributes(item).iter().any(is_cfg_test) {
            return;
        }
        if self.block_depth == 0
            && let Some(name) = declared_name(item)
        {
            self.module().items.insert(name.to_string());
        }
        visit::visit_item(self, item);
    }

    fn visit_item_mod(&mut self, item: &ItemMod) {
        let file = self.module().file.clone();
        let has_path = item.attrs.iter().any(|attribute| attribute.path().is_ident("path"));
        assert!(!has_path, "{file}: this test does not follow #[path]");
        self.current.push(item.ident.to_string());
        if let Some((_, items)) = &item.content {
            self.read_items(&file, items);
        } else {
            let stem = self.current.join("/");
            self.read_first_of(&[format!("{stem}.rs"), format!("{stem}/mod.rs")]);
        }
        self.current.pop();
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        if item.leading_colon.is_none() {
            self.read_use_tree(&item.tree, Segments::new());
        }
    }

    fn visit_block(&mut self, block: &syn::Block) {
        self.block_depth += 1;
        visit::visit_block(self, block);
        self.block_depth -= 1;
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.leading_colon.is_none() {
            let segments = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
            self.module().inline_paths.push(segments);
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.read_macro_tokens(call.tokens.clone());
    }

    /// The path in `pub(in path)` uses nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn is_cfg_test(attribute: &Attribute) -> bool {
    matches!(&attribute.meta, Meta::List(list) if list.path.is_ident("cfg") && list.tokens.to_string() == "test")
}

/// The attributes of the kinds of item that tests add to a module.
fn attributes(item: &Item) -> &[Attribute] {
    match item {
        Item::Fn(item) => &item.attrs,
        Item::Impl(item) => &item.attrs,
        Item::Mod(item) => &item.attrs,
        Item::Use(item) => &item.attrs,
        _ => &[],
    }
}

fn declared_name(item: &Item) -> Option<&syn::Ident> {
    match item {
        Item::Const(item) => Some(&item.ident),
        Item::Enum(item) => Some(&item.ident),
        Item::Fn(item) => Some(&item.sig.ident),
        Item::Macro(item) => item.ident.as_ref(),
        Item::Static(item) => Some(&item.ident),
        Item::Struct(item) => Some(&item.ident),
        Item::Trait(item) => Some(&item.ident),
        Item::Type(item) => Some(&item.ident),
        Item::Union(item) => Some(&item.ident),
        _ => None,
    }
}
