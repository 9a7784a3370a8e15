//! A single scan, for callgrind or perf. The functions to look for are `consume_sum` and `consume_branch`.

use crate::engine::Engine;
use crate::options::Options;
use crate::scanner;
use crate::workshop::Workshop;
use anyhow::Result;

pub fn run(options: &Options, workshop: &Workshop) -> Result<()> {
    let (languages, inputs) = options.workload()?;
    let scanners = scanner::build(workshop, &languages, &options.engines_or(&[Engine::Match]))?;
    for (scanners, mut inputs) in scanners.iter().zip(inputs) {
        for input in &mut inputs {
            for scanner in scanners {
                for &consumer in &options.consumers {
                    let checksum =
                        (0..options.rounds_or(1)).filter_map(|_| scanner.scan(&mut input.text, consumer)).last();
                    let bytes = input.text.as_str().len();
                    println!("{}, {bytes} bytes, {}, {consumer:?}: {checksum:?}", input.name, scanner.engine);
                }
            }
        }
    }
    Ok(())
}
