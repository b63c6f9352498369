//! A numbering of the vertices that is decided only as far as the rows so far decide it.

use super::row::Row;
use super::vertex::ITSELF;
use crate::scalar::simd::{Kernel, Lanes, VertexSet, WIDTH};

/// The cell of the lanes that stand for no vertex.
const UNUSED: u8 = 127;

/// The first `placed` numbers are given out. The other vertices lie in *cells*: those of a cell
/// have the same edges to the placed vertices, and share a range of numbers in an open order.
///
/// After the row `0112|` of five vertices the cells are {1}, {2} and {3, 4}, and `cells` reads
/// 0, 1, 2, 3, 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Numbering {
    /// The number of each placed vertex, and the lowest number in the cell of each other one.
    pub(crate) cells: Lanes,
    pub(crate) placed: u8,
}

impl Numbering {
    /// No vertex is placed, and all lie in one cell.
    pub(crate) fn undecided(vertices: usize) -> Self {
        let mut cells = Lanes([UNUSED; WIDTH]);
        cells.0[..vertices].fill(0);
        Self { cells, placed: 0 }
    }

    /// The vertices that can take the next number.
    #[inline(always)]
    pub(crate) fn candidates(&self, kernel: impl Kernel) -> VertexSet {
        kernel.matching(self.cells, self.placed)
    }

    /// Gives the next number to the candidate that has these edges, which must spell `row`.
    ///
    /// A row is least when, in each cell, more edges mean a lower number. So a vertex moves back
    /// by one for each vertex of its cell that has more edges, and the row lists just those.
    #[inline(always)]
    pub(crate) fn place(&self, kernel: impl Kernel, edges: Lanes, row: &Row) -> Self {
        debug_assert!(kernel.matching(edges, ITSELF) & self.candidates(kernel) != 0);
        let mut cells = kernel.count_behind(self.cells, self.cells, self.placed, edges, ITSELF);
        row.bundles.for_each_padded(
            false,
            #[inline(always)]
            |bundle| cells = kernel.count_behind(cells, self.cells, bundle.to, edges, bundle.edges),
        );
        Self { cells, placed: self.placed + 1 }
    }
}
