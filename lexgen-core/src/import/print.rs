//! Writes a pattern in native syntax from its meaning alone. Patterns that differ only in grouping print alike.

use crate::pattern::print::{label, symbol};
use crate::pattern::{Pattern, Symbol, Unit};

pub(super) fn pattern(pattern: &Pattern, unit: Unit) -> String {
    match pattern {
        Pattern::Union(parts) => parts.iter().map(|part| self::pattern(part, unit)).collect::<Vec<_>>().join("|"),
        _ => sequence(pattern, unit),
    }
}

fn sequence(whole: &Pattern, unit: Unit) -> String {
    let mut parts = Vec::new();
    flatten(whole, &mut parts);
    let runs = parts.chunk_by(|a, b| single(a).is_some() && single(b).is_some());
    let text: String =
        runs.map(|run| if single(run[0]).is_some() { quoted(run, unit) } else { factor(run[0], unit) }).collect();
    if text.is_empty() { "\"\"".to_owned() } else { text }
}

fn flatten<'a>(pattern: &'a Pattern, parts: &mut Vec<&'a Pattern>) {
    match pattern {
        Pattern::Concat(inner) => inner.iter().for_each(|part| flatten(part, parts)),
        _ => parts.push(pattern),
    }
}

fn single(pattern: &Pattern) -> Option<Symbol> {
    let Pattern::Class(class) = pattern else { return None };
    if let &[(low, high)] = class.ranges() { (low == high).then_some(low) } else { None }
}

fn quoted(run: &[&Pattern], unit: Unit) -> String {
    let text: String = run.iter().filter_map(|part| single(part)).map(|it| symbol(it, unit, "\\\"")).collect();
    format!("\"{text}\"")
}

fn factor(pattern: &Pattern, unit: Unit) -> String {
    match pattern {
        Pattern::Repeat { body, min, max } => {
            let operator = match (min, max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) if max == min => format!("{{{min}}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            };
            atom(body, unit) + &operator
        }
        Pattern::Intersection(both) => format!("{}{{&}}{}", atom(&both[0], unit), atom(&both[1], unit)),
        Pattern::Difference(both) => format!("{}{{-}}{}", atom(&both[0], unit), atom(&both[1], unit)),
        _ => atom(pattern, unit),
    }
}

fn atom(pattern: &Pattern, unit: Unit) -> String {
    match pattern {
        Pattern::Class(class) => label(class, unit),
        _ => format!("({})", self::pattern(pattern, unit)),
    }
}
