//! Times contenders in turn, round after round, so that noise falls on all alike.

use std::fmt;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// One way to do a job.
pub struct Contender<I, T> {
    pub name: &'static str,
    pub run: fn(I) -> T,
}

/// A contender's time at the tenth percentile: a busy neighbour only ever adds to it.
pub struct Timing {
    pub name: &'static str,
    pub time: Duration,
}

/// `GRAMMAR_ROUNDS=1` only checks that the contenders agree.
pub fn rounds(default: usize) -> usize {
    std::env::var("GRAMMAR_ROUNDS").ok().and_then(|rounds| rounds.parse().ok()).unwrap_or(default).max(1)
}

/// Once it has freed a block this large, glibc keeps freed memory. Otherwise it gives a dropped tree
/// back to the kernel in some runs and not in others, and page faults swamp what is being measured.
pub fn steady_the_heap() {
    drop(black_box(Vec::<u8>::with_capacity(31 << 20)));
}

/// A large request makes glibc merge the freed blocks now, not on the next contender's time.
pub fn merge_freed_blocks() {
    drop(black_box(Vec::<u8>::with_capacity(1 << 17)));
}

fn assert_agreement<I: Copy, T: PartialEq>(contenders: &[Contender<I, T>], input: I) {
    let reference = (contenders[0].run)(input);
    for contender in contenders {
        assert!((contender.run)(input) == reference, "{} disagrees with {}", contender.name, contenders[0].name);
    }
}

fn names<I, T>(contenders: &[Contender<I, T>]) -> Vec<&'static str> {
    contenders.iter().map(|contender| contender.name).collect()
}

/// Times one parse by each contender. Dropping the result is not timed.
pub fn run<I: Copy, T: PartialEq>(contenders: &[Contender<I, T>], input: I) -> Vec<Timing> {
    assert_agreement(contenders, input);
    run_unchecked(contenders, input)
}

/// As [`run`], for results that the caller has checked in some other way than by equality.
pub fn run_unchecked<I: Copy, T>(contenders: &[Contender<I, T>], input: I) -> Vec<Timing> {
    interleave(names(contenders), rounds(101), |index| time(&contenders[index], input))
}

/// As [`run_unchecked`], for more `files` than the heap could keep the trees of without page faults. Each tree is
/// dropped before the next file is parsed, and the times are added up.
pub fn run_on_each<'a, T>(contenders: &[Contender<&'a str, T>], files: &'a [String]) -> Vec<Timing> {
    interleave(names(contenders), rounds(21), |index| files.iter().map(|file| time(&contenders[index], file)).sum())
}

fn time<I, T>(contender: &Contender<I, T>, input: I) -> Duration {
    let start = Instant::now();
    let result = black_box((contender.run)(black_box(input)));
    let time = start.elapsed();
    drop(result);
    merge_freed_blocks();
    time
}

/// Times `count` parses by each contender, with their drops.
pub fn run_often<I: Copy, T: PartialEq>(contenders: &[Contender<I, T>], input: I, count: usize) -> Vec<Timing> {
    assert_agreement(contenders, input);
    interleave(names(contenders), rounds(5), |index| {
        let start = Instant::now();
        (0..count).for_each(|_| drop(black_box((contenders[index].run)(black_box(input)))));
        start.elapsed()
    })
}

/// Each round is in a new order, since a run inherits the heap that the last one left.
pub fn interleave(names: Vec<&'static str>, rounds: usize, mut measure: impl FnMut(usize) -> Duration) -> Vec<Timing> {
    let (mut times, mut order) = (vec![Vec::new(); names.len()], (0..names.len()).collect::<Vec<_>>());
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..rounds {
        random.shuffle(&mut order);
        order.iter().for_each(|&index| times[index].push(measure(index)));
    }
    let typical = |(name, mut times): (_, Vec<_>)| {
        times.sort();
        Timing { name, time: times[times.len() / 10] }
    };
    names.into_iter().zip(times).map(typical).collect()
}

/// Times as multiples of the first contender's, a column for each input.
pub struct Table {
    title: String,
    columns: Vec<(String, Vec<Timing>)>,
}

impl Table {
    pub fn new(title: &str) -> Self {
        Self { title: title.into(), columns: Vec::new() }
    }

    pub fn add(&mut self, input: &str, timings: Vec<Timing>) {
        self.columns.push((input.into(), timings));
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut headings: Vec<_> = self.columns.iter().map(|(input, _)| input.as_str()).collect();
        headings.extend((headings.len() > 1).then_some("geometric mean"));
        writeln!(f, "\n| {:32} | {} |\n|---|{}", self.title, headings.join(" | "), "--:|".repeat(headings.len()))?;
        for (row, contender) in self.columns[0].1.iter().enumerate() {
            let ratio = |(_, timings): &(_, Vec<Timing>)| timings[row].time.div_duration_f64(timings[0].time);
            let mut ratios: Vec<_> = self.columns.iter().map(ratio).collect();
            ratios.push(ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64));
            let cells = ratios.iter().zip(&headings).map(|(ratio, heading)| format!("{ratio:>0$.2}", heading.len()));
            writeln!(f, "| {:32} | {} |", contender.name, cells.collect::<Vec<_>>().join(" | "))?;
        }
        let times: Vec<_> = self.columns.iter().map(|(_, timings)| format!("{:.2?}", timings[0].time)).collect();
        writeln!(f, "\n1.00 is {}.", times.join(", "))
    }
}
