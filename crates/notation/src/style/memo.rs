//! The text of the phrases that were written lately.
//!
//! Diagrams that follow each other are made of few different lines, so most of their text is copied
//! from here. The memo has a [row](super::rows) for each state of a line, with a column for each
//! phrase of its program.

use super::buffer::{BLOCK, Buffer};

/// A memo that holds more than this should start afresh, so that it stays in the processor's cache.
const MAX_BYTES: usize = 384 << 10;

/// A row, by the number of its first cell.
pub type Row = usize;

/// Which cell holds the text of one phrase about one item.
#[derive(Clone, Copy, Debug)]
pub struct Address {
    /// The item's place among the current rows.
    pub position: usize,
    pub column: usize,
}

/// A part of the memo's text. It starts at 0 while it is not filled.
#[derive(Clone, Copy, Debug, Default)]
struct Cell {
    start: u32,
    length: u32,
}

#[derive(Clone, Debug)]
pub struct Memo {
    cells: Vec<Cell>,
    /// A byte that belongs to no cell, the texts, and then a block of padding.
    text: Vec<u8>,
}

impl Default for Memo {
    fn default() -> Self {
        Self { cells: Vec::new(), text: vec![0; 1 + BLOCK] }
    }
}

impl Memo {
    pub fn clear(&mut self) {
        self.cells.clear();
        self.text.clear();
        self.text.resize(1 + BLOCK, 0);
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        size_of_val(&self.cells[..]) + self.text.len() > MAX_BYTES
    }

    /// Makes room for some rows, and returns the first.
    pub fn add_cells(&mut self, cells: usize) -> Row {
        let first = self.cells.len();
        self.cells.resize(first + cells, Cell::default());
        first
    }

    /// Appends cell after cell, for as long as one block does it, and returns how many it took.
    /// This is the innermost loop of a style.
    #[inline(never)]
    pub fn copy_short(&self, addresses: &[Address], rows: &[Row], out: &mut Buffer) -> usize {
        let (cells, text) = (&self.cells[..], &self.text[..]);
        let Some(last_room) = out.bytes.len().checked_sub(BLOCK) else { return 0 };
        let (target, mut end) = (&mut out.bytes[..], out.length);
        let copied = addresses.iter().position(|address| {
            let cell = cells[rows[address.position] + address.column];
            let (start, length) = (cell.start as usize, cell.length as usize);
            let fits = (1..=BLOCK).contains(&length) && end <= last_room;
            if fits {
                let (room, block) = (&mut target[end..end + BLOCK], &text[start..start + BLOCK]);
                // Most phrases need only half a block.
                room[..BLOCK / 2].copy_from_slice(&block[..BLOCK / 2]);
                if length > BLOCK / 2 {
                    room[BLOCK / 2..].copy_from_slice(&block[BLOCK / 2..]);
                }
                end += length;
            }
            !fits
        });
        out.length = end;
        copied.unwrap_or(addresses.len())
    }

    /// The text of any cell. If it is not filled yet, `compose` appends it to the vector it gets.
    #[inline]
    pub fn text(
        &mut self,
        address: Address,
        rows: &[Row],
        compose: impl FnOnce(&mut Vec<u8>),
    ) -> &[u8] {
        let cell = &mut self.cells[rows[address.position] + address.column];
        if cell.start != 0 {
            return &self.text[cell.start as usize..][..cell.length as usize];
        }
        let start = self.text.len() - BLOCK;
        self.text.truncate(start);
        compose(&mut self.text);
        let end = self.text.len();
        if u32::try_from(end).is_ok() {
            *cell = Cell { start: start as u32, length: (end - start) as u32 };
        }
        self.text.extend_from_slice(&[0; BLOCK]);
        &self.text[start..end]
    }
}
