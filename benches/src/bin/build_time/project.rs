//! Small crates outside any workspace, and what it costs to run things on them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use wait4::Wait4;

pub struct Cost {
    pub wall: Duration,
    /// Its children's too.
    pub cpu: Duration,
    /// The bytes that its largest process held.
    pub memory: u64,
}

/// Runs a command that must succeed.
pub fn cost(command: &mut Command) -> Cost {
    let start = Instant::now();
    let ended = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().and_then(|child| child.wait4());
    let ended = ended.unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(ended.status.success(), "{command:?} failed");
    Cost { wall: start.elapsed(), cpu: ended.rusage.utime + ended.rusage.stime, memory: ended.rusage.maxrss }
}

/// What a command prints.
pub fn output(command: &mut Command) -> String {
    let output = command.stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success(), "{command:?} failed");
    String::from_utf8(output.stdout).unwrap()
}

/// `path`, from the root of the checkout.
pub fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().join(path)
}

pub fn read(path: &str) -> String {
    fs::read_to_string(in_checkout(path)).unwrap()
}

#[derive(Clone, Copy)]
pub enum Generator {
    Grammar,
    Lalrpop,
}

/// A crate. Those with the same generator share a target folder, and so their built dependencies.
pub struct Project {
    name: &'static str,
    folder: PathBuf,
    pub target: PathBuf,
}

impl Project {
    pub fn new(name: &'static str, generator: Generator) -> Self {
        let (group, dependencies) = match generator {
            Generator::Grammar => ("grammar", format!("grammar.path = {:?}", in_checkout(""))),
            Generator::Lalrpop => (
                "lalrpop",
                "logos = '0.16'\nlalrpop-util = { version = '0.23', default-features = false, features = ['std'] }\n\
                 [build-dependencies]\nlalrpop = { version = '0.23', default-features = false }"
                    .into(),
            ),
        };
        let group = in_checkout("benches/target/projects").join(group);
        let project = Self { name, folder: group.join(name), target: group.join("target") };
        let package = format!("[workspace]\n[package]\nname = '{name}'\nedition = '2024'");
        project.write("Cargo.toml", &format!("{package}\n[dependencies]\n{dependencies}\n"));
        project.write("Cargo.lock", &read("benches/Cargo.lock"));
        if let Generator::Lalrpop = generator {
            project.write("build.rs", "fn main() { lalrpop::process_src().unwrap() }");
        }
        project
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.folder.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn cargo(&self, arguments: &str) -> Command {
        let mut command = Command::new("cargo");
        command.args(arguments.split(' ')).current_dir(&self.folder);
        command.env("CARGO_TARGET_DIR", &self.target).env_remove("CARGO_INCREMENTAL");
        command
    }

    /// Turns `one` into `other` in `file`, or back again, and builds.
    pub fn rebuild(&self, file: &str, [one, other]: [&str; 2]) -> Cost {
        let text = fs::read_to_string(self.folder.join(file)).unwrap();
        let edited = if text.contains(other) { text.replacen(other, one, 1) } else { text.replacen(one, other, 1) };
        assert!(edited != text, "{file} has no {one}");
        self.write(file, &edited);
        cost(&mut self.cargo("build"))
    }

    /// How many crates it depends on, directly or not.
    pub fn crates(&self) -> usize {
        let tree = output(&mut self.cargo("tree --prefix none --no-dedupe"));
        tree.lines().collect::<std::collections::BTreeSet<_>>().len() - 1
    }

    pub fn stripped_size(&self) -> u64 {
        cost(self.cargo("build --release").env("CARGO_PROFILE_RELEASE_STRIP", "true"));
        self.target.join("release").join(self.name).metadata().unwrap().len()
    }
}
