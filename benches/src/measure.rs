//! Timing scanners side by side, once they agree on the tokens.

use crate::inputs::Text;
use crate::scanner::{Checksum, Consumer, Scanner};
use anyhow::{Result, bail};
use std::time::Instant;

/// A sample scans a short text several times, so that it is long beside the refilling of the caches.
const SAMPLE_BYTES: usize = 2_000_000;

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    (samples[(samples.len() - 1) / 2] + samples[samples.len() / 2]) / 2.0
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// The median sample of each contestant. Every round samples all of them, starting one further on, so that a change
/// in the machine's load falls on all alike.
pub fn interleave(contestants: usize, rounds: u32, mut sample: impl FnMut(usize) -> Result<f64>) -> Result<Vec<f64>> {
    let mut samples = vec![Vec::new(); contestants];
    for round in 0..rounds as usize {
        for contestant in (0..contestants).map(|turn| (turn + round) % contestants) {
            samples[contestant].push(sample(contestant)?);
        }
    }
    Ok(samples.into_iter().map(median).collect())
}

/// The seconds that one scan takes, as the mean of `repeats`.
pub fn time(scanner: &Scanner, text: &mut Text, consumer: Consumer, repeats: usize) -> f64 {
    let started = Instant::now();
    for _ in 0..repeats {
        scanner.scan(text, consumer);
    }
    started.elapsed().as_secs_f64() / repeats as f64
}

/// Each scanner's median throughput in MB/s. Fails unless all give the same checksum.
pub fn throughputs(scanners: &[Scanner], text: &mut Text, consumer: Consumer, rounds: u32) -> Result<Vec<f64>> {
    verify(scanners, text, consumer)?;
    let bytes = text.as_str().len();
    interleave(scanners.len(), rounds, |index| {
        Ok(bytes as f64 / 1e6 / time(&scanners[index], text, consumer, SAMPLE_BYTES.div_ceil(bytes)))
    })
}

pub fn verify(scanners: &[Scanner], text: &mut Text, consumer: Consumer) -> Result<()> {
    let checksums: Vec<(&Scanner, Checksum)> =
        scanners.iter().filter_map(|scanner| Some((scanner, scanner.scan(text, consumer)?))).collect();
    let Some([(first, left), (second, right)]) = checksums.windows(2).find(|pair| pair[0].1 != pair[1].1) else {
        return Ok(());
    };
    let text = text.as_str();
    let ends: Vec<usize> = text.char_indices().map(|(start, character)| start + character.len_utf8()).collect();
    let agree_up_to = |&end: &usize| {
        Text::new(&text[..end])
            .is_ok_and(|mut prefix| first.scan(&mut prefix, consumer) == second.scan(&mut prefix, consumer))
    };
    let last = ends.partition_point(agree_up_to).min(ends.len() - 1);
    let excerpt = &text[last.checked_sub(60).map_or(0, |index| ends[index])..ends[last]];
    bail!(
        "{} gives {left:?} and {} gives {right:?}; they part on the first {} bytes, which end in {excerpt:?}",
        first.engine,
        second.engine,
        ends[last]
    )
}
