//! End-to-end tests: generate, compile, run, snapshot.
