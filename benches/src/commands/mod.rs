//! One module for each benchmark.

pub mod compile;
pub mod corpus;
pub mod generate;
pub mod linear;
pub mod once;
pub mod sizes;
pub mod stream;
pub mod throughput;
