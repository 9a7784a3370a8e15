//! The values that an action may end with, all turned into one type.

use super::*;

/// A token, nothing, or an error.
pub(crate) type Outcome<T, E> = Result<Option<T>, E>;

// only: token_table
/// The token without a value that a case stands for.
#[inline(always)]
pub(crate) fn copy_of_constant<T>(constants: &[T], index: Case) -> T {
    let constant = constants.get(index as usize).unwrap_or_else(|| no_such_case());
    // SAFETY: the caller's array is a constant, and each use of a constant is just such a copy of its bytes.
    unsafe { core::ptr::read(constant) }
}

/// The error of an action in a spec without `%error`. It has no `Display`, so `?` can convert all that do.
pub(crate) struct Raised(pub(crate) Message);

impl<E: core::fmt::Display> From<E> for Raised {
    #[cold]
    fn from(error: E) -> Self {
        Self(message_of(&error))
    }
}

/// `Form` only keeps the implementations from overlapping.
#[diagnostic::on_unimplemented(
    message = "an action cannot end with a value of type `{Self}`",
    label = "expected a token, an `Option` or `Result` of one, or `()`",
    note = "end the statement with `;` to scan on"
)]
pub(crate) trait ActionValue<T, E, Form> {
    fn outcome(self) -> Outcome<T, E>;
}

impl<T, E> ActionValue<T, E, [(); 0]> for T {
    #[inline(always)]
    fn outcome(self) -> Outcome<T, E> {
        Ok(Some(self))
    }
}

impl<T, E> ActionValue<T, E, [(); 1]> for () {
    #[inline(always)]
    fn outcome(self) -> Outcome<T, E> {
        Ok(None)
    }
}

impl<T, E> ActionValue<T, E, [(); 2]> for Option<T> {
    #[inline(always)]
    fn outcome(self) -> Outcome<T, E> {
        Ok(self)
    }
}

impl<T, E: From<F>, V: ActionValue<T, E, Form>, F, Form> ActionValue<T, E, (Form,)> for Result<V, F> {
    #[inline(always)]
    fn outcome(self) -> Outcome<T, E> {
        self?.outcome()
    }
}

/// Names the type `!`, which an action such as `{ todo!() }` has from edition 2024 on.
pub(crate) trait Returns {
    type Value;
}

impl<V> Returns for fn() -> V {
    type Value = V;
}

impl<T, E> ActionValue<T, E, [(); 3]> for <fn() -> ! as Returns>::Value {
    fn outcome(self) -> Outcome<T, E> {
        self
    }
}

#[inline(always)]
pub(crate) fn value<T, E, Form>(value: impl ActionValue<T, E, Form>) -> Outcome<T, E> {
    value.outcome()
}

/// For a value that is always `Ok(…)`, which leaves the error's type open.
#[inline(always)]
pub(crate) fn success<T, E, Form>(value: Result<impl ActionValue<T, E, Form>, E>) -> Outcome<T, E> {
    value?.outcome()
}

/// For a value that is always `Err(…)`, which leaves the other type open.
#[inline(always)]
pub(crate) fn failure<T, E: From<F>, F>(value: Result<(), F>) -> Outcome<T, E> {
    Ok(value.map(|()| None)?)
}
