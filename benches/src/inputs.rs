//! What is parsed: the corpus when `GRAMMAR_CORPUS` names it, and seeded text otherwise.

use fastrand::Rng;
use std::path::{Path, PathBuf};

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
    let (mut pending, mut files) = (vec![fetched("lua")], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() && !path.is_symlink() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "lua") && !path.is_symlink() {
            files.push(crate::lua::text::without_shebang(&std::fs::read_to_string(path).unwrap()).into_owned());
        }
    }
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

/// `len` random bytes of printable ASCII, with a line end now and then.
pub fn noise(len: usize) -> String {
    let mut random = Rng::with_seed(1);
    (0..len).map(|_| if random.u8(..40) == 0 { '\n' } else { random.char(' '..='~') }).collect()
}
