//! DOT and Mermaid, which leave the layout to their readers.

use super::Picture;

pub(super) fn dot(picture: &Picture) -> String {
    // Graphviz reads HTML entities even in plain labels.
    let escaped = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    let mut lines = ["rankdir=LR", "node [shape=circle, fontname=monospace]", "edge [fontname=monospace]"]
        .map(String::from)
        .to_vec();
    for (at, node) in picture.nodes.iter().enumerate() {
        let (id, name) = (at + 1, escaped(&node.name));
        lines.push(match node.accepts.as_deref() {
            None => format!("s{id} [label=\"{name}\"]"),
            Some("") => format!("s{id} [label=\"{name}\", shape=doublecircle]"),
            Some(caption) => format!("s{id} [label=\"{name}\\n{}\", shape=doublecircle]", escaped(caption)),
        });
    }
    for (caption, node) in &picture.starts {
        let id = node + 1;
        lines.push(format!("start{id} [label=\"{}\", shape=none]", escaped(caption)));
        lines.push(format!("start{id} -> s{id}"));
    }
    for edge in &picture.edges {
        lines.push(format!("s{} -> s{} [label=\"{}\"]", edge.from + 1, edge.to + 1, escaped(&edge.label)));
    }
    format!("digraph automaton {{\n    {};\n}}\n", lines.join(";\n    "))
}

pub(super) fn mermaid(picture: &Picture) -> String {
    let mut lines = vec!["flowchart LR".to_owned()];
    for (at, node) in picture.nodes.iter().enumerate() {
        let (id, name) = (at + 1, mermaid_text(&node.name));
        lines.push(match node.accepts.as_deref() {
            None => format!("s{id}((\"{name}\"))"),
            Some("") => format!("s{id}(((\"{name}\")))"),
            Some(caption) => format!("s{id}(((\"{name}<br>{}\")))", mermaid_text(caption)),
        });
    }
    for (caption, node) in &picture.starts {
        let (id, caption) = (node + 1, if caption.is_empty() { "start" } else { caption });
        lines.push(format!("start{id}[\"{}\"] --> s{id}", mermaid_text(caption)));
        lines.push(format!("style start{id} fill:none,stroke:none"));
    }
    for edge in &picture.edges {
        lines.push(format!("s{} -->|\"{}\"| s{}", edge.from + 1, mermaid_text(&edge.label), edge.to + 1));
    }
    lines.join("\n    ") + "\n"
}

/// Mermaid reads a label as Markdown and HTML, so all punctuation that could mean something becomes an entity.
fn mermaid_text(text: &str) -> String {
    let is_plain = |at: usize, c: char| !c.is_ascii_punctuation() || "[],^".contains(c) || (c == '-' && at > 0);
    text.char_indices().map(|(at, c)| if is_plain(at, c) { c.to_string() } else { format!("#{};", c as u32) }).collect()
}
