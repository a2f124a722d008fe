//! Lets generated code ask whether a type of the user's can be kept in a document, without requiring that it can.
//!
//! An inherent constant hides a trait's constant of the same name, but only for the types that meet its bounds.

use crate::engine::OwnedGuards;
use crate::lexer::SavedValue;
use crate::tables::Terminal;
use crate::text::AnyText;
use alloc::boxed::Box;
use core::marker::PhantomData;

/// Stands for the type `T`.
pub struct Probe<T>(PhantomData<T>);

type Guard<T> = fn(&T, Terminal, AnyText<'_>) -> bool;
type OwnGuards<T> = fn(&T, Guard<T>) -> OwnedGuards;

/// The answers for a type that cannot be kept.
pub trait Unkept<T> {
    /// Copies the state of a grammar's hooks.
    const SAVE: Option<fn(&T) -> SavedValue> = None;
    /// Binds a grammar's guards to a copy of its struct.
    const OWN: Option<OwnGuards<T>> = None;
}

impl<T> Unkept<T> for Probe<T> {}

impl<T: Clone + PartialEq + Send + Sync + 'static> Probe<T> {
    /// See [`Unkept::SAVE`].
    pub const SAVE: Option<fn(&T) -> SavedValue> = Some(SavedValue::of);
}

impl<T: Clone + Send + Sync + 'static> Probe<T> {
    /// See [`Unkept::OWN`].
    pub const OWN: Option<OwnGuards<T>> = Some(|context, guard| {
        let context = context.clone();
        Box::new(move |terminal, text| guard(&context, terminal, text))
    });
}
