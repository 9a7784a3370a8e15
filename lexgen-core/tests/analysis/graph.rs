//! Pictures: what they say, and that text stays text.

use lexgen_core::{GraphError, GraphFormat, GraphStage};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::{compile, keywords, model};

const SPEC: &str = "%x S\n%%\n[a-z]+ => Word\n^é { yy.begin(S); }\n<S>\\p{L}$ ;\n";
const FORMATS: [GraphFormat; 3] = [GraphFormat::Svg, GraphFormat::Dot, GraphFormat::Mermaid];
const STAGES: [GraphStage; 3] = [GraphStage::Nfa, GraphStage::Dfa, GraphStage::Minimal];

#[test]
fn text_formats() {
    let scanner = compile(SPEC);
    let pictures = [
        scanner.graph().render(GraphFormat::Dot),
        scanner.graph().start_in("S").render(GraphFormat::Mermaid),
        scanner.graph().rule(1).stage(GraphStage::Nfa).render(GraphFormat::Dot),
    ];
    insta::assert_snapshot!(pictures.map(Result::unwrap).join("\n"));
}

#[test]
fn minimising_merges_states() {
    let scanner = compile("%%\nab|cb => X\n");
    let states = |stage| scanner.graph().stage(stage).render(GraphFormat::Mermaid).unwrap().matches("((\"").count();
    assert_eq!(STAGES.map(states), [8, 4, 3]);
}

#[test]
fn text_from_a_spec_stays_text() {
    let scanner = compile("%%\n[<>&\"\\\\`#;]\\x1b\\u{ffff} => X\n");
    let [svg, dot, mermaid] = FORMATS.map(|format| scanner.graph().render(format).unwrap());
    assert!([&svg, &dot, &mermaid].iter().all(|picture| !picture.contains(['\x1b', '\u{ffff}'])));
    let svg_text: String = svg.split_inclusive('\n').filter(|line| line.starts_with("<text")).collect();
    let svg_text: Vec<&str> = svg_text.lines().map(|line| line.split_once('>').unwrap().1).collect();
    insta::assert_snapshot!([svg_text.join("\n"), dot, mermaid].join("\n"));
}

/// The numbers in an attribute of every element with this tag.
fn numbers(svg: &str, tag: &str, attribute: &str) -> Vec<f64> {
    let value = |line: &str| line.split_once(&format!(" {attribute}=\""))?.1.split('"').next()?.parse().ok();
    svg.lines().filter(|line| line.starts_with(tag)).map(|line| value(line).unwrap()).collect()
}

#[test]
fn every_state_and_edge_is_drawn_and_no_states_overlap() {
    let mut runner = TestRunner::deterministic();
    for stage in STAGES.repeat(30) {
        let scanner = compile(&model::model().new_tree(&mut runner).unwrap().current().text());
        let [svg, dot, _] = FORMATS.map(|format| scanner.graph().stage(stage).render(format).unwrap());
        assert_eq!(svg.matches("marker-end").count(), dot.matches(" -> ").count());
        assert!(!svg.contains("NaN"));
        let mut centres: Vec<_> =
            numbers(&svg, "<circle", "cx").into_iter().zip(numbers(&svg, "<circle", "cy")).collect();
        centres.dedup();
        assert_eq!(
            centres.len(),
            dot.lines()
                .filter(|line| line.contains("[label") && !line.contains("->") && !line.contains("start"))
                .count()
        );
        for (at, (x, y)) in centres.iter().enumerate() {
            assert!(centres[..at].iter().all(|(other_x, other_y)| (x - other_x).hypot(y - other_y) > 40.0));
        }
    }
}

#[test]
fn a_tangled_graph_is_laid_out() {
    // With a whole number between the layers, two bends of one edge would fall together here.
    let scanner = compile(
        "%%\n(a|[ab])(a|[ab])(e)?(c|[^a]) => T0\n((be)+((b|[^a])|b[^a])|(([^a]|c)(b)?|c[ab][ab]c)) => T1\n\
        (c)*[^a]b => T2\n(([ab])?)+(b[^a]|ad) => T3\n",
    );
    assert!(scanner.graph().stage(GraphStage::Dfa).render(GraphFormat::Svg).unwrap().contains(">T3<"));
}

#[test]
fn refusals() {
    let large = compile(&format!("%%\n{}", keywords(100).concat()));
    for format in FORMATS {
        assert!(matches!(large.graph().render(format), Err(GraphError::Unreadable { .. })));
        assert!(large.graph().rule(7).render(format).unwrap().contains("K6"));
    }
    assert!(large.graph().any_size().render(GraphFormat::Dot).unwrap().contains("K99"));
    let scanner = compile(SPEC);
    let graph = scanner.graph();
    let refused = [graph.rule(0), graph.rule(4), graph.start_in("T"), graph.start_in("S").rule(1), large.graph()];
    insta::assert_snapshot!(refused.map(|graph| graph.render(GraphFormat::Svg).unwrap_err().to_string()).join("\n"));
}

#[test]
fn a_spec_without_rules_has_one_state() {
    for stage in STAGES {
        assert_eq!(
            compile("%%\n").graph().stage(stage).render(GraphFormat::Svg).unwrap().matches("<circle").count(),
            1
        );
    }
}

#[test]
fn the_manual_shows_what_is_drawn_and_measured() {
    let docs = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let read = |name| std::fs::read_to_string(docs.join(name)).unwrap();
    let page = read("analysis.md");
    let scanner = compile(page.rsplit_once("```lex\n").unwrap().1.split_once("```").unwrap().0);
    assert_eq!(scanner.graph().render(GraphFormat::Svg).unwrap(), read("words.svg"));
    assert!(page.contains(&scanner.stats().unwrap().to_string()));
}
