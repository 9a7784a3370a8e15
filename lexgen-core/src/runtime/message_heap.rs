//! The text of an action's error, on the heap.

/// What an action's error said.
pub type Message = String;

pub(super) fn message_of(error: &dyn core::fmt::Display) -> Message {
    error.to_string()
}
