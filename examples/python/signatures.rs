//! Checks the order of parameters and of arguments.
//!
//! The grammar takes them in any order. It could spell the order out, but then an error would only list tokens.

use super::ast::{Argument, ExprKind, Parameter, Parameters};
use super::builder::{Builder, List};
use super::mistake::Mistake;

/// What stands between two commas in a list of parameters.
#[derive(Clone, Copy)]
pub enum Slot<'a> {
    Named(&'a Parameter<'a>),
    /// A `/` at this offset.
    Slash(u32),
    /// A `*` at this offset, with no name.
    Star(u32),
    Vararg(&'a Parameter<'a>),
    Kwarg(&'a Parameter<'a>),
}

impl Slot<'_> {
    fn mistake(self, message: &str) -> Mistake {
        match self {
            Self::Slash(at) | Self::Star(at) => Mistake::new(at, message),
            Self::Named(named) | Self::Vararg(named) | Self::Kwarg(named) => Mistake::new(named.range.start, message),
        }
    }
}

/// Sorts parameters into their kinds.
pub fn parameters<'a>(build: Builder<'a>, slots: &[Slot<'a>]) -> Result<&'a Parameters<'a>, Mistake> {
    let mut parameters = Parameters::default();
    let mut named = List::with_capacity_in(slots.len(), build.arena);
    // How many named parameters come before the `/`, and before the `*`.
    let mut slash = None;
    let mut star = None;
    let mut needs_default = false;
    for (index, &slot) in slots.iter().enumerate() {
        match slot {
            _ if parameters.kwarg.is_some() => return Err(slot.mistake("no parameter can follow the one with `**`")),
            Slot::Named(parameter) => {
                if needs_default && parameter.default.is_none() && star.is_none() {
                    return Err(slot.mistake("this parameter needs a default, as the one before it has one"));
                }
                needs_default = parameter.default.is_some();
                named.push(parameter);
            }
            Slot::Slash(_) if slash.is_some() => return Err(slot.mistake("there can be only one `/`")),
            Slot::Slash(_) if star.is_some() => return Err(slot.mistake("`/` must come before `*`")),
            Slot::Slash(_) if index == 0 => return Err(slot.mistake("`/` needs a parameter before it")),
            Slot::Slash(_) => slash = Some(named.len()),
            Slot::Star(_) | Slot::Vararg(_) if star.is_some() => return Err(slot.mistake("there can be only one `*`")),
            Slot::Star(_) if !matches!(slots.get(index + 1), Some(Slot::Named(_))) => {
                return Err(slot.mistake("a bare `*` needs a named parameter after it"));
            }
            Slot::Star(_) => star = Some(named.len()),
            Slot::Vararg(parameter) => {
                star = Some(named.len());
                parameters.vararg = Some(parameter);
            }
            Slot::Kwarg(parameter) => parameters.kwarg = Some(parameter),
        }
    }
    let named = named.into_bump_slice();
    let (positional, kwonlyargs) = named.split_at(star.unwrap_or(named.len()));
    let (posonlyargs, args) = positional.split_at(slash.unwrap_or(0));
    Ok(build.alloc(Parameters { posonlyargs, args, kwonlyargs, ..parameters }))
}

pub fn check_arguments(arguments: &[Argument<'_>]) -> Result<(), Mistake> {
    let mut after_keyword = false;
    let mut after_double_star = false;
    for argument in arguments {
        match argument {
            Argument::Keyword(keyword) => {
                after_keyword = true;
                after_double_star |= keyword.arg.is_none();
            }
            Argument::Positional(value) if after_double_star => {
                return Err(Mistake::new(value.range.start, "a positional argument cannot follow one with `**`"));
            }
            Argument::Positional(value) if after_keyword && !matches!(value.kind, ExprKind::Starred { .. }) => {
                return Err(Mistake::new(value.range.start, "a positional argument cannot follow a keyword argument"));
            }
            Argument::Positional(_) => {}
        }
    }
    Ok(())
}
