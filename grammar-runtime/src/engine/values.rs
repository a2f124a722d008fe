//! What generated code does to value stacks and lists.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

/// `Vec::push`, in a form that lets the value be built where it will lie.
///
/// A plain push must be ready to drop the value if growing panics, so the value is built in the
/// frame and then copied with wide loads, which stall on the narrow stores just made. That cost a
/// quarter of the time on JSON. Here the value leaks instead, should the capacity overflow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<T>(list: &mut Vec<T>, value: T) {
    let value = ManuallyDrop::new(value);
    while list.len() == list.capacity() {
        grow(list);
    }
    list.push(ManuallyDrop::into_inner(value));
}

#[cold]
#[inline(never)]
fn grow<T>(list: &mut Vec<T>) {
    list.reserve(1);
}

/// A list of one item, with the room that pushing it onto an empty list would have made.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn list_of<T>(item: T) -> Vec<T> {
    let item = ManuallyDrop::new(item);
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(ManuallyDrop::into_inner(item));
    list
}

/// `list`, with `item` at its end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    push(&mut list, item);
    list
}

/// Takes the latest value off a value stack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    // Unlike `Vec::pop`, this wraps the value in no `Option`, whose niche would split the copy.
    match stack.len().checked_sub(1) {
        Some(last) => stack.swap_remove(last),
        None => out_of_step(),
    }
}

/// Appends to the list on top of a value stack, without moving the list.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push_onto_top<T>(stack: &mut [Vec<T>], item: T) {
    match stack.last_mut() {
        Some(list) => push(list, item),
        None => out_of_step(),
    }
}

#[cold]
fn out_of_step() -> ! {
    unreachable!("every symbol that a reduction reads has left a value")
}
