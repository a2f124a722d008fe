//! Two-dimensional tables, stored whole or packed.

use super::reader::{Longs, Reader, Words};

/// A two-dimensional table of words.
#[derive(Clone, Copy)]
pub struct Matrix(Layout);

#[derive(Clone, Copy)]
enum Layout {
    /// Small tables are stored whole: a lookup is one load.
    Dense {
        /// A row has `1 << shift` cells.
        shift: u32,
        cells: Words,
    },
    Packed(Packed),
}

/// In a large table nearly every cell holds the usual value of its row (a default reduction) or of
/// its column (the shift of a keyword). A bit says which. The few other cells are overlaid in one
/// array by row displacement (Tarjan and Yao, "Storing a sparse table", 1979).
#[derive(Clone, Copy)]
struct Packed {
    row_values: Words,
    column_values: Words,
    /// For each row, where its bits start in `masks`. Rows with the same bits share them.
    mask_starts: Longs,
    masks: &'static [u8],
    /// For each row, where its column 0 falls in `exceptions`. Only equal rows share a place.
    displacements: Longs,
    /// The column in the high half, the value in the low.
    exceptions: Longs,
}

impl Matrix {
    /// Reads the next matrix.
    pub const fn read(reader: &mut Reader) -> Self {
        Self(match reader.number() {
            0 => Layout::Packed(Packed {
                row_values: reader.words(),
                column_values: reader.words(),
                mask_starts: reader.longs(),
                masks: reader.bytes(),
                displacements: reader.longs(),
                exceptions: reader.longs(),
            }),
            columns => Layout::Dense { shift: columns.trailing_zeros(), cells: reader.words() },
        })
    }

    /// The value of a cell.
    #[inline(always)]
    pub fn at(&self, row: u16, column: u16) -> u16 {
        self.cell(row as usize, column as usize)
    }

    /// The same, for the engines' loops, which keep their numbers at full width.
    #[inline(always)]
    pub(crate) fn cell(&self, row: usize, column: usize) -> u16 {
        match &self.0 {
            Layout::Dense { shift, cells } => cells.at((row << *shift) + column),
            Layout::Packed(packed) => packed.at(row, column),
        }
    }
}

impl Packed {
    #[inline]
    fn at(&self, row: usize, column: usize) -> u16 {
        let exception = self.exceptions.at(self.displacements.at(row) as usize + column);
        if (exception >> 16) as usize == column {
            exception as u16
        } else if self.masks[self.mask_starts.at(row) as usize + column / 8] >> (column % 8) & 1 == 1 {
            self.column_values.at(column)
        } else {
            self.row_values.at(row)
        }
    }
}
