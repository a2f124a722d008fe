//! What generated code does to value stacks and lists.

use alloc::vec::Vec;

/// A list of one item, with the room that pushing it onto an empty list would have made.
#[inline]
pub fn list_of<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(item);
    list
}

/// `list`, with `item` at its end.
#[inline(always)]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// Takes the latest value off a value stack.
#[inline(always)]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// Appends to the list on top of a value stack, without moving the list.
#[inline(always)]
pub fn push_onto_top<T>(stack: &mut [Vec<T>], item: T) {
    match stack.last_mut() {
        Some(list) => list.push(item),
        None => out_of_step(),
    }
}

#[cold]
fn out_of_step() -> ! {
    unreachable!("every symbol that a reduction reads has left a value")
}
