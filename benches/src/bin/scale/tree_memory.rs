//! The table of the heap that `tree` needs for each byte of Lua.

use crate::meter;
use grammar_benches::lua::syntax::Lua;
use grammar_benches::{inputs, methods};

/// In a smaller file, fixed costs would hide the cost of each byte.
const SMALLEST_FILE: usize = 4096;

struct Usage {
    text_len: usize,
    peak: usize,
}

impl Usage {
    fn of(text: &str) -> Self {
        assert!(methods::is_faultless(&Lua.block().tree(text), text), "the tree of valid Lua is faulty");
        Self { text_len: text.len(), peak: meter::cost(|| Lua.block().tree(text)).peak }
    }

    fn per_byte(&self) -> f64 {
        self.peak as f64 / self.text_len as f64
    }

    fn print_row(&self, name: &str) {
        println!("| {name} | {:.1} | {} B | {} B |", self.per_byte(), self.text_len, self.peak);
    }
}

pub fn print() {
    let (name, files) = inputs::lua();
    println!("\n| `tree` of Lua | peak heap bytes for each byte | text | peak |");
    println!("|---|--:|--:|--:|");

    // A `return` must end its block, so each file gets a block of its own.
    let joined: String = files.iter().map(|file| format!("do\n{file}\nend\n")).collect();
    Usage::of(&joined).print_row(&format!("{name}, as one text"));

    let usages = files.iter().filter(|file| file.len() >= SMALLEST_FILE).map(|file| Usage::of(file));
    if let Some(worst) = usages.max_by(|left, right| left.per_byte().total_cmp(&right.per_byte())) {
        worst.print_row("the worst file of at least 4 KB");
    }
}
