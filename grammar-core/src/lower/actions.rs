//! The user's Rust: actions, types and paths, kept aside for the macro to emit.

use super::Fallible;
use crate::diagnostic::Diagnostic;
use crate::id::IdVec;
use crate::model::{ActionId, Call, HookId, ModeId, ScanId, TerminalId, Type, Value, WrittenTypeId};
use crate::syntax::{ActionItem, AlternativeItem, Flaw, Name, RustType, regroup, regroup_arguments, regroup_deep};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use std::collections::BTreeMap;
use syn::Attribute;
use syn::ext::IdentExt;

/// The name of the macro that stands for `soft_error!` in the body of an action.
pub const SOFT_ERROR: &str = "__soft_error";

/// The Rust that a grammar refers to by id.
#[derive(Default)]
pub struct Code {
    /// The actions. A rule with parameters has its own for each use.
    pub actions: IdVec<ActionId, Action>,
    /// The types.
    pub types: IdVec<WrittenTypeId, WrittenType>,
    /// The functions in `#[scan(..)]`.
    pub scans: IdVec<ScanId, TokenStream>,
    /// The hooks.
    pub hooks: IdVec<HookId, HookCode>,
    /// The conditions of the guards.
    pub guards: Vec<GuardCode>,
    /// The terminals of the `extern` lexer.
    pub external: Vec<ExternalTerminal>,
    type_ids: BTreeMap<String, WrittenTypeId>,
}

/// An action, as a method on the grammar's struct.
pub struct Action {
    /// The name of its rule.
    pub rule: String,
    /// The lint attributes of its rule and its alternative.
    pub lints: Vec<Attribute>,
    /// A pattern and a type for each binding and each span asked for.
    pub parameters: Vec<(TokenStream, Type)>,
    /// The bindings that count as used: those that `span!(x)` names, and those that a view has a method for.
    pub used: Vec<Ident>,
    /// The expression, with a parameter in place of each `span!`.
    pub body: TokenStream,
    /// The type of its value.
    pub ty: Type,
    /// Whether it could leave early: it holds a `?`, a `return` or a macro call.
    pub fallible: bool,
    /// Where it first calls `soft_error!`, if it does. The body calls [`SOFT_ERROR`] in its place.
    pub soft_error: Option<Span>,
    /// A span under which `self` is the `self` that the body means.
    pub receiver: Span,
}

/// A guard, as a method on the grammar's struct.
pub struct GuardCode {
    /// The terminal that it makes.
    pub terminal: TerminalId,
    /// The lint attributes of its item.
    pub lints: Vec<Attribute>,
    /// Its `if`.
    pub keyword: Span,
    /// Its expression, over `self` and `text`.
    pub condition: TokenStream,
}

/// A hook, as a function.
pub struct HookCode {
    /// A closure, or the path of a function.
    pub code: TokenStream,
    /// The lint attributes of its item.
    pub lints: Vec<Attribute>,
    /// The tokens and modes that it names.
    pub names: Vec<HookName>,
}

/// A name that must be in scope in a hook.
pub struct HookName {
    /// Its first use.
    pub ident: Ident,
    /// What it stands for.
    pub meaning: Named,
}

/// What a [`HookName`] stands for.
#[derive(Clone, Copy)]
pub enum Named {
    /// A kind of token.
    Token(TerminalId),
    /// A mode.
    Mode(ModeId),
}

/// A type as the user wrote it.
pub struct WrittenType {
    /// Its tokens.
    pub tokens: TokenStream,
    /// The names in it that stand for the types of its rule's arguments.
    pub parameters: Vec<String>,
    /// What is wrong with it, once for each use.
    pub flaws: Vec<Flaw>,
}

/// How to recognise one terminal of an `extern` lexer.
pub struct ExternalTerminal {
    /// The terminal.
    pub terminal: TerminalId,
    /// The pattern for its tokens.
    pub pattern: TokenStream,
    /// The pattern's guard, with its `if`.
    pub guard: TokenStream,
    /// Its value, over the pattern's bindings.
    pub value: Option<TokenStream>,
}

/// A binding, and the position of its symbol in the production.
pub(super) struct Binding<'a> {
    pub pattern: &'a TokenStream,
    pub position: usize,
    pub ty: Type,
}

/// The rule that an action is lowered for.
pub(super) struct Owner<'a> {
    pub name: &'a str,
    pub lints: &'a [Attribute],
    pub ty: &'a Type,
}

impl Code {
    /// The type that `ty` spells, where `parameters` stand for `arguments`.
    pub(super) fn written(&mut self, ty: &RustType, parameters: &[Name], arguments: Vec<Type>) -> Type {
        let text = ty.tokens.to_string();
        if text == "()" {
            return Type::Unit;
        }
        if let Some(index) = parameters.iter().position(|parameter| parameter.text == text) {
            return arguments[index].clone();
        }
        let parameters: Vec<_> = parameters.iter().map(|parameter| parameter.text.clone()).collect();
        let id = self.type_ids.entry(format!("{parameters:?} {text}"));
        let add = || self.types.push(WrittenType { tokens: ty.tokens.clone(), parameters, flaws: Vec::new() });
        let id = *id.or_insert_with(add);
        self.types[id].flaws.extend(ty.flaw.clone());
        Type::Written(id, arguments)
    }

    /// Adds the action of an alternative of `len` symbols, and returns the call of it.
    pub(super) fn call(
        &mut self,
        owner: Owner<'_>,
        alternative: &AlternativeItem,
        action: &ActionItem,
        bindings: &[Binding<'_>],
        len: usize,
    ) -> Fallible<Call> {
        let mut body = Body {
            bindings,
            spans: Vec::new(),
            spanned: Vec::new(),
            fallible: false,
            soft_error: None,
            has_own_soft_error: names_soft_error(action.code.clone())
                || bindings.iter().any(|binding| names_soft_error(binding.pattern.clone())),
            receiver: None,
            unbound: None,
            replaced: 0,
        };
        let code = body.rewrite(action.code.clone()).into_iter().collect();
        if let Some(name) = body.unbound {
            let message = format!("`span!({name})` needs a symbol of this alternative that is bound to `{name}`");
            return Err(Box::new(Diagnostic::error(alternative.site, message)));
        }
        let mut parameters: Vec<_> =
            bindings.iter().map(|binding| (binding.pattern.clone(), binding.ty.clone())).collect();
        let mut arguments: Vec<_> = bindings.iter().map(|binding| Value::Symbol(binding.position)).collect();
        for position in body.spans {
            parameters.push((TokenTree::Ident(span_parameter(position, Span::mixed_site())).into(), Type::Span));
            arguments.push(Value::Span(position.map_or(0..len, |position| position..position + 1)));
        }
        let action = self.actions.push(Action {
            rule: owner.name.to_owned(),
            lints: owner.lints.iter().chain(&alternative.attributes.lints).cloned().collect(),
            parameters,
            used: body.spanned,
            body: code,
            ty: owner.ty.clone(),
            fallible: body.fallible,
            soft_error: body.soft_error,
            receiver: body.receiver.unwrap_or(action.arrow),
        });
        Ok(Call { action, arguments, symbols: 0..len, fallible: body.fallible })
    }
}

/// The parameter that holds the span of the symbol at `position`, or of the whole alternative.
fn span_parameter(position: Option<usize>, at: Span) -> Ident {
    let name = position.map_or("__span".into(), |position| format!("__span_{position}"));
    Ident::new(&name, Span::mixed_site().located_at(at))
}

/// What one pass over an action's tokens finds.
struct Body<'a> {
    bindings: &'a [Binding<'a>],
    spans: Vec<Option<usize>>,
    spanned: Vec<Ident>,
    fallible: bool,
    soft_error: Option<Span>,
    /// Whether that name has a meaning of the user's here, which is then left alone.
    has_own_soft_error: bool,
    receiver: Option<Span>,
    unbound: Option<Ident>,
    /// How many macro calls have been replaced so far.
    replaced: usize,
}

/// Whether `soft_error` is declared, imported or used in `tokens` as something other than a macro or a field.
fn names_soft_error(tokens: TokenStream) -> bool {
    let tokens: Vec<_> = tokens.into_iter().collect();
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => names_soft_error(group.stream()),
        TokenTree::Ident(name) if name == "soft_error" => {
            let is_call = tokens.get(index + 1).is_some_and(|next| is_punct(next, '!'));
            let is_field = index > 0 && is_punct(&tokens[index - 1], '.');
            !is_call && !is_field
        }
        _ => false,
    })
}

impl Body<'_> {
    fn rewrite(&mut self, tokens: TokenStream) -> Vec<TokenTree> {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut rewritten = Vec::with_capacity(tokens.len());
        let mut rest = &tokens[..];
        while let [token, after @ ..] = rest {
            let mut token = token.clone();
            rest = after;
            match (&token, after) {
                (TokenTree::Ident(name), [bang, TokenTree::Group(arguments), after @ ..]) if is_punct(bang, '!') => {
                    let in_path = matches!(&rewritten[..], [.., a, b] if is_punct(a, ':') && is_punct(b, ':'));
                    match (name == "span" && !in_path).then(|| self.span(name, arguments)).flatten() {
                        Some(parameter) => {
                            self.replaced += 1;
                            (token, rest) = (parameter.into(), after);
                        }
                        None if name == "soft_error" && !in_path && !self.has_own_soft_error => {
                            self.replaced += 1;
                            self.fallible = true;
                            self.soft_error.get_or_insert(name.span());
                            token = Ident::new(SOFT_ERROR, Span::mixed_site().located_at(name.span())).into();
                        }
                        None => self.fallible = true,
                    }
                }
                (TokenTree::Ident(word), _) if word == "self" => self.receiver = self.receiver.or(Some(word.span())),
                (TokenTree::Ident(word), _) if word == "return" => self.fallible = true,
                (TokenTree::Punct(punct), _) if punct.as_char() == '?' => self.fallible = true,
                (TokenTree::Group(group), _) => {
                    let calls_macro = matches!(after, [bang, TokenTree::Group(_), ..] if is_punct(bang, '!'));
                    self.fallible |= calls_macro && group.delimiter() == Delimiter::None;
                    let is_arguments = matches!(&rewritten[..], [.., TokenTree::Ident(_), bang] if is_punct(bang, '!'));
                    token = self.group(group, if is_arguments { regroup_arguments } else { regroup }).into();
                }
                _ => {}
            }
            rewritten.push(token);
        }
        rewritten
    }

    /// Rebuilding a group loses the spans of its two brackets and the kinds of its fragments, so one with nothing
    /// to replace is kept.
    fn group(&mut self, group: &Group, regroup: fn(Vec<TokenTree>) -> TokenStream) -> Group {
        let replaced_before = self.replaced;
        let inside = self.rewrite(group.stream());
        if self.replaced == replaced_before {
            return group.clone();
        }
        let mut rebuilt = Group::new(group.delimiter(), regroup(inside));
        rebuilt.set_span(group.span());
        rebuilt
    }

    /// The parameter for `span!(arguments)`, unless that is some other macro called `span`.
    fn span(&mut self, name: &Ident, arguments: &Group) -> Option<Ident> {
        let inside: Vec<_> = regroup_deep(arguments.stream().into_iter().collect()).into_iter().collect();
        let position = match &inside[..] {
            _ if arguments.delimiter() != Delimiter::Parenthesis => return None,
            [] => None,
            [TokenTree::Ident(bound)] => {
                let text = bound.unraw().to_string();
                let found =
                    self.bindings.iter().find_map(|b| Some((b.position, find_ident(b.pattern.clone(), &text)?)));
                let Some((position, binding)) = found else {
                    self.unbound = Some(bound.clone());
                    return None;
                };
                self.spanned.push(binding);
                Some(position)
            }
            _ => return None,
        };
        if !self.spans.contains(&position) {
            self.spans.push(position);
        }
        Some(span_parameter(position, name.span()))
    }
}

fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}

/// The first identifier in `tokens` that is `name`.
pub fn find_ident(tokens: TokenStream, name: &str) -> Option<Ident> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Ident(ident) if ident.unraw() == name => Some(ident),
        TokenTree::Group(group) => find_ident(group.stream(), name),
        _ => None,
    })
}
