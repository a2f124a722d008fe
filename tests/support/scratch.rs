//! Crates outside the workspace, written by a test and built with cargo. They share one target folder.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().find(|folder| folder.join("Cargo.lock").is_file()).unwrap()
}

/// The usual dependency.
pub fn grammar_by_path() -> String {
    format!("grammar = {{ path = {:?} }}", root())
}

pub struct Scratch {
    pub folder: PathBuf,
}

impl Scratch {
    /// An empty crate, with the workspace's versions of everything.
    pub fn new(name: &str, edition: u16, dependencies: &str) -> Self {
        let scratch = Self { folder: root().join("target/scratch").join(name) };
        if scratch.folder.exists() {
            std::fs::remove_dir_all(&scratch.folder).unwrap();
        }
        scratch.write(
            "Cargo.toml",
            &format!(
                "[workspace]\n[package]\nname = \"{name}\"\nedition = \"{edition}\"\n[dependencies]\n{dependencies}\n"
            ),
        );
        std::fs::copy(root().join("Cargo.lock"), scratch.folder.join("Cargo.lock")).unwrap();
        scratch
    }

    pub fn write(&self, path: &str, text: &str) -> &Self {
        let path = self.folder.join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
        self
    }

    /// Runs cargo, which must succeed without a warning, and returns its standard output.
    pub fn cargo(&self, arguments: &str) -> String {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .arg("--quiet")
            .args(arguments.split(' '))
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", Self::target())
            .env("CARGO_PROFILE_DEV_DEBUG", "false");
        let output = cargo.output().unwrap();
        assert!(
            !String::from_utf8_lossy(&output.stderr).contains("--> src"),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        succeeded(output)
    }

    fn target() -> PathBuf {
        root().join("target/scratch/target")
    }

    /// One of the programs that `cargo build` has made.
    pub fn program(name: &str) -> Command {
        Command::new(Self::target().join("debug").join(name))
    }
}

/// The standard output of a command, which must have succeeded.
pub fn succeeded(output: Output) -> String {
    assert!(
        output.status.success(),
        "{}\n{}",
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}
