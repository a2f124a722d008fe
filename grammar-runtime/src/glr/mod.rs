//! Several LR stacks at once: the graph that holds them, the forest of what they have parsed, and the choice
//! of one parse.
//!
//! Nothing here knows of input, sinks or the parse state. The engine comes here only at a fork, and leaves as soon
//! as one stack is left, as in McPeak and Necula, "Elkhound: a fast, practical GLR parser generator" (2004).

mod choose;
mod compare;
mod graph;
mod ids;
mod level;
mod likeness;
mod map;
mod shared;
mod spines;
mod steps;
mod walk;

pub(crate) use choose::{Ambiguity, Chosen, choose};
pub(crate) use graph::{Base, Graph, Stacks, Vertices};
pub(crate) use ids::{DerivationId, Place, Vertex, indices};
pub(crate) use level::{Glr, Level, Outcome};
pub(crate) use likeness::Likeness;
pub(crate) use shared::{Move, Part, SharedForest};
pub(crate) use spines::Spines;
pub(crate) use steps::OutOfSteps;
pub(crate) use walk::Walk;
