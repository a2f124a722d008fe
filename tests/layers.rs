//! The modules of the runtime and of core depend on one another in one direction only.

#[path = "layers/cycles.rs"]
mod cycles;
#[path = "layers/modules.rs"]
mod modules;
#[path = "layers/resolve.rs"]
mod resolve;
#[path = "layers/self_test.rs"]
mod self_test;

use std::fs;
use std::path::Path;

fn assert_no_cycle(source_folder: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(source_folder);
    let modules = modules::load(&|file| fs::read_to_string(root.join(file)).ok());
    let report = cycles::report(&modules);
    assert!(report.is_empty(), "{source_folder} has import cycles:\n\n{report}");
}

#[test]
fn the_runtime_has_no_import_cycle() {
    assert_no_cycle("grammar-runtime/src");
}

#[test]
fn core_has_no_import_cycle() {
    assert_no_cycle("grammar-core/src");
}
