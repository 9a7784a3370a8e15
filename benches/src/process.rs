//! Running other programs, and measuring them.

use anyhow::{Context, Result, ensure};
use std::io::Write;
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

/// GNU time. A process that we started ourselves would inherit our own peak memory.
const TIME: &str = "/usr/bin/time";

pub fn is_installed(program: &str) -> bool {
    Command::new(program).arg("--version").output().is_ok_and(|output| output.status.success())
}

/// Runs a command to its end and returns its standard output. A failure carries all that it printed.
pub fn run(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    checked(command, &output)
}

fn checked(command: &Command, output: &Output) -> Result<String> {
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    ensure!(output.status.success(), "{command:?} failed ({})\n{stderr}{stdout}", output.status);
    Ok(stdout.into())
}

/// The wall-clock seconds of a command that must succeed.
pub fn seconds(command: &mut Command) -> Result<f64> {
    let started = Instant::now();
    run(command)?;
    Ok(started.elapsed().as_secs_f64())
}

/// Like [`seconds`], but stops the command and gives `None` at the limit.
pub fn seconds_within(command: &mut Command, limit: Duration) -> Result<Option<f64>> {
    let started = Instant::now();
    let mut child = command.spawn().with_context(|| format!("cannot start {command:?}"))?;
    while started.elapsed() < limit {
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "{command:?} failed ({status})");
            return Ok(Some(started.elapsed().as_secs_f64()));
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    child.kill()?;
    child.wait()?;
    Ok(None)
}

pub struct Watched {
    pub stdout: String,
    /// Peak resident memory; `None` without GNU time.
    pub megabytes: Option<f64>,
}

/// Runs a command with `repeats` copies of `input` piped to it. The command must read them before it writes much.
pub fn watch(command: &Command, input: &[u8], repeats: usize) -> Result<Watched> {
    let timed = is_installed(TIME);
    let mut outer = Command::new(if timed { TIME.as_ref() } else { command.get_program() });
    if timed {
        outer.args(["-f", "%M"]).arg(command.get_program());
    }
    outer.args(command.get_args()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = outer.spawn().with_context(|| format!("cannot start {outer:?}"))?;
    let mut pipe = child.stdin.take().context("no pipe to the command")?;
    let written = (0..repeats).try_for_each(|_| pipe.write_all(input));
    drop(pipe);
    let output = child.wait_with_output()?;
    let stdout = checked(command, &output)?;
    written.with_context(|| format!("{command:?} did not read all of its input"))?;
    let kibibytes = String::from_utf8_lossy(&output.stderr).lines().last().and_then(|line| line.parse::<f64>().ok());
    Ok(Watched { stdout, megabytes: kibibytes.filter(|_| timed).map(|size| size * 1024.0 / 1e6) })
}
