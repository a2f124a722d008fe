//! Where the corpus is. A test that is asked for without its data fails.

use std::path::{Path, PathBuf};

/// A folder of what `.ci/fetch-corpus` downloads.
pub fn fetched(name: &str) -> PathBuf {
    let roots = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().take(2);
    let folder = roots.map(|root| root.join("target/corpus").join(name)).find(|folder| folder.is_dir());
    folder.unwrap_or_else(|| panic!("there is no target/corpus/{name}: run .ci/fetch-corpus"))
}

/// The files under `folder` that end in `extension`, in order. Links are left out.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display())).map(Result::unwrap) {
        match entry.file_type().unwrap() {
            kind if kind.is_dir() => files.extend(self::files(&entry.path(), extension)),
            kind if kind.is_file() && entry.path().extension().is_some_and(|found| found == extension) => {
                files.push(entry.path())
            }
            _ => {}
        }
    }
    files.sort();
    files
}
