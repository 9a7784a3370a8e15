//! The JSON form of what `check` and `diff` find.

use lexgen_core::automata::Winnings;
use lexgen_core::{Diagnostic, Difference, Example, Level, Lookahead, Response, Source, Stats};
use serde_json::{Value, json};

pub fn finding(source: &Source, finding: &Diagnostic) -> Value {
    let level = if finding.level == Level::Error { "error" } else { "warning" };
    let (line, column) = source.line_column(finding.span.start);
    let mut object =
        json!({"level": level, "code": finding.code, "line": line, "column": column, "message": finding.message});
    if let Some(example) = &finding.example {
        set_text(&mut object, "example", example);
    }
    if let Some(help) = &finding.help {
        object["help"] = help.as_str().into();
    }
    if !finding.related.is_empty() {
        let places = finding.related.iter().map(|(span, label)| (source.line_column(span.start), label));
        let related = places.map(|((line, column), label)| json!({"line": line, "column": column, "message": label}));
        object["related"] = related.collect();
    }
    object
}

pub fn stats(stats: &Stats) -> Value {
    let overlaps = stats
        .overlaps
        .iter()
        .map(|overlap| with_example(json!({"winner": overlap.winner, "loser": overlap.loser}), &overlap.example));
    let lookahead = match &stats.lookahead {
        Lookahead::Bounded { symbols, example: Some(example), .. } => with_example(json!({"most": symbols}), example),
        Lookahead::Unbounded { x, y, z, .. } => {
            let mut family = json!({"most": null, "condition": x.condition, "line_start": x.at_line_start});
            [("x", &x.text), ("y", y), ("z", z)].into_iter().for_each(|(key, text)| set_text(&mut family, key, text));
            family
        }
        _ => json!({"most": 0}),
    };
    json!({
        "level": "note",
        "code": "stats",
        "rules": stats.rules,
        "conditions": stats.conditions,
        "nfa_states": stats.nfa_states,
        "dfa_states": stats.dfa_states,
        "min_states": stats.minimal_states,
        "classes": stats.classes,
        "overlaps": overlaps.collect::<Value>(),
        "unmatched": stats.unmatched.iter().map(|example| with_example(json!({}), example)).collect::<Value>(),
        "lookahead": lookahead,
    })
}

pub fn difference(difference: Option<&Difference>) -> Value {
    let Some(difference) = difference else { return json!({"alike": true}) };
    let side = |response: &Response| {
        let matches = response.taken.iter().map(|taken| json!({"rule": taken.rule, "length": taken.length}));
        json!({"matches": matches.collect::<Value>(), "message": response.to_string()})
    };
    let mut object = with_example(json!({"alike": false}), &difference.example);
    (object["old"], object["new"]) = (side(&difference.old), side(&difference.new));
    object
}

fn with_example(mut object: Value, example: &Example) -> Value {
    set_text(&mut object, "example", &example.text);
    (object["condition"], object["line_start"]) = (example.condition.as_str().into(), example.at_line_start.into());
    object
}

/// A JSON string cannot hold what is not UTF-8, so such a text also comes as an array of bytes.
fn set_text(object: &mut Value, key: &str, text: &[u8]) {
    object[key] = String::from_utf8_lossy(text).into();
    if std::str::from_utf8(text).is_err() {
        object[format!("{key}_bytes")] = text.into();
    }
}

pub fn winnings(rule: usize, won: &Winnings) -> Value {
    json!({"rule": rule, "conditions": won.conditions, "pattern": won.pattern, "remark": won.remark})
}
