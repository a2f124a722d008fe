//! How time and memory grow with the input. It is a program of its own because counting slows the allocator.
//!
//! Arguments choose among `totals`, `tree`, `forks` and the kinds of input: `valid`, `noise`, `strings`, `comments`,
//! `long_brackets`, `modes`, `brackets`, `contextual`, `list_errors`, `layout`, `hooks` and `conditions`.
//! `GRAMMAR_SHRINK=10` makes each generated input a tenth as long.

mod cases;
mod document_memory;
mod forks;
mod growth;
mod indented;
mod meter;
mod script;
mod subjects;
mod totals;
mod tree_memory;

use grammar_benches::{race, wanted};

fn main() {
    race::steady_the_heap();
    if wanted("totals") {
        totals::print();
    }
    if wanted("tree") {
        tree_memory::print();
    }
    if wanted("document") {
        document_memory::print();
    }
    if wanted("forks") {
        forks::print();
    }
    let mut cases = cases::all();
    cases.retain(|case| wanted(case.kind));
    if !cases.is_empty() {
        growth::print(&cases);
    }
}
