//! The constants and tables of a scanner, as text: tables can be large, and have no structure worth parsing.

use std::fmt::{Display, Write};

use super::Emitter;
use crate::limits::Limit;
use crate::plan::{KeywordSet, OwnedTables, OwnedWide, Pieces, Split, nibbles};
use crate::runtime::{CASE_BITS, INDENTED, key_of};
use crate::spec::Primitive;

/// Without an allocator the stack and the queue are part of the lexer, so their default sizes are small.
const INLINE_CAPACITY: usize = 64;
/// Room for attempts that fail after long but bounded stretches.
const SPARE_RUNS: usize = 8;

impl Emitter<'_> {
    pub(super) fn data(&self) -> String {
        let mut out = self.constants();
        let unit = self.spec.options.unit();
        let main = self.features.has("tables").then(|| {
            let tables = OwnedTables::new(&self.plan.dfa, unit);
            if self.features.has("reject") { tables.with_rivals(&self.plan.dfa) } else { tables }
        });
        let searches = self
            .scanner
            .splits
            .iter()
            .enumerate()
            .filter_map(|(rule, split)| Some((rule, Split::tables(split.as_ref()?)?)));
        let searches = searches
            .flat_map(|(rule, [head, mirror])| [(format!("HEAD_{rule}"), head), (format!("MIRROR_{rule}"), mirror)]);
        let all: Vec<(String, &OwnedTables)> =
            main.iter().map(|tables| ("TABLES".to_owned(), tables)).chain(searches).collect();

        if self.features.has_any("tables, split, wide") {
            let cells =
                all.iter().flat_map(|(_, tables)| tables.rows.iter().copied().chain([tables.rows.len() as u32]));
            let columns = all.iter().map(|(_, tables)| tables.width).chain([self.plan.dfa.alphabet.len() + 1]);
            out += &format!("type Cell = {};\n", narrowest(cells.max().unwrap_or(0) as usize));
            out += &format!("type ClassCell = {};\n", narrowest(columns.max().unwrap_or(0)));
        }
        if main.is_none() && self.features.has("own_wide") {
            out.extend(OwnedWide::new(&self.plan.dfa.alphabet, unit).map(|wide| wide_tables("TABLES", &wide)));
        }
        out.extend(all.iter().map(|(name, tables)| self.tables(name, tables)));
        out.extend(
            self.plan
                .keywords
                .iter()
                .enumerate()
                .map(|(number, set)| self.keywords(&format!("KEYWORDS_{number}"), set)),
        );
        out.extend(self.plan.pieces.iter().map(|pieces| self.pieces(pieces)));
        out
    }

    fn pieces(&self, pieces: &Pieces) -> String {
        let field =
            |name: &str, values: Vec<String>| format!("    {name}: {},\n", list(&values).replace('\n', "\n    "));
        fn numbers<T: ToString>(values: impl IntoIterator<Item = T>) -> Vec<String> {
            values.into_iter().map(|value| value.to_string()).collect()
        }
        // With room for every index, a lookup needs no check.
        let room = pieces.keys.len().next_power_of_two().max(256);
        let keys = || pieces.keys.iter().copied().chain(std::iter::repeat(pieces.keys[0])).take(room);
        let in_conditions: Vec<bool> = self.spec.condition_ids().map(|id| pieces.conditions.contains(&id)).collect();
        [
            format!("\ntype PieceIndex = {};\n", narrowest(room - 1)),
            array("const PIECES_IN", "bool", &in_conditions),
            format!("static PIECES: Pieces<{}, {room}, {}> = Pieces {{\n", pieces.slots.len(), pieces.folds.len()),
            format!("    kinds: spread({}),\n", list(&pieces.kinds).replace('\n', "\n    ")),
            format!("    has_indented: {},\n", pieces.kinds.contains(&INDENTED)),
            field("nibbles", nibbles(&pieces.kinds).map(|table| format!("{table:?}")).into()),
            field("firsts", numbers(pieces.firsts)),
            field("followers", numbers(pieces.followers)),
            field("folds", pieces.folds.iter().map(|&fold| hex(fold)).collect()),
            format!("    shapes: KEY_SHAPES,\n    factor: {:#x},\n", pieces.factor),
            field("slots", numbers(&pieces.slots)),
            field("keys", keys().map(|(key, _)| hex(key)).collect()),
            field("cases", numbers(keys().map(|(_, case)| case))),
            "};\n".to_owned(),
        ]
        .concat()
    }

    fn constants(&self) -> String {
        let (spec, options) = (self.spec, &self.spec.options);
        let capacity = |limit| match options.limits.chosen(limit) {
            None if options.no_std => INLINE_CAPACITY,
            _ => options.limits.get(limit),
        };
        let keeps_whole_matches = !self.features.has("rescan") && self.scanner.splits.iter().all(Option::is_none);
        let constants: [(&str, &str, &dyn Display); 10] = [
            ("ANCHORED", "bool", &spec.rules.iter().any(|rule| rule.pattern.line_start)),
            ("HAS_BATCHES", "bool", &self.features.has("pieces")),
            ("HAS_WALK", "bool", &self.features.has("walk")),
            ("SEES_END", "bool", &self.features.has("line_end")),
            ("DIRECT_OUTPUT", "bool", &spec.uses.has(Primitive::Print)),
            ("KEEPS_WHOLE_MATCHES", "bool", &keeps_whole_matches),
            ("READS_AHEAD", "bool", &spec.uses.has(Primitive::Input)),
            ("MAX_STACK", "usize", &capacity(Limit::Stack)),
            ("MAX_QUEUE", "usize", &capacity(Limit::Queue)),
            ("MAX_INCLUDES", "usize", &options.limits.get(Limit::Includes)),
        ];
        let mut lines: String =
            constants.iter().map(|(name, kind, value)| format!("const {name}: {kind} = {value};\n")).collect();
        if self.features.has_any("stack, emit") {
            lines += &format!(
                "type List<T, const N: usize> = {}List<T, N>;\n",
                if options.no_std { "Inline" } else { "Heap" }
            );
        }
        match self.plan.guard {
            Some(runs) if self.features.has("inline_guard") => {
                lines += &format!("type Runs = InlineList<Cell, {}>;\n", runs + SPARE_RUNS)
            }
            Some(_) => lines += "type Runs = HeapList<Cell, { usize::MAX }>;\n",
            None => {}
        }
        lines + &array("const END_CASES", "Case", &self.plan.cases.at_end)
    }

    fn tables(&self, name: &str, tables: &OwnedTables) -> String {
        let mut out = format!("\nconst {name}: Tables<'static> = Tables {{\n    classes: &{name}_CLASSES,\n");
        match &tables.wide {
            Some(_) => out += &format!("    wide: Some({name}_WIDE),\n"),
            None if self.features.has("wide") => out += "    wide: None,\n",
            None => {}
        }
        out += &format!("    rows: &{name}_ROWS,\n    width: {},\n    entries: &{name}_ENTRIES,\n", tables.width);
        out += &format!("    end_class: {},\n", tables.end_class);
        if self.features.has("reject") {
            out += &format!(
                "    rivals: &{name}_RIVALS,\n}};\n{}",
                array(&format!("static {name}_RIVALS"), "u32", &tables.rivals)
            );
        } else {
            out += "};\n";
        }
        out += &array(&format!("static {name}_ENTRIES"), "Cell", &tables.entries);
        out += &array(&format!("static {name}_CLASSES"), "ClassCell", &tables.classes);
        out += &array(&format!("static {name}_ROWS"), "Cell", &tables.rows);
        out.extend(tables.wide.iter().map(|wide| wide_tables(name, wide)));
        out
    }

    fn keywords(&self, name: &str, set: &KeywordSet) -> String {
        let cases = &self.plan.cases;
        let hash = set.hash.hash;
        let mut slots = vec!["[0; 3]".to_owned(); set.hash.slots];
        let mut folds = vec!["[0; 2]".to_owned(); if hash.ignored_bits == CASE_BITS { set.hash.slots } else { 0 }];
        for (keyword, &slot) in set.short.iter().zip(&set.hash.slot_of) {
            let [low, high] = key_of(&keyword.text);
            slots[slot] = format!(
                "[{low:#x}, {high:#x}, {:#x}]",
                u64::from(cases.of(keyword.rule)) << 32 | keyword.text.len() as u64
            );
            if keyword.caseless {
                let bits: Vec<u8> =
                    keyword.text.iter().map(|byte| if byte.is_ascii_alphabetic() { 0x20 } else { 0 }).collect();
                let [low, high] = key_of(&bits);
                folds[slot] = format!("[{low:#x}, {high:#x}]");
            }
        }
        let long = set
            .long
            .iter()
            .map(|long| format!("(b\"{}\", {}, {})", long.text.escape_ascii(), long.caseless, cases.of(long.rule)));
        [
            format!("\nconst {name}: Keywords<'static> = Keywords {{\n    other: {},\n", cases.of(set.host)),
            format!("    hash: KeyHash {{ factors: [{:#x}, {:#x}], ", hash.factors[0], hash.factors[1]),
            format!("ignored_bits: {:#x} }},\n", hash.ignored_bits),
            format!("    shifts: &{name}_SHIFTS,\n    slots: &{name}_SLOTS,\n    folds: &{name}_FOLDS,\n    long: &{name}_LONG,\n"),
            format!("    longest: {},\n}};\n", set.keywords().map(|keyword| keyword.text.len()).max().unwrap_or(0)),
            array(&format!("static {name}_SHIFTS"), "u16", &set.hash.shifts),
            array(&format!("static {name}_SLOTS"), "[u64; 3]", &slots),
            array(&format!("static {name}_FOLDS"), "[u64; 2]", &folds),
            array(&format!("static {name}_LONG"), "(&[u8], bool, Case)", &long.collect::<Vec<_>>()),
        ]
        .concat()
    }
}

fn wide_tables(name: &str, wide: &OwnedWide) -> String {
    format!("const {name}_WIDE: Wide<'static> = Wide {{ index: &{name}_WIDE_INDEX, classes: &{name}_WIDE_CLASSES }};\n")
        + &array(&format!("static {name}_WIDE_INDEX"), "u16", &wide.index)
        + &array(&format!("static {name}_WIDE_CLASSES"), "ClassCell", &wide.classes)
}

fn narrowest(largest: usize) -> &'static str {
    match largest {
        ..=0xff => "u8",
        0x100..=0xffff => "u16",
        _ => "u32",
    }
}

/// `item` is as in `static NAME`.
pub(super) fn array(item: &str, kind: &str, values: &[impl Display]) -> String {
    format!("{item}: [{kind}; {}] = {};\n", values.len(), list(values))
}

fn hex(value: u64) -> String {
    if value == 0 { "0".to_owned() } else { format!("{value:#x}") }
}

fn list(values: &[impl Display]) -> String {
    const WIDTH: usize = 100;
    let mut out = String::from("[");
    let mut line_start = None;
    for value in values {
        if line_start.is_none_or(|start| out.len() - start > WIDTH) {
            line_start = Some(out.len());
            out += "\n   ";
        }
        write!(out, " {value},").expect("a String takes any text");
    }
    out + if values.is_empty() { "]" } else { "\n]" }
}
