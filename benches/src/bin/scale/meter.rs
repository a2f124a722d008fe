//! Measures a job's time and its peak on the heap, on an input and on a longer one.

use grammar_benches::race;
use peak_alloc::PeakAlloc;
use std::hint::black_box;
use std::time::{Duration, Instant};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// A job that stops at an early error is too quick to time once, so it is repeated for about this long.
const SHORTEST_SAMPLE: Duration = Duration::from_micros(200);

#[derive(Clone, Copy)]
pub struct Cost {
    pub time: Duration,
    /// The most bytes held at once, with the result.
    pub peak: usize,
}

/// Runs `job` once. Dropping its result is not timed.
pub fn cost<T>(job: impl FnOnce() -> T) -> Cost {
    HEAP.reset_peak_usage();
    let held = HEAP.current_usage();
    let start = Instant::now();
    let result = black_box(job());
    let time = start.elapsed();
    let peak = HEAP.peak_usage() - held;
    drop(result);
    race::merge_freed_blocks();
    Cost { time, peak }
}

/// Runs `job`, and says how many bytes its result holds.
pub fn held<T>(job: impl FnOnce() -> T) -> (T, usize) {
    let before = HEAP.current_usage();
    let result = job();
    (result, HEAP.current_usage() - before)
}

/// A text, and a longer one of the same kind.
pub struct Texts {
    pub small: String,
    pub large: String,
}

impl Texts {
    /// The small text has about `len` bytes, divided by `GRAMMAR_SHRINK`, and the large one ten times as many.
    pub fn new(len: usize, generate: fn(usize) -> String) -> Self {
        let len = match std::env::var("GRAMMAR_SHRINK") {
            Ok(divisor) => {
                len / divisor.parse::<std::num::NonZeroUsize>().expect("GRAMMAR_SHRINK is a positive integer")
            }
            Err(_) => len,
        };
        Self { small: generate(len), large: generate(10 * len) }
    }
}

/// The cost on the large text, as multiples of the cost on the small one and as it is.
pub struct Growth {
    pub time: f64,
    pub memory: f64,
    pub large: Cost,
}

pub fn growth<'a>(texts: &'a Texts, rounds: usize, job: impl Fn(&'a str) -> Cost) -> Growth {
    let texts = [texts.small.as_str(), texts.large.as_str()];
    let mut peaks = [0; 2];
    let timings = race::interleave(vec!["small", "large"], race::rounds(rounds), |index| {
        let mut total = Duration::ZERO;
        let mut runs = 0;
        while total < SHORTEST_SAMPLE {
            let cost = job(black_box(texts[index]));
            peaks[index] = cost.peak;
            total += cost.time;
            runs += 1;
        }
        total / runs
    });
    Growth {
        time: timings[1].time.div_duration_f64(timings[0].time),
        memory: peaks[1].max(1) as f64 / peaks[0].max(1) as f64,
        large: Cost { time: timings[1].time, peak: peaks[1] },
    }
}
