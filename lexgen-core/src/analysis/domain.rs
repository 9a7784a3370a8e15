//! The inputs on which two specs are compared, and the unit in which both then read them.

use std::borrow::Cow;

use crate::Scanner;
use crate::dfa::Dfa;
use crate::limits::{Budget, Limit, TooLarge};
use crate::pattern::{Class, END, Pattern, Unit, utf8};
use crate::spec::Spec;

/// Bytes, if either spec reads them.
pub(super) fn common_unit(scanners: [&Scanner; 2]) -> Unit {
    if scanners.iter().any(|scanner| scanner.reads_bytes()) { Unit::Byte } else { Unit::Char }
}

/// Accepts the inputs that both specs can read.
pub(super) fn inputs(scanners: [&Scanner; 2], ascii: bool, budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let symbol = match scanners.map(|scanner| scanner.spec.options.unit()) {
        _ if ascii => Pattern::Class(Class::new([(0, 0x7f)])),
        [old, new] if old == new => Pattern::Class(old.all()),
        _ => utf8(&Unit::Char.all()).0,
    };
    Dfa::of_pattern(&symbol.repeat(0, None), budget)
}

/// The spec and its subset automaton, rewritten for the UTF-8 of its input if it reads characters and `unit` is bytes.
pub(super) fn in_unit(scanner: &Scanner, unit: Unit) -> Result<(Cow<'_, Spec>, Dfa), TooLarge> {
    if scanner.spec.options.unit() == unit {
        return Ok((Cow::Borrowed(&scanner.spec), scanner.dfa.clone()));
    }
    let mut spec = scanner.spec.clone();
    let mut size = 0;
    for (id, rule) in scanner.spec.rule_ids().zip(&mut spec.rules) {
        for pattern in std::iter::once(&mut rule.pattern.head).chain(&mut rule.pattern.context) {
            *pattern = in_bytes(pattern, 1, &mut size, &scanner.spec).map_err(|too_large| too_large.blame(id))?;
        }
    }
    let dfa = spec.dfa(spec.rule_ids())?;
    Ok((Cow::Owned(spec), dfa))
}

/// Adds to `size` the elements that `copies` of the result expand to.
fn in_bytes(pattern: &Pattern, copies: usize, size: &mut usize, spec: &Spec) -> Result<Pattern, TooLarge> {
    let mut part = |part: &Pattern| in_bytes(part, copies, size, spec);
    Ok(match pattern {
        Pattern::Class(class) if class.ranges().iter().all(|&(low, high)| high < 0x80 || low == END) => pattern.clone(),
        Pattern::Class(class) => {
            let (bytes, elements) = utf8(class);
            *size = size.saturating_add(elements.saturating_mul(copies));
            spec.options.limits.check(Limit::PatternSize, *size)?;
            if class.contains(END) { Pattern::union(vec![bytes, Pattern::symbol(END)]) } else { bytes }
        }
        Pattern::Concat(parts) => Pattern::Concat(parts.iter().map(part).collect::<Result<_, _>>()?),
        Pattern::Union(parts) => Pattern::Union(parts.iter().map(part).collect::<Result<_, _>>()?),
        Pattern::Repeat { body, min, max } => {
            let copies = copies.saturating_mul(max.unwrap_or(*min).max(1) as usize);
            in_bytes(body, copies, size, spec)?.repeat(*min, *max)
        }
        Pattern::Intersection(both) => part(&both[0])?.intersection(part(&both[1])?),
        Pattern::Difference(both) => part(&both[0])?.difference(part(&both[1])?),
    })
}
