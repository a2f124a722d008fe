//! Finds the cycles among sibling modules.
//!
//! A use of `a::x::p` in `a::y::q` is an edge from `a::y` to `a::x`, the siblings where the two paths part. So
//! a module and those inside it may use one another freely.

use crate::modules::{Modules, Segments};
use crate::resolve::{Target, resolve};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// For each module, the siblings that it uses, each with the file and the path of one use.
type Graph = BTreeMap<String, BTreeMap<String, String>>;

/// The shortest cycle through each module that is on one, with a line for each edge. Empty if there is no cycle.
pub fn report(modules: &Modules) -> String {
    let graph = graph(modules);
    let mut cycles = BTreeSet::new();
    for module in graph.keys() {
        if let Some(mut cycle) = shortest_cycle(&graph, module) {
            // Starting at the first name makes the rotations of one cycle equal.
            let first = (0..cycle.len()).min_by_key(|&index| cycle[index]).expect("a cycle has modules");
            cycle.rotate_left(first);
            cycle.push(cycle[0]);
            cycles.insert(cycle);
        }
    }
    let mut report = String::new();
    for cycle in cycles {
        report += &format!("{}\n", cycle.join(" -> "));
        for edge in cycle.windows(2) {
            report += &format!("    {}\n", graph[edge[0]][edge[1]]);
        }
    }
    report
}

fn graph(modules: &Modules) -> Graph {
    let mut graph = Graph::new();
    for (user, module) in modules {
        let mut add = |used: Segments, path: &Segments| {
            let Some(fork) = user.iter().zip(&used).position(|(left, right)| left != right) else {
                return;
            };
            let edges = graph.entry(user[..=fork].join("::")).or_default();
            let example = format!("{} uses {}", module.file, path.join("::"));
            edges.entry(used[..=fork].join("::")).or_insert(example);
        };
        for path in &module.use_paths {
            if let Target::Module(used) | Target::ItemIn(used) = resolve(modules, user, path) {
                add(used, path);
            }
        }
        for path in &module.inline_paths {
            // Code cannot name a module on its own, so a path that seems to do so is a variable.
            if let Target::ItemIn(used) = resolve(modules, user, path) {
                add(used, path);
            }
        }
    }
    graph
}

/// Searches breadth first for a route from `start` back to itself.
fn shortest_cycle<'a>(graph: &'a Graph, start: &'a str) -> Option<Vec<&'a str>> {
    let mut seen = BTreeSet::new();
    let mut routes = VecDeque::from([vec![start]]);
    while let Some(route) = routes.pop_front() {
        let Some(edges) = graph.get(route[route.len() - 1]) else {
            continue;
        };
        for next in edges.keys() {
            if next == start {
                return Some(route);
            }
            if seen.insert(next) {
                let mut longer = route.clone();
                longer.push(next);
                routes.push_back(longer);
            }
        }
    }
    None
}
