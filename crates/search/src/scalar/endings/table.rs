//! A row as a table, with which a step takes a few vector instructions and no branch.
//!
//! This serves one valence of at most 4. A row after the first then has three bundles at most, and
//! of two rows the lesser has the *stronger* bundle where they first differ: one into an earlier
//! cell, or a thicker one into the same cell.
//!
//! When a candidate is placed, each other vertex looks up its cell and its edges to the candidate.
//! The entry says how far the vertex moves back in its cell, and gives the *rank* of its bundle:
//! 2 for each bundle of the row that is weaker, and 1 for each that is the same. For the row `557|`:
//!
//! ```text
//!               cell 4    cell 5    cell 6    cell 7    later cells
//!   3 edges        4         4         2         2         0
//!   2 edges        4         3         2         2         0
//!   1 edge         4         2         2         1         0
//! ```
//!
//! A rank weighs three times the one below it. So the weights add up to more than those of the
//! row itself exactly when the candidate spells a lesser row.

use crate::scalar::graph::row::Row;
use crate::scalar::graph::vertex::Bundle;
use crate::scalar::simd::{Kernel, Lanes, TABLE, Table};

/// The highest valence that tables serve.
pub(super) const MAX_VALENCE: usize = 4;

/// The entries for 0 to 3 edges, each by cell, counted from the cell of the candidates. The low half
/// of an entry is the rank, and the high half is the move.
type Entries = [Table; 4];

const MOVE: u8 = 1 << 4;
const WEIGHT_OF_RANK: Table = [0, 1, 3, 9, 27, 81, 243, 0, 0, 0, 0, 0, 0, 0, 0, 0];

/// What one bundle of a row adds to the entries, by its cell and its edges.
static OF_BUNDLE: [[Entries; 4]; TABLE] = {
    let mut all = [[[[0; _]; _]; _]; _];
    let mut next = 0;
    while next < TABLE * 4 * 4 * TABLE {
        let (cell, edges) = (next / (16 * TABLE), next / (4 * TABLE) % 4);
        let (other_edges, other_cell) = (next / TABLE % 4, next % TABLE);
        all[cell][edges][other_edges][other_cell] = match other_cell == cell {
            _ if edges == 0 => 0,
            true if other_edges < edges => MOVE,
            true if other_edges == edges => 1,
            _ if other_edges > 0 && other_cell <= cell => 2,
            _ => 0,
        };
        next += 1;
    }
    all
};

#[derive(Clone, Copy, Default)]
pub(super) struct RowTable {
    entries: Entries,
    /// The [weight] of the row itself.
    pub(super) weight: u32,
}

impl RowTable {
    /// That of the row of `vertex`.
    pub(super) fn new(row: &Row, vertex: usize) -> Self {
        let place = |bundle: &Bundle| (usize::from(bundle.to) - vertex, usize::from(bundle.edges));
        let bundles = row.bundles.as_slice().iter().map(place);
        let mut entries = Entries::default();
        for (cell, edges) in bundles.clone() {
            let terms = OF_BUNDLE[cell][edges].as_flattened();
            entries.as_flattened_mut().iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
        }
        let weigh = |(cell, edges): (usize, usize)| {
            u32::from(WEIGHT_OF_RANK[usize::from(entries[edges][cell] % MOVE)])
        };
        // The candidate's own lane looks like three edges into the first cell.
        let of_bundles = weigh((0, 3)) + bundles.map(weigh).sum::<u32>();
        Self { entries, weight: lead(row.legs, row.loops) + of_bundles }
    }

    /// For 0 to 3 edges, the entry of each vertex. `distances` are those of their cells from the
    /// cell of the candidates.
    #[inline(always)]
    pub(super) fn entries(&self, kernel: impl Kernel, distances: Lanes) -> [Lanes; 4] {
        let [none, one, two, three] = &self.entries;
        [
            kernel.look_up(none, distances),
            kernel.look_up(one, distances),
            kernel.look_up(two, distances),
            kernel.look_up(three, distances),
        ]
    }
}

/// The weight of some legs and self-loops, which outweigh all bundles.
#[inline(always)]
pub(super) fn lead(legs: u8, loops: u8) -> u32 {
    u32::from(u16::from_le_bytes([loops, legs])) << 16
}

/// The weight of a row, from its [`lead`] and the entry that each vertex has looked up.
#[inline(always)]
pub(super) fn weight(kernel: impl Kernel, lead: u32, entries: Lanes) -> u32 {
    lead + kernel.sum(kernel.look_up(&WEIGHT_OF_RANK, entries))
}
