//! A list of nodes that refer to one another by index.

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Deref, Index};

/// Names a `T` in an [`Arena`].
pub struct Id<T>(usize, PhantomData<fn() -> T>);

// A derive would ask the same of `T`.
impl<T> Copy for Id<T> {}

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> fmt::Debug for Id<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

#[derive(Debug)]
pub struct Arena<T>(Vec<T>);

impl<T> Arena<T> {
    pub fn add(&mut self, node: T) -> Id<T> {
        self.0.push(node);
        Id(self.0.len() - 1, PhantomData)
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Index<Id<T>> for Arena<T> {
    type Output = T;

    fn index(&self, id: Id<T>) -> &T {
        &self.0[id.0]
    }
}

/// All the nodes, each after those that it refers to.
impl<T> Deref for Arena<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}
