//! What is parsed: the corpus when `GRAMMAR_CORPUS` names it, and seeded text otherwise.

use fastrand::Rng;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Input {
    pub name: String,
    pub text: String,
}

/// Where `.ci/fetch-corpus` puts `name`.
pub fn fetched(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/corpus").join(name)
}

pub fn corpus() -> Option<PathBuf> {
    std::env::var_os("GRAMMAR_CORPUS").map(PathBuf::from)
}

/// The files with this `extension` in `folder`, at any depth. Links are left out.
fn files_under(folder: PathBuf, extension: &str) -> Vec<PathBuf> {
    let mut pending = vec![folder];
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() && !path.is_symlink() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|other| other == extension) && !path.is_symlink() {
            files.push(path);
        }
    }
    files.sort();
    files
}

pub fn json() -> Vec<Input> {
    let Some(corpus) = corpus() else {
        return vec![Input { name: "generated".into(), text: records(2_000_000) }];
    };
    let read = |name: &str| {
        let path = corpus.join(format!("json/large/{name}.json"));
        let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        Input { name: name.into(), text }
    };
    ["canada", "citm_catalog", "twitter"].map(read).into()
}

/// An indented JSON array of about `len` bytes.
pub fn records(len: usize) -> String {
    let mut random = Rng::with_seed(1);
    let mut text = String::from("[");
    while text.len() < len {
        let word: String = (0..random.usize(3..40)).map(|_| random.alphanumeric()).collect();
        let numbers: Vec<_> = (0..random.usize(0..6)).map(|_| format!("{:.5}", random.f64() * 200.0 - 100.0)).collect();
        let (id, numbers, open) = (random.u32(..), numbers.join(", "), random.bool());
        text += &format!(
            "\n  {{\n    \"id\": {id},\n    \"name\": \"{word}\\né\",\n    \"at\": [{numbers}],\n    \"open\": {open}\n  }},"
        );
    }
    text + "\n  null\n]\n"
}

/// An expression of about `len` bytes: random numbers and operators, with brackets up to eight deep.
pub fn arithmetic(len: usize) -> String {
    let mut random = Rng::with_seed(1);
    let (mut text, mut depth) = (String::new(), 0);
    loop {
        while depth < 8 && random.u8(..5) == 0 {
            text.push('(');
            depth += 1;
        }
        if random.u8(..16) == 0 {
            text.push('-');
        }
        let digits = random.u32(1..=5);
        text += &random.u32(..10u32.pow(digits)).to_string();
        while depth > 0 && (text.len() >= len || random.u8(..4) == 0) {
            text.push(')');
            depth -= 1;
        }
        if text.len() >= len {
            return text;
        }
        text += [" + ", " - ", " * "][random.usize(..3)];
    }
}

/// Lua files, and what to call them.
pub fn lua() -> (&'static str, Vec<String>) {
    if corpus().is_none() {
        let function = |n| {
            format!(
                "-- Step {n}.\nlocal function f{n}(t, k)\n  if t[k] ~= nil then return t.x + {n} * #k end\n  print(\"no \" .. k, {{ n = {n}, k }})\nend\n"
            )
        };
        return ("generated", vec![(0..10_000).map(function).collect()]);
    }
    let read = |path| crate::lua::text::without_shebang(&std::fs::read_to_string(path).unwrap()).into_owned();
    let mut files: Vec<_> = files_under(fetched("lua"), "lua").into_iter().map(read).collect();
    assert!(!files.is_empty(), "run .ci/fetch-corpus for the Lua files");
    files.sort();
    ("corpus", files)
}

/// Preprocessed C files, and what to call them.
pub fn c() -> (&'static str, Vec<String>) {
    if corpus().is_none() {
        let function = |n| {
            format!(
                "typedef struct {{ int x, *y; }} T{n};\nstatic int f{n}(T{n} *t, int k) {{\n  if (t->y[k] != 0) return t->x + {n} * k;\n  return g(\"no\", (long)k);\n}}\n"
            )
        };
        return ("generated", vec![(0..10_000).map(function).collect()]);
    }
    let folder = fetched("c").read_dir().expect("run .ci/fetch-corpus for the C files");
    let mut files: Vec<_> = folder.map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap()).collect();
    files.sort();
    ("corpus", files)
}

/// Sets of Python files, and what to call each. The few that are not UTF-8 are left out.
pub fn python() -> Vec<(&'static str, Vec<String>)> {
    if corpus().is_none() {
        let function = |n| {
            format!(
                "def f{n}(t, k=None):\n    # Step {n}.\n    if t[k] is not None:\n        return t.x + {n} * len(k)\n    print('no', {{k: {n}}})\n\n"
            )
        };
        return vec![("generated", vec![(0..10_000).map(function).collect()])];
    }
    let mut python = Command::new(fetched("python/python"));
    let answer = python.args(["-I", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]).output();
    let answer = String::from_utf8(answer.expect("run .ci/fetch-corpus for Python").stdout).unwrap();
    let root = Path::new(answer.trim_end());
    let mut library = Vec::new();
    let mut tests = Vec::new();
    for path in files_under(root.into(), "py") {
        let is_in = |folder| path.starts_with(root.join(folder));
        if is_in("site-packages") || is_in("dist-packages") {
            continue;
        }
        let set = if is_in("test") { &mut tests } else { &mut library };
        set.extend(String::from_utf8(std::fs::read(&path).unwrap()).ok());
    }
    vec![("library", library), ("its tests", tests)]
}

/// `len` random bytes of printable ASCII, with a line end now and then.
pub fn noise(len: usize) -> String {
    let mut random = Rng::with_seed(1);
    (0..len).map(|_| if random.u8(..40) == 0 { '\n' } else { random.char(' '..='~') }).collect()
}
