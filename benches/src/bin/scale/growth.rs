//! The table of how every method's time and memory grow, on every kind of input.

use crate::cases::Case;
use crate::meter::{self, Texts};
use crate::subjects::{Job, TEXT_METHODS, TOKEN_METHODS};

const SMALL_LEN: usize = 100_000;
const ROUNDS: usize = 5;

/// Shorter lengths at which memory is measured too: with [`SMALL_LEN`], they divide one doubling evenly.
const SHORTER_LENS: [usize; 3] = [84_090, 70_711, 59_460];

/// The geometric mean of `first` and of the growth in memory on each of `shorter`.
///
/// A `Vec` doubles, so at any one length linear code grows by either 8 or 16. The mean is 9.5 or 11.3.
fn mean_memory_growth(first: f64, shorter: &[Texts], job: Job) -> f64 {
    let mut product = first;
    for texts in shorter {
        product *= job(&texts.large).peak.max(1) as f64 / job(&texts.small).peak.max(1) as f64;
    }
    product.powf(1.0 / (shorter.len() + 1) as f64)
}

/// The highest ratio so far, and the cell that has it.
#[derive(Default)]
struct Worst {
    ratio: f64,
    cell: String,
}

impl Worst {
    fn note(&mut self, ratio: f64, cell: &str) {
        if ratio > self.ratio {
            self.ratio = ratio;
            self.cell = cell.into();
        }
    }
}

pub fn print(cases: &[Case]) {
    let methods = [TEXT_METHODS.as_slice(), TOKEN_METHODS.as_slice()].concat();
    println!("\n| time / memory at ten times the input | {} |", methods.join(" | "));
    println!("|---|{}", "--:|".repeat(methods.len()));
    let mut time = Worst::default();
    let mut memory = Worst::default();
    for case in cases {
        let texts = Texts::new(SMALL_LEN, case.generate);
        let shorter = SHORTER_LENS.map(|len| Texts::new(len, case.generate));
        for subject in case.subjects {
            let row = format!("{}: {}", case.kind, subject.name);
            assert_eq!((subject.accepts)(&texts.small), case.is_valid, "whether the text is valid, for {row}");
            let mut cells = vec![String::new(); methods.len()];
            let jobs = subject.text_jobs.iter().chain(subject.token_jobs.iter().flatten());
            for (column, job) in jobs.enumerate() {
                let growth = meter::growth(&texts, ROUNDS, job);
                let mean_memory = mean_memory_growth(growth.memory, &shorter, *job);
                let cell = format!("{row}, {}", methods[column]);
                time.note(growth.time, &cell);
                memory.note(mean_memory, &cell);
                cells[column] = format!("{:.1} / {mean_memory:.1}", growth.time);
            }
            println!("| {row} | {} |", cells.join(" | "));
        }
    }
    println!(
        "\nThe worst time is {:.1} ({}), and the worst memory {:.1} ({}).",
        time.ratio, time.cell, memory.ratio, memory.cell
    );
}
