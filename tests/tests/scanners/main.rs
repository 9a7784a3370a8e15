//! Runs the scanners that `build.rs` generated.

/// A test that runs on each form of `specs/SPEC.l`, with that form's items in scope.
macro_rules! on_each_form {
    ($(fn $test:ident($spec:ident) $body:block)*) => {$(
        #[test]
        fn $test() {
            { use crate::generated::$spec::direct::*; $body }
            { use crate::generated::$spec::table::*; $body }
            { use crate::generated::$spec::safe::*; $body }
        }
    )*};
}

mod actions;
mod api;
mod cases;
mod files;
mod generated;
mod guarantees;
mod primitives;
mod random;
mod streams;

/// The lines of a snapshot, with one blank between the columns.
fn lines(snapshot: &str) -> Vec<String> {
    snapshot.lines().map(|line| line.split(' ').filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")).collect()
}
