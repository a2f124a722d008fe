//! A table of text.

use std::fmt;
use unicode_width::UnicodeWidthStr;

/// A cell wider than this does not widen its column.
const WIDEST: usize = 48;

/// The first row is the heading.
pub(crate) struct Grid(pub Vec<Vec<String>>);

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = self.0.first().map_or(0, Vec::len);
        let widest = |column: usize| {
            self.0.iter().map(|row| row[column].width()).filter(|&width| width <= WIDEST).max().unwrap_or(0)
        };
        let widths: Vec<_> = (0..columns).map(widest).collect();
        for row in &self.0 {
            let cells = row
                .iter()
                .zip(&widths)
                .map(|(cell, width)| cell.clone() + &" ".repeat(2 + width.saturating_sub(cell.width())));
            writeln!(f, "{}", cells.collect::<String>().trim_end())?;
        }
        Ok(())
    }
}
