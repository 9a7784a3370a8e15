//! Copies of sqlite3.c through a pipe: `StreamLexer` against flex, and against `Lexer` on the same bytes in memory.

use crate::dialect::{c, rust};
use crate::engine::Engine;
use crate::inputs::{Crates, concatenate};
use crate::language::Language;
use crate::measure::interleave;
use crate::options::Options;
use crate::process::watch;
use crate::report::{Table, Target, figure};
use crate::scanner::FLEX;
use crate::workshop::Workshop;
use anyhow::{Context, Result, ensure};
use std::process::Command;

const STREAM: usize = 0;
const SLICE: usize = 1;
const STREAM_FROM_MEMORY: usize = 2;
const FLEX_STREAM: usize = 3;

pub fn run(options: &Options, workshop: &Workshop) -> Result<()> {
    let language = Language::built_in("c")?;
    let spec = |options| rust::lexgen_spec(&language, options);
    let stream = workshop.rust_program("stream_c", &rust::stream_root(), &spec(&["stream"]))?;
    let slice = workshop.rust_program("slice_c", &rust::slice_root(), &spec(&[]))?;
    let mut programs = vec![
        ("StreamLexer", Command::new(&stream)),
        ("Lexer, with the input in memory", Command::new(slice)),
        ("StreamLexer, with the input in memory", Command::new(&stream)),
    ];
    programs[STREAM_FROM_MEMORY].1.arg("read-first");
    if options.allows_engine(Engine::Flex) && Engine::Flex.is_available() {
        let flex = workshop.compile_c("flex_stream_c", FLEX, &c::flex_stream(&language)?, &[])?;
        programs.push(("flex -Cf", Command::new(flex)));
    }
    let text = concatenate(&Crates::fetch()?.sqlite()?)?;
    let copies = (options.megabytes * 1_000_000).div_ceil(text.len()).max(2);
    let megabytes = |copies: usize| (copies * text.len()) as f64 / 1e6;

    let mut first_checksum = None;
    let mut peaks = vec![None; programs.len()];
    let speeds = interleave(programs.len(), options.rounds_or(3), |index| {
        let (name, program) = &programs[index];
        let outcome = pipe(program, &text, copies)?;
        let expected = first_checksum.get_or_insert(outcome.checksum.clone());
        ensure!(outcome.checksum == *expected, "{name} gives the checksum {}, and not {expected}", outcome.checksum);
        peaks[index] = peaks[index].into_iter().chain(outcome.peak).reduce(f64::max);
        Ok(megabytes(copies) / outcome.seconds)
    })?;

    let title = format!("A pipe of {} MB", figure(megabytes(copies)));
    let mut table = Table::new(&title, ["scanner", "MB/s", "peak MB", "peak MB on one copy"]);
    let mut growths = Vec::new();
    for (index, (name, program)) in programs.iter().enumerate() {
        let short_peak = pipe(program, &text, 1)?.peak;
        let memory = |peak: Option<f64>| peak.map_or("-".into(), figure);
        table.row([name.to_string(), figure(speeds[index]), memory(peaks[index]), memory(short_peak)]);
        let input_held = if index == SLICE { megabytes(copies - 1) } else { 0.0 };
        growths.push(peaks[index].zip(short_peak).map(|(long, short)| long - short - input_held));
    }
    table.print();

    let mut targets = Table::of_targets("Stream targets");
    targets.judge("StreamLexer, peak memory", peaks[STREAM], Target::Under(16.0), " MB");
    let against_flex = speeds.get(FLEX_STREAM).map(|flex| speeds[STREAM] / flex);
    targets.judge("StreamLexer / flex", against_flex, Target::AtLeast(2.0), "");
    targets.judge("StreamLexer / Lexer", Some(speeds[STREAM] / speeds[SLICE]), Target::AtLeast(0.7), "");
    // Without the kernel's work on the pipe, which `Lexer` is spared too.
    let from_memory = speeds[STREAM_FROM_MEMORY] / speeds[SLICE];
    targets.judge("StreamLexer / Lexer, both from memory", Some(from_memory), Target::AtLeast(0.7), "");
    // The kernel counts resident memory coarsely, so "none" is a few MB. One copy has over a million tokens.
    for (index, what) in [(STREAM, "StreamLexer"), (SLICE, "Lexer, beyond its input")] {
        targets.judge(&format!("{what}, growth from 1 copy to {copies}"), growths[index], Target::Under(4.0), " MB");
    }
    targets.print();
    Ok(())
}

struct Outcome {
    checksum: String,
    seconds: f64,
    peak: Option<f64>,
}

fn pipe(program: &Command, text: &str, copies: usize) -> Result<Outcome> {
    let watched = watch(program, text.as_bytes(), copies)?;
    let (checksum, seconds) = watched.stdout.trim().rsplit_once(' ').context("the program printed no result")?;
    Ok(Outcome { checksum: checksum.into(), seconds: seconds.parse()?, peak: watched.megabytes })
}
