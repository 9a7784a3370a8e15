//! The `match` back end: the automaton as nested code, with the position in a local.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::{Emitter, number};
use crate::order::sort_by_rank;
use crate::plan::direct::{ByteSet, Edge, Exit, Graph, Jump, Layout, Node, On, Target};
use crate::runtime::{Case, SKIP};

/// A loop over more ranges than this is quicker a byte at a time.
const MOST_VECTOR_RANGES: usize = 6;
/// A test of more ranges than this is quicker by a table.
const MOST_TESTED_RANGES: usize = 2;
const MOST_INLINED_EDGES: usize = 400;

pub(super) fn scan(emitter: &Emitter, graph: &Graph) -> TokenStream {
    let mut writer =
        Writer { emitter, graph, layout: Layout::new(graph), runs: Vec::new(), sets: Vec::new(), dispatches: false };
    let roots = writer.roots();
    let runs = writer.runs.iter().enumerate().map(|(number, &bytes)| run_constant(number, bytes));
    let sets = writer.sets.iter().enumerate().map(|(number, &bytes)| set_constant(number, bytes));
    // A copy of large code at each call of `next` would not pay.
    let is_called = graph.edges().count() > MOST_INLINED_EDGES;
    let inline = if is_called { quote!(#[inline(never)]) } else { quote!(#[inline(always)]) };
    quote! {
        #(#runs)*

        #(#sets)*

        #inline
        fn scan(input: &[u8], at: usize, limit: usize, entry: usize, is_partial: bool) -> Found {
            scan_inline(input, at, limit, entry, is_partial)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan_inline(input: &[u8], mut at: usize, limit: usize, mut entry: usize, is_partial: bool) -> Found {
            let mut last;
            'token: loop {
                let start = at;
                last = Found { case: UNMATCHED, start, end: start };
                'skip: { #roots }
                if at >= limit {
                    return Found { case: SKIP, start, end: at };
                }
                entry = entry_at(input, at, entry);
            }
            classify(last.after_failure(at, is_partial), input)
        }
    }
}

/// All the code that it writes ends in a jump.
struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    graph: &'a Graph,
    layout: Layout,
    /// The sets that have a constant, as ranges or as a table.
    runs: Vec<ByteSet>,
    sets: Vec<ByteSet>,
    dispatches: bool,
}

impl Writer<'_> {
    fn roots(&mut self) -> TokenStream {
        let roots: Vec<usize> = self.layout.roots().collect();
        let mut bodies: Vec<TokenStream> = roots.iter().map(|&root| self.node(root)).collect();
        let last = bodies.pop();
        if bodies.is_empty() {
            return quote!(#last);
        }
        let patterns = roots.iter().take(bodies.len()).map(|&root| {
            let states = self.states_of(root).map(number);
            quote!(#(#states)|*)
        });
        let arms = quote!(#(#patterns => { #bodies })* _ => { #last });
        if self.dispatches {
            quote!(let mut state = entry; 'dispatch: loop { match state { #arms } })
        } else {
            quote!(match entry { #arms })
        }
    }

    /// The values of `state` that select a root: its entries, or else a number past all entries.
    fn states_of(&self, root: usize) -> impl Iterator<Item = usize> + '_ {
        let entries = &self.graph.entries;
        let later = || {
            entries.len()
                + self
                    .layout
                    .roots()
                    .take_while(|&other| other != root)
                    .filter(|other| !entries.contains(other))
                    .count()
        };
        (0..entries.len()).filter(move |&entry| entries[entry] == root).chain((!entries.contains(&root)).then(later))
    }

    fn node(&mut self, id: usize) -> TokenStream {
        let node = &self.graph.nodes[id];
        let (run, tests) = (self.run(node), self.tests(id));
        let mut code = quote!(#run #tests);
        for join in self.layout.joins_in(id) {
            let (label, after) = (label("to", join), self.node(join));
            code = quote!(#label: { #code } #after);
        }
        if self.layout.is_loop_head(id) {
            let label = label("again", id);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn run(&mut self, node: &Node) -> Option<TokenStream> {
        let bytes = node.run;
        if bytes.is_empty() {
            return None;
        }
        if bytes.range_test().ranges.len() > MOST_VECTOR_RANGES {
            let name = constant_for("SET", &mut self.sets, bytes);
            return Some(quote!(at = #name.skip(input, at);));
        }
        let name = constant_for("RUN", &mut self.runs, bytes);
        // The next token must wait for a vector step, but not for a test that the processor guesses right. So runs that
        // are mostly short, as blanks and the whole part of a number are, start with a few of those.
        let goes_to_fraction =
            node.edges.iter().any(|edge| matches!(edge.on, On::Bytes(on) if on.len() == 1 && on.contains(b'.')));
        let single_steps = match bytes.len() {
            ..=8 if bytes.contains(b' ') => 1,
            ..=11 if bytes.contains(b'0') && goes_to_fraction => 2,
            _ => return Some(quote!(at = #name.skip(input, at);)),
        };
        let single_steps = number(single_steps);
        Some(quote!(at = #name.skip_short::<#single_steps>(input, at);))
    }

    fn tests(&mut self, id: usize) -> TokenStream {
        let node = &self.graph.nodes[id];
        let exit = self.exit(node.exit);
        match &node.edges[..] {
            [] => return exit,
            [edge @ Edge { on: On::Nothing, .. }] => return self.follow(id, edge),
            _ => {}
        }
        // rustc makes a jump table of single bytes, but a chain of comparisons of ranges.
        let spell_out = node.edges.len() > 4 && self.layout.has_no_sources(id);
        let (mut arms, mut wide_arms) = (Vec::new(), Vec::new());
        // A narrow test leads on along some token's shape, and so holds more often than the broad ones beside it.
        let mut edges: Vec<&Edge> = node.edges.iter().collect();
        sort_by_rank(&mut edges, |edge| if let On::Bytes(bytes) = edge.on { bytes.ranges().len() } else { usize::MAX });
        for edge in edges {
            let follow = self.follow(id, edge);
            match &edge.on {
                On::Bytes(bytes) if !spell_out && bytes.ranges().len() > MOST_TESTED_RANGES => {
                    let name = constant_for("SET", &mut self.sets, *bytes);
                    arms.push(quote!(Some(&byte) if #name.has(byte) => { #follow }));
                }
                On::Bytes(bytes) => {
                    let pattern = byte_pattern(*bytes, spell_out);
                    arms.push(quote!(Some(#pattern) => { #follow }));
                }
                On::Nothing => arms.push(quote!(_ => { #follow })),
                On::AnyWide => arms.push(quote!(Some(0x80..) => { #follow })),
                On::Wide(columns) => {
                    let columns = columns.iter().map(|&column| number(column));
                    wide_arms.push(quote!(#(#columns)|* => { #follow }));
                }
            }
        }
        if !wide_arms.is_empty() {
            arms.push(quote!(Some(0x80..) => match TABLES_WIDE.class(input, at) { #(#wide_arms)* _ => {} },));
        }
        let byte = if self.layout.has_no_sources(id) && node.run.is_empty() {
            quote!(first_byte(input, at))
        } else {
            quote!(input.get(at))
        };
        quote!(match #byte { #(#arms)* _ => {} } #exit)
    }

    fn follow(&mut self, from: usize, edge: &Edge) -> TokenStream {
        let step = match edge.on {
            On::Bytes(_) => quote!(at += 1;),
            On::AnyWide | On::Wide(_) => quote!(at += char_width(input[at]);),
            On::Nothing => quote!(),
        };
        let to = match edge.to {
            Target::Node(to) => to,
            Target::Accept(case) => return [step, self.exit(Exit::Back(case, 0))].into_iter().collect(),
            Target::Tables => return quote!(return scan_tables_aside(input, start, entry, is_partial);),
        };
        let save = match (&self.graph.nodes[from], &self.graph.nodes[to]) {
            (&Node { exit: Exit::Back(case, back), .. }, Node { exit: Exit::Saved, .. }) => {
                let (case, end) = (number(case), back_from_at(back));
                Some(quote!(last = Found { case: #case, start, end: #end };))
            }
            _ => None,
        };
        let jump = match self.layout.jump(from, to) {
            Jump::Inline => self.node(to),
            Jump::Break => {
                let label = label("to", to);
                quote!(break #label;)
            }
            Jump::Continue => {
                let label = label("again", to);
                quote!(continue #label;)
            }
            Jump::Dispatch => {
                self.dispatches = true;
                let state = self.states_of(to).next().map(number);
                quote!(state = #state; continue 'dispatch;)
            }
        };
        quote!(#save #step #jump)
    }

    fn exit(&self, exit: Exit) -> TokenStream {
        let count = self.emitter.features.has("steps").then(|| quote!(count_steps(at - start);));
        let leave = match exit {
            Exit::Unmatched => {
                quote!(return Found { case: UNMATCHED, start, end: start }.after_failure(at, is_partial);)
            }
            Exit::Saved => quote!(break 'token;),
            Exit::Back(SKIP, 0) => quote!(break 'skip;),
            Exit::Back(case, back) => self.accept(case, &back_from_at(back)),
        };
        quote!(#count #leave)
    }

    fn accept(&self, case: Case, end: &TokenStream) -> TokenStream {
        let plan = &self.emitter.plan;
        if let Some(set) = plan.keywords.iter().position(|set| plan.cases.of(set.host) == case) {
            let set = format_ident!("KEYWORDS_{set}");
            return quote!(return #set.classify(input, start, #end););
        }
        let case = number(case);
        quote!(return Found { case: #case, start, end: #end };)
    }
}

fn label(purpose: &str, node: usize) -> Lifetime {
    Lifetime::new(&format!("'{purpose}_{node}"), Span::call_site())
}

fn back_from_at(back: usize) -> TokenStream {
    let distance = number(back);
    if back == 0 { quote!(at) } else { quote!(at - #distance) }
}

fn byte_pattern(bytes: ByteSet, spell_out: bool) -> TokenStream {
    let ranges = bytes.ranges().into_iter().flat_map(|(low, high)| match high - low {
        _ if spell_out && low < 0x80 => (low..=high).map(|byte| (byte, byte)).collect(),
        _ => vec![(low, high)],
    });
    let patterns = ranges.map(|(low, high)| {
        let [first, last] = [low, high].map(Literal::byte_character);
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#patterns)|*)
}

fn constant_for(prefix: &str, known: &mut Vec<ByteSet>, bytes: ByteSet) -> Ident {
    let index = known.iter().position(|&other| other == bytes).unwrap_or_else(|| {
        known.push(bytes);
        known.len() - 1
    });
    format_ident!("{prefix}_{index}")
}

fn set_constant(index: usize, bytes: ByteSet) -> TokenStream {
    let members: Vec<u8> = (0..=u8::MAX).map(|byte| b'0' + u8::from(bytes.contains(byte))).collect();
    let (name, members) = (format_ident!("SET_{index}"), Literal::byte_string(&members));
    quote!(const #name: Members = Members(#members);)
}

fn run_constant(index: usize, bytes: ByteSet) -> TokenStream {
    let (name, test) = (format_ident!("RUN_{index}"), bytes.range_test());
    let (count, outside) = (number(test.ranges.len()), test.outside);
    let ranges = test.ranges.iter().map(|&(fold, low, high)| {
        let (fold, [low, high]) = (number(fold), [low, high].map(Literal::byte_character));
        quote!(Bytes { fold: #fold, low: #low, high: #high })
    });
    quote!(const #name: Run<#count, #outside> = Run([#(#ranges),*]);)
}
