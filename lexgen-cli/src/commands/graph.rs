//! `lexgen graph`.

use std::path::PathBuf;

use clap::ValueEnum;
use lexgen_core::{GraphError, GraphFormat, GraphStage};

use crate::failure::{Failure, Outcome, answer};
use crate::spec_args::{self, SpecArgs};
use crate::{files, print};

/// Draw the automaton of a spec, a start condition or a rule
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen graph calc.l --rule 1 -o number.svg")]
pub struct Graph {
    /// The .l file
    spec: PathBuf,
    /// Which automaton to draw
    #[arg(long, value_enum, default_value = "min")]
    stage: Stage,
    /// Draw this rule alone; rules count from 1, leaving out `<<EOF>>` rules
    #[arg(long, value_name = "N")]
    rule: Option<usize>,
    /// Draw this start condition alone
    #[arg(long, value_name = "CONDITION", alias = "condition")]
    start: Option<String>,
    /// How to write the picture [default: by the output's extension, or else svg]
    #[arg(long, value_enum)]
    format: Option<PictureFormat>,
    /// Where to write it; `-` is standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// Draw even a graph that is too large to read
    #[arg(long)]
    any_size: bool,
    #[command(flatten)]
    reading: SpecArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// Thompson's, with ε-moves
    Nfa,
    /// That of the subset construction
    Dfa,
    /// The minimal DFA
    Min,
}

#[derive(Clone, Copy, ValueEnum)]
enum PictureFormat {
    /// An image
    Svg,
    /// For Graphviz
    Dot,
    /// For Markdown
    Mermaid,
}

impl Graph {
    pub fn run(self) -> Outcome {
        let format = self.format()?;
        let scanner = spec_args::load(&self.spec, &self.reading.config())?;
        let mut graph = scanner.graph().stage(match self.stage {
            Stage::Nfa => GraphStage::Nfa,
            Stage::Dfa => GraphStage::Dfa,
            Stage::Min => GraphStage::Minimal,
        });
        graph = self.rule.map_or(graph, |number| graph.rule(number));
        graph = self.start.as_ref().map_or(graph, |condition| graph.start_in(condition));
        graph = if self.any_size { graph.any_size() } else { graph };

        let picture = graph.render(format).map_err(|error| match error {
            GraphError::Limit(fault) => {
                print::diagnostics(scanner.source(), &[*fault]);
                Failure::Reported
            }
            GraphError::Unreadable { .. } => {
                let part = "draw one rule with `--rule N` or one start condition with `--start CONDITION`, or ";
                let part = if self.rule.is_some() { "" } else { part };
                Failure::Faulty(format!("{error}; {part}hand it to Graphviz with `--format dot --any-size`"))
            }
            _ => Failure::Unusable(error.to_string()),
        })?;
        files::write_output(&self.output, &picture, &self.spec)?;
        answer(true)
    }

    fn format(&self) -> Result<GraphFormat, Failure> {
        Ok(match (self.format, self.output.extension().and_then(|extension| extension.to_str())) {
            (Some(PictureFormat::Dot), _) | (None, Some("dot" | "gv")) => GraphFormat::Dot,
            (Some(PictureFormat::Mermaid), _) | (None, Some("mmd" | "mermaid")) => GraphFormat::Mermaid,
            (None, Some(other @ ("png" | "pdf" | "jpg" | "jpeg" | "gif" | "webp"))) => {
                let way = format!("write a .svg, or pipe `--format dot` into Graphviz's `dot -T{other}`");
                return Err(Failure::Unusable(format!("a graph cannot be written as .{other}; {way}")));
            }
            _ => GraphFormat::Svg,
        })
    }
}
