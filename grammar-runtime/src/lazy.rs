//! A value that is made when it is first asked for, through a shared reference.

#[cfg(target_has_atomic = "ptr")]
use once_cell::race::OnceBox as Cell;

/// A target without atomics has no threads to share it between.
#[cfg(not(target_has_atomic = "ptr"))]
type Cell<T> = core::cell::OnceCell<alloc::boxed::Box<T>>;

pub(crate) struct Lazy<T>(Cell<T>);

impl<T> Lazy<T> {
    pub fn new() -> Self {
        Self(Cell::new())
    }

    pub fn get(&self, make: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| make().into())
    }
}
