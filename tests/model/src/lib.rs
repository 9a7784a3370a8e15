//! Random specs and inputs, and a naive longest-match scanner. It shares no code with lexgen and builds no automaton.

mod expression;
mod random;
mod spec;

pub use expression::Expression;
pub use random::{inputs, runner, sample, specs};
pub use spec::{Context, Effect, Item, Rule, Spec};
