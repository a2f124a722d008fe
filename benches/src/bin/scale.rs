//! How time and memory grow with the input. It is a program of its own because counting slows the allocator.

use grammar_benches::json::with_grammar::Lr1;
use grammar_benches::lua::syntax::Lua;
use grammar_benches::{arithmetic, inputs, json, race};
use peak_alloc::PeakAlloc;
use std::hint::black_box;
use std::time::Instant;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// Prints a row for `job` on a small input and on one ten times as long.
fn compare<'a, T>(name: &str, texts: &'a [String; 2], rounds: usize, job: impl Fn(&'a str) -> T) {
    let mut peaks = [0; 2];
    let timings = race::interleave(vec!["small", "large"], race::rounds(rounds), |index| {
        HEAP.reset_peak_usage();
        let (held, start) = (HEAP.current_usage(), Instant::now());
        let result = black_box(job(black_box(&texts[index])));
        let time = start.elapsed();
        peaks[index] = HEAP.peak_usage() - held;
        drop(result);
        race::merge_freed_blocks();
        time
    });
    let time = timings[1].time.div_duration_f64(timings[0].time);
    let memory = peaks[1].max(1) as f64 / peaks[0].max(1) as f64;
    println!("| {name} | {time:.1} | {memory:.1} | {:.2?} | {} B |", timings[1].time, peaks[1]);
}

fn main() {
    race::steady_the_heap();
    println!("| at ten times the input | time | peak memory | the larger takes | and holds |\n|---|--:|--:|--:|--:|");
    let (records, sums) = ([200_000, 2_000_000].map(inputs::records), [200_000, 2_000_000].map(inputs::arithmetic));
    for contender in json::contenders().iter().filter(|contender| contender.name.starts_with("grammar")) {
        compare(&format!("JSON: {}", contender.name), &records, 51, contender.run);
    }
    for contender in arithmetic::contenders().iter().filter(|contender| contender.name.starts_with("grammar")) {
        compare(&format!("arithmetic: {}", contender.name), &sums, 51, contender.run);
    }
    let noise = [100_000, 1_000_000].map(inputs::noise);
    compare("noise: `recover` as JSON", &noise, 7, |text| Lr1.value().recover(text));
    compare("noise: `recover` as Lua", &noise, 7, |text| Lua.block().recover(text));
}
