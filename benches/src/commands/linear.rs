//! Inputs on which longest match with fallback is quadratic, and what the cure costs on ordinary input.

use super::throughput::{Comparison, compare};
use crate::engine::{Engine, Recipe};
use crate::inputs::Text;
use crate::language::Language;
use crate::measure::{interleave, time, verify};
use crate::options::Options;
use crate::report::{Table, Target, figure};
use crate::scanner::{self, Consumer, Scanner};
use crate::workshop::Workshop;
use anyhow::Result;

const PUMPS: &str = "value (xy)+z\nvalue (yx)+w";
const OUR_BYTES: usize = 300_000;
/// A quadratic scanner would take half an hour on ten times `OUR_BYTES`.
const PEER_BYTES: usize = 3_000;

const COSTS: [Comparison; 2] = [
    Comparison { ours: Engine::Match, peers: &[Engine::MatchNolinear], mean: Some(Target::AtLeast(0.97)), worst: None },
    Comparison { ours: Engine::Table, peers: &[Engine::TableNolinear], mean: Some(Target::AtLeast(0.97)), worst: None },
];

pub fn run(options: &Options, workshop: &Workshop) -> Result<()> {
    worst_cases(options, workshop)?;
    let costs = COSTS.iter().filter(|cost| options.allows_engine(cost.ours));
    let engines: Vec<_> = costs.flat_map(|cost| [cost.ours, cost.peers[0]]).collect();
    if engines.is_empty() { Ok(()) } else { compare(options, workshop, &engines, &COSTS) }
}

fn worst_cases(options: &Options, workshop: &Workshop) -> Result<()> {
    let engines = options.engines_or(&[Engine::Match, Engine::Table, Engine::Logos]);
    let scanners = scanner::build(workshop, &[Language::built_in("c")?, Language::parse("pumps", PUMPS)?], &engines)?;
    let mut table =
        Table::new("Worst cases", ["repeated text", "engine", "kB", "ms", "ms on ten times as much", "growth"]);
    let mut targets = Table::of_targets("Worst-case targets");
    for (unit, scanners) in [("/* ", &scanners[0]), ("\\\"", &scanners[0]), ("xy", &scanners[1])] {
        verify(scanners, &mut repeated(unit, PEER_BYTES)?, Consumer::Sum)?;
        for scanner in scanners {
            let engine = scanner.engine;
            let is_linear = matches!(engine.recipe(), Recipe::Lexgen { options } if !options.contains(&"nolinear"));
            let (bytes, rounds) = if is_linear { (OUR_BYTES, 21) } else { (PEER_BYTES, 3) };
            let [short, long] = seconds_at_two_sizes(scanner, unit, bytes, options.rounds_or(rounds))?;
            let figures = [bytes as f64 / 1e3, short * 1e3, long * 1e3, long / short].map(figure);
            table.row([format!("`{unit}`"), engine.to_string()].into_iter().chain(figures));
            if is_linear {
                targets.judge(&format!("`{unit}`, {engine}: growth"), Some(long / short), Target::AtMost(12.0), "");
                targets.judge(&format!("`{unit}`, {engine}: 3 MB"), Some(long), Target::Under(1.0), " s");
            }
        }
    }
    table.print();
    targets.print();
    Ok(())
}

fn repeated(unit: &str, bytes: usize) -> Result<Text> {
    Text::new(&unit.repeat(bytes / unit.len()))
}

fn seconds_at_two_sizes(scanner: &Scanner, unit: &str, bytes: usize, rounds: u32) -> Result<[f64; 2]> {
    // Ten scans of the short text against one of the long, so that both are as exposed to other load.
    let mut texts = [(repeated(unit, bytes)?, 10), (repeated(unit, 10 * bytes)?, 1)];
    let seconds = interleave(2, rounds, |index| {
        let (text, repeats) = &mut texts[index];
        Ok(time(scanner, text, Consumer::Sum, *repeats))
    })?;
    Ok([seconds[0], seconds[1]])
}
