//! Room for a value that only some kinds of table need. For the others it has no size, and no code.

/// Holds a `T`, or nothing. Which it is, is known from the type.
pub trait Optional<T>: Default {
    /// Code that is skipped by this is not linked, even in a debug build.
    const IS_PRESENT: bool;

    /// The value, if there is one.
    fn get(&self) -> Option<&T>;

    /// The value, where it is known that there is one.
    fn get_mut(&mut self) -> &mut T;
}

#[derive(Default)]
pub struct Present<T>(T);

impl<T: Default> Optional<T> for Present<T> {
    const IS_PRESENT: bool = true;

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        Some(&self.0)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

#[derive(Default)]
pub struct Absent;

impl<T> Optional<T> for Absent {
    const IS_PRESENT: bool = false;

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        None
    }

    fn get_mut(&mut self) -> &mut T {
        unreachable!("this kind of table has no use for it")
    }
}
