//! Lays out a two-dimensional table. The runtime's `Matrix` describes the two layouts.

use super::Writer;
use crate::intern::Interner;

/// A table with at most this many cells is stored whole.
const MAX_DENSE_CELLS: usize = 32 * 1024;
/// How far before the last row placed the search for the next begins.
const LOOK_BACK: usize = 256;
const FREE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub column: u16,
    pub value: u16,
}

pub(super) struct Row {
    /// The value of every cell that is not listed. With none, those cells are never read.
    pub fill: Option<u16>,
    pub cells: Vec<Cell>,
}

impl Writer {
    pub(super) fn matrix(&mut self, rows: &[Row], columns: usize) {
        let width = columns.next_power_of_two();
        if rows.len() * width <= MAX_DENSE_CELLS { self.dense(rows, width) } else { self.packed(rows, columns) }
    }

    fn dense(&mut self, rows: &[Row], columns: usize) {
        let mut cells = Vec::new();
        for row in rows {
            let start = cells.len();
            cells.resize(start + columns, row.fill.unwrap_or(0));
            row.cells.iter().for_each(|cell| cells[start + cell.column as usize] = cell.value);
        }
        self.number(columns);
        self.words(cells);
    }

    fn packed(&mut self, rows: &[Row], columns: usize) {
        let usual = usual_values(rows, columns);
        let (mut masks, mut exceptions) = (Interner::default(), Interner::default());
        let (mut mask_numbers, mut exception_numbers) = (Vec::new(), Vec::new());
        let mask_len = columns.div_ceil(32);
        for row in rows {
            let mut mask = vec![if row.fill.is_some() { 0 } else { u32::MAX }; mask_len];
            let (bits, usual, mut odd, mut cells) =
                (mask.as_mut_slice(), usual.as_slice(), Vec::new(), row.cells.as_slice());
            while let [Cell { column, value }, rest @ ..] = cells {
                if *value == usual[*column as usize] {
                    bits[*column as usize / 32] |= 1 << (*column % 32);
                } else {
                    odd.push((*column as u32) << 16 | *value as u32);
                }
                cells = rest;
            }
            mask_numbers.push(masks.intern(&mask));
            exception_numbers.push(exceptions.intern(&odd));
        }
        let (displacements, overlaid) = overlay(&exceptions, columns);
        self.number(0);
        self.words(rows.iter().map(|row| row.fill.unwrap_or(0)));
        self.words(usual);
        self.longs(mask_numbers.into_iter().map(|number| (number * mask_len * 4) as u32));
        self.longs((0..masks.len()).flat_map(|number| masks.get(number)).copied());
        self.longs(exception_numbers.into_iter().map(|number| displacements[number] as u32));
        self.longs(overlaid);
    }
}

/// For each column, the value that most of its listed cells hold, if one does (Boyer and Moore's vote).
fn usual_values(rows: &[Row], columns: usize) -> Vec<u16> {
    let (mut leaders, mut leads) = (vec![0; columns], vec![0u32; columns]);
    for row in rows {
        let (leaders, leads, mut cells) = (leaders.as_mut_slice(), leads.as_mut_slice(), row.cells.as_slice());
        while let [Cell { column, value }, rest @ ..] = cells {
            let column = *column as usize;
            if leads[column] == 0 || leaders[column] == *value {
                (leaders[column], leads[column]) = (*value, leads[column] + 1);
            } else {
                leads[column] -= 1;
            }
            cells = rest;
        }
    }
    leaders
}

/// Fits the rows into one array, fullest first, each at a displacement of its own.
fn overlay(rows: &Interner, columns: usize) -> (Vec<usize>, Vec<u32>) {
    let mut order: Vec<_> = (0..rows.len()).collect();
    order.sort_by_key(|&number| std::cmp::Reverse(rows.get(number).len()));
    let (mut displacements, mut cells, mut taken) = (vec![0; rows.len()], Vec::new(), Vec::new());
    // Where the next search begins, and the least displacement beyond all that are taken.
    let (mut resume, mut end, mut last_len) = (0, 0usize, 0);
    for number in order {
        let row = rows.get(number);
        // Rows of about one size fail in the same places, so the search starts over only for smaller ones.
        if row.len() * 2 <= last_len || last_len == 0 {
            (resume, last_len) = (0, row.len());
        }
        cells.resize(end + 2 * columns + 1, FREE);
        taken.resize(cells.len(), false);
        let mut place = resume;
        while taken[place] || !fits(row, &cells[place..]) {
            place += 1;
        }
        row.iter().for_each(|&cell| cells[place + (cell >> 16) as usize] = cell);
        (taken[place], displacements[number]) = (true, place);
        resume = resume.max(place.saturating_sub(LOOK_BACK));
        end = end.max(place + 1);
    }
    cells.truncate(end + columns);
    (displacements, cells)
}

fn fits(mut row: &[u32], cells: &[u32]) -> bool {
    while let [cell, rest @ ..] = row {
        if cells[(*cell >> 16) as usize] != FREE {
            return false;
        }
        row = rest;
    }
    true
}
