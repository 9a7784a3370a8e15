//! Which parts of the run time a scanner needs.

use crate::Scanner;
use crate::dfa::Alphabet;
use crate::pattern::{END, Unit};
use crate::plan::direct::{On, Target};
use crate::plan::{FIRST_CASE, OwnedWide, Plan, Split};
use crate::spec::Primitive;

/// A guard of up to this many states is part of the lexer even where there is a heap.
const MOST_INLINE_RUNS: usize = 56;

/// The names that the run time's `// only:` lines and the list of its files use.
pub(super) struct Features(Vec<(&'static str, bool)>);

impl Features {
    pub(super) fn new(scanner: &Scanner, plan: &Plan) -> Self {
        let spec = &scanner.spec;
        let (options, uses) = (&spec.options, spec.uses);
        let edges = || plan.graph.iter().flat_map(|graph| graph.edges());
        let searches = || scanner.splits.iter().flatten().filter_map(Split::tables);

        let main = options.main && !spec.defines_main();
        let main_streams = main && spec.stream_obstacle().is_none();
        let stream = spec.has_stream_api() || main_streams;
        let line_end = plan.dfa.alphabet.class_of(END) != Alphabet::OTHER;
        let walk = stream || line_end || plan.guard.is_some();
        let table_scan = plan.graph.is_none() || edges().any(|edge| edge.to == Target::Tables);
        let tables = walk || table_scan || uses.has(Primitive::Reject);
        let has_wide_classes = options.unit() == Unit::Char && OwnedWide::is_needed(&plan.dfa.alphabet);
        let own_wide = has_wide_classes && (tables || edges().any(|edge| matches!(edge.on, On::Wide(_))));
        let runs = plan.graph.iter().flat_map(|graph| &graph.nodes).any(|node| !node.run.is_empty());
        let stack = spec.conditions.len() > 1 || uses.has(Primitive::Stack);
        let lists = stack || uses.has(Primitive::Emit);
        let inline_guard = plan.guard.map(|runs| options.no_std || runs <= MOST_INLINE_RUNS);
        let rescans = [Primitive::Less, Primitive::More, Primitive::Reject, Primitive::Input];

        Self(vec![
            ("always", true),
            ("std", !options.no_std),
            ("no_std", options.no_std),
            ("str", !options.bytes),
            ("bytes", options.bytes),
            ("unsafe", !options.safe),
            ("steps", options.count_steps),
            ("slice", !uses.needs_own_buffer()),
            ("stream", stream),
            ("push", spec.has_stream_api()),
            ("lends", stream && !options.safe),
            ("copies", stream && options.safe),
            ("main", main),
            ("whole", main && !stream),
            ("line_end", line_end),
            ("walk", walk),
            ("guard", plan.guard.is_some()),
            ("table_scan", table_scan),
            ("tables", tables),
            ("split", searches().next().is_some()),
            ("own_wide", own_wide),
            ("wide", own_wide || searches().flatten().any(|tables| tables.wide.is_some())),
            ("direct", plan.graph.is_some()),
            ("runs", runs),
            ("vectors", runs && !options.safe),
            ("pieces", plan.pieces.is_some()),
            ("avx2", !options.safe && !options.no_std),
            (
                "token_table",
                !options.safe
                    && plan.cases.first_plain > FIRST_CASE
                    && (plan.graph.is_none() || plan.pieces.is_some() || !plan.keywords.is_empty()),
            ),
            ("keywords", !plan.keywords.is_empty()),
            ("stack", stack),
            ("list_heap", (lists && !options.no_std) || inline_guard == Some(false)),
            ("list_inline", (lists && options.no_std) || inline_guard == Some(true)),
            ("inline_guard", inline_guard == Some(true)),
            ("output", !options.no_std && (main || spec.is_filter() || options.default || uses.has(Primitive::Output))),
            ("emit", uses.has(Primitive::Emit)),
            ("rescan", rescans.into_iter().any(|primitive| uses.has(primitive))),
            ("less", uses.has(Primitive::Less)),
            ("more", uses.has(Primitive::More)),
            ("reject", uses.has(Primitive::Reject)),
            ("input", uses.has(Primitive::Input)),
            ("unput", uses.has(Primitive::Unput)),
            ("include", uses.has(Primitive::Include)),
        ])
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.iter().find(|(known, _)| *known == name).expect("features are named only in this crate").1
    }

    /// Whether any of the names, which commas part, is on.
    pub(super) fn has_any(&self, names: &str) -> bool {
        names.split(", ").any(|name| self.has(name))
    }
}
