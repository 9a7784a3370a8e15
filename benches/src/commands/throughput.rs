//! Every engine on every input, and the ratios between them.

use crate::engine::Engine::{self, Flex, Logos, LogosSafe, LogosSm, LogosSmSafe, Match, Memchr, Re2c, Safe};
use crate::measure::{geometric_mean, throughputs};
use crate::options::Options;
use crate::report::{Table, Target, figure};
use crate::scanner;
use crate::workshop::Workshop;
use anyhow::{Context, Result};

/// One of our engines against the fastest of some others.
pub struct Comparison {
    pub ours: Engine,
    pub peers: &'static [Engine],
    pub mean: Option<Target>,
    pub worst: Option<Target>,
}

const COMPARISONS: [Comparison; 5] = [
    Comparison {
        ours: Match,
        peers: &[Logos, LogosSm],
        mean: Some(Target::AtLeast(1.8)),
        worst: Some(Target::AtLeast(1.3)),
    },
    Comparison { ours: Match, peers: &[Re2c], mean: Some(Target::Above(1.0)), worst: None },
    Comparison { ours: Safe, peers: &[LogosSafe, LogosSmSafe], mean: Some(Target::AtLeast(1.2)), worst: None },
    Comparison { ours: Engine::Table, peers: &[Flex], mean: Some(Target::Above(1.0)), worst: None },
    Comparison { ours: Match, peers: &[Memchr], mean: None, worst: None },
];

pub fn run(options: &Options, workshop: &Workshop) -> Result<()> {
    let engines =
        options.engines_or(&[Match, Engine::Table, Safe, Logos, LogosSm, LogosSafe, LogosSmSafe, Re2c, Flex, Memchr]);
    compare(options, workshop, &engines, &COMPARISONS)
}

/// The MB/s of each engine on one input with one consumer.
struct Row {
    labels: [String; 2],
    speeds: Vec<f64>,
}

pub fn compare(options: &Options, workshop: &Workshop, engines: &[Engine], comparisons: &[Comparison]) -> Result<()> {
    let (languages, inputs) = options.workload()?;
    let scanners = scanner::build(workshop, &languages, engines)?;
    let rounds = options.rounds_or(21);
    let mut rows = Vec::new();
    for (scanners, inputs) in scanners.iter().zip(inputs) {
        for mut input in inputs {
            let name = format!("{} ({} MB)", input.name, figure(input.text.as_str().len() as f64 / 1e6));
            for &consumer in &options.consumers {
                let speeds = throughputs(scanners, &mut input.text, consumer, rounds).context(name.clone())?;
                rows.push(Row { labels: [name.clone(), format!("{consumer:?}").to_lowercase()], speeds });
            }
        }
    }
    let speeds = engines.iter().enumerate().map(|(index, engine)| Column {
        title: engine.to_string(),
        values: rows.iter().map(|row| row.speeds[index]).collect(),
    });
    print_columns(&format!("Throughput in MB/s, median of {rounds} rounds"), &rows, &speeds.collect::<Vec<_>>());

    let mut targets = Table::of_targets("Throughput targets");
    let mut columns = Vec::new();
    for comparison in comparisons {
        let Some(column) = ratios(comparison, engines, &rows) else { continue };
        if let Some(target) = comparison.mean {
            targets.judge(
                &format!("{}, geometric mean", column.title),
                Some(geometric_mean(&column.values)),
                target,
                "",
            );
        }
        if let Some(target) = comparison.worst {
            targets.judge(
                &format!("{}, worst row", column.title),
                column.values.iter().copied().reduce(f64::min),
                target,
                "",
            );
        }
        columns.push(column);
    }
    print_columns("Ratios of throughput", &rows, &columns);
    targets.print();
    Ok(())
}

struct Column {
    title: String,
    values: Vec<f64>,
}

/// `None` if either side was left out of the run.
fn ratios(comparison: &Comparison, engines: &[Engine], rows: &[Row]) -> Option<Column> {
    let index = |wanted: &Engine| engines.iter().position(|engine| engine == wanted);
    let ours = index(&comparison.ours)?;
    let peers: Vec<usize> = comparison.peers.iter().filter_map(index).collect();
    let fastest_peer = |row: &Row| peers.iter().map(|&peer| row.speeds[peer]).reduce(f64::max);
    let values = rows.iter().map(|row| Some(row.speeds[ours] / fastest_peer(row)?)).collect::<Option<_>>()?;
    let best = if peers.len() > 1 { "best " } else { "" };
    Some(Column { title: format!("{} / {best}{}", comparison.ours, engines[peers[0]]), values })
}

fn print_columns(title: &str, rows: &[Row], columns: &[Column]) {
    if columns.is_empty() {
        return;
    }
    let header = ["input", "consumer"].into_iter().chain(columns.iter().map(|column| column.title.as_str()));
    let mut table = Table::new(title, header);
    for (index, row) in rows.iter().enumerate() {
        table.row(row.labels.clone().into_iter().chain(columns.iter().map(|column| figure(column.values[index]))));
    }
    let means = columns.iter().map(|column| figure(geometric_mean(&column.values)));
    table.row(["geometric mean".into(), String::new()].into_iter().chain(means));
    table.print();
}
