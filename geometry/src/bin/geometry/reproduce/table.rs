//! Tables in Markdown, padded so that they also read well on a terminal.

use std::fmt::Display;
use std::io::{self, Write};

pub struct Table {
    title: String,
    /// The first row holds the headings, and the first column the labels.
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(title: impl Display, headings: impl IntoIterator<Item = impl Display>) -> Self {
        let mut table = Self { title: title.to_string(), rows: Vec::new() };
        table.row("", headings);
        table
    }

    pub fn row(&mut self, label: impl Display, cells: impl IntoIterator<Item = impl Display>) {
        let cells = cells.into_iter().map(|cell| cell.to_string());
        self.rows.push([label.to_string()].into_iter().chain(cells).collect());
    }

    pub fn print(&self) -> io::Result<()> {
        let width = |column: usize| self.rows.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<usize> = (0..self.rows[0].len()).filter_map(width).collect();
        let mut text = format!("\n{}\n", self.title);
        for (index, row) in self.rows.iter().enumerate() {
            text += &format!("\n| {:<1$} |", row[0], widths[0]);
            text.extend(
                row.iter().zip(&widths).skip(1).map(|(cell, width)| format!(" {cell:>width$} |")),
            );
            if index == 0 {
                text += &format!("\n|-{}-|", "-".repeat(widths[0]));
                text.extend(widths[1..].iter().map(|&width| format!("-{}:|", "-".repeat(width))));
            }
        }
        say(&text)
    }
}

pub fn say(line: &str) -> io::Result<()> {
    writeln!(io::stdout(), "{line}")
}

/// A measured figure, and the published one if there is one.
pub fn beside(measured: impl Display, published: Option<impl Display>) -> String {
    match published {
        Some(published) => format!("{measured} [{published}]"),
        None => measured.to_string(),
    }
}

/// A time as a multiple of the baseline's, beside the same ratio of the published times.
pub fn ratio(time: f64, baseline: f64, published: Option<(f64, f64)>) -> String {
    let multiple = |time: f64, baseline: f64| format!("{:.2}×", time / baseline);
    beside(multiple(time, baseline), published.map(|(time, baseline)| multiple(time, baseline)))
}

/// `value` with at least `count` significant figures.
pub fn figures(value: f64, count: i32) -> String {
    let magnitude = if value.is_normal() { value.abs().log10().floor() as i32 } else { count };
    format!("{value:.*}", (count - 1 - magnitude).max(0) as usize)
}

pub fn percent(part: u64, whole: u64) -> String {
    format!("{}%", figures(100.0 * part as f64 / whole.max(1) as f64, 2))
}

/// `count` with commas between thousands.
pub fn grouped(count: u64) -> String {
    indicatif::HumanCount(count).to_string()
}
