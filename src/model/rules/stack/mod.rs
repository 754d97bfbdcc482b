//! From a pushdown machine to a model, if one counter can stand for its stack.
//!
//! That is so if every stack that a run reaches is u Xᵏ w, top first, with u, X and w from a finite
//! set. Such a triple is a *shape*, and k is the counter.
//!
//! 1. `cells` finds the reachable stacks exactly, as the paths of a graph.
//! 2. `cover` lists, for each state, shapes that hold all its stacks, or names a move that forbids it.
//! 3. `variants` makes a state of the model for each state and shape, and turns the moves into rules.
//!
//! Runs of the machine and of the model from the initial state then match one to one. Certificates
//! number the model's states and rules, so their order is part of the stored format.

mod cells;
mod cover;
mod effort;
mod shape;
mod variants;
