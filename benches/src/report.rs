//! Markdown tables, and figures set against their targets.

use std::fmt;

/// A table that reads well in a terminal too.
pub struct Table {
    title: String,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<T: ToString>(title: &str, header: impl IntoIterator<Item = T>) -> Self {
        Self { title: title.into(), rows: vec![header.into_iter().map(|cell| cell.to_string()).collect()] }
    }

    /// A table for [`Table::judge`].
    pub fn of_targets(title: &str) -> Self {
        Self::new(title, ["what", "measured", "target", "verdict"])
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }

    pub fn judge(&mut self, what: &str, measured: Option<f64>, target: Target, unit: &str) {
        let verdict = measured.map_or("not measured", |value| if target.is_met_by(value) { "met" } else { "MISSED" });
        let measured = measured.map_or("-".into(), |value| format!("{}{unit}", figure(value)));
        self.row([what.into(), measured, format!("{target}{unit}"), verdict.into()]);
    }

    /// Prints the table, unless it is only a header.
    pub fn print(&self) {
        if self.rows.len() == 1 {
            return;
        }
        let width = |column: usize| self.rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.rows[0].len()).map(width).collect();
        let print_row = |row: &[String]| {
            let cells: Vec<_> = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
            println!("| {} |", cells.join(" | "));
        };
        println!("\n### {}\n", self.title);
        print_row(&self.rows[0]);
        print_row(&widths.iter().map(|&width| "-".repeat(width)).collect::<Vec<_>>());
        self.rows[1..].iter().for_each(|row| print_row(row));
    }
}

/// Three significant digits, or all that come before the point.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.abs().log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}

#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    Above(f64),
    AtMost(f64),
    Under(f64),
}

impl Target {
    fn is_met_by(self, value: f64) -> bool {
        match self {
            Self::AtLeast(bound) => value >= bound,
            Self::Above(bound) => value > bound,
            Self::AtMost(bound) => value <= bound,
            Self::Under(bound) => value < bound,
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::AtLeast(bound) => write!(f, "at least {bound}"),
            Self::Above(bound) => write!(f, "above {bound}"),
            Self::AtMost(bound) => write!(f, "at most {bound}"),
            Self::Under(bound) => write!(f, "under {bound}"),
        }
    }
}
