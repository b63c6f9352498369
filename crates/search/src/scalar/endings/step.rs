//! One step of the [minimality test](super::minimality): a tie places a candidate, whose row is
//! compared with the graph's own. There is a way for all graphs, and a quicker one for most.

use super::packed::{self, Joined, Packed};
use super::table::{self, RowTable};
use crate::scalar::graph::keys::{RowKeys, Vertex};
use crate::scalar::graph::numbering::Numbering;
use crate::scalar::graph::row::Row;
use crate::scalar::graph::vertex::ITSELF;
use crate::scalar::rules::Rules;
use crate::scalar::simd::{Kernel, Lanes};

/// A row of the graph's own numbering, which a tie has to match.
#[derive(Clone, Copy, Default)]
pub(super) struct Target {
    /// Empty unless the rules [have tables](Rules::has_tables).
    table: RowTable,
    pub(super) row: Row,
}

impl Target {
    /// The row of `vertex`.
    #[inline]
    pub(super) fn new(rules: &Rules, row: &Row, vertex: usize) -> Self {
        let table = if rules.has_tables { RowTable::new(row, vertex) } else { RowTable::default() };
        Self { table, row: *row }
    }
}

/// What comes of a step.
pub(super) struct Outcome {
    /// Whether the candidate spells a lesser row than the target, and whether it spells the same.
    pub(super) is_less: bool,
    pub(super) ties: bool,
    /// The numbering with the candidate placed. It means nothing unless it ties.
    pub(super) numbering: Numbering,
}

/// A tie and its target, ready for any candidate.
pub(super) trait Step<'a> {
    /// Whether it serves only one valence of at most 4, where a [signature](super::signature) is
    /// the whole of row 0.
    const IS_PLAIN: bool;

    fn new(kernel: impl Kernel, keys: &'a RowKeys, tie: Numbering, target: &'a Target) -> Self;

    /// Whether the target has neither a leg nor a self-loop.
    fn is_bare(&self) -> bool;

    /// Places the vertex that has the `known` lines in the partial graph, and gets the `added` ones.
    fn place(&self, kernel: impl Kernel, known: &Packed, added: &Packed) -> Outcome;
}

/// Compares [keys](crate::scalar::graph::keys).
pub(super) struct ByKey<'a> {
    keys: &'a RowKeys,
    tie: Numbering,
    row: &'a Row,
}

impl<'a> Step<'a> for ByKey<'a> {
    const IS_PLAIN: bool = false;

    #[inline(always)]
    fn new(_: impl Kernel, keys: &'a RowKeys, tie: Numbering, target: &'a Target) -> Self {
        Self { keys, tie, row: &target.row }
    }

    #[inline(always)]
    fn is_bare(&self) -> bool {
        self.row.legs + self.row.loops == 0
    }

    #[inline(always)]
    fn place(&self, kernel: impl Kernel, known: &Packed, added: &Packed) -> Outcome {
        let Self { keys, tie, row } = *self;
        let lines = Joined { known, added, is_wide: packed::is_wide(keys) };
        let (is_less, ties) = keys.after_low(tie.placed).compare(&tie.cells, lines, row);
        let numbering = if ties { tie.place(kernel, lines.edges(kernel), row) } else { tie };
        Outcome { is_less, ties, numbering }
    }
}

/// Looks all vertices up in the target's [`table`].
pub(super) struct ByTable {
    tie: Numbering,
    entries: [Lanes; 4],
    weight: u32,
}

impl Step<'_> for ByTable {
    const IS_PLAIN: bool = true;

    #[inline(always)]
    fn new(kernel: impl Kernel, _: &RowKeys, tie: Numbering, target: &Target) -> Self {
        let entries = target.table.entries(kernel, kernel.distances(tie.cells, tie.placed));
        Self { tie, entries, weight: target.table.weight }
    }

    #[inline(always)]
    fn is_bare(&self) -> bool {
        self.weight < table::lead(0, 1)
    }

    #[inline(always)]
    fn place(&self, kernel: impl Kernel, known: &Packed, added: &Packed) -> Outcome {
        let Numbering { cells, placed } = self.tie;
        let edges = kernel.union(known.edges, added.edges);
        let entries = kernel.choose(self.entries, edges);
        let weight = table::weight(kernel, known.lead + added.lead, entries);
        let behind_candidate = kernel.count_behind(cells, cells, placed, edges, ITSELF);
        let cells = kernel.add_high_halves(behind_candidate, entries);
        let numbering = Numbering { cells, placed: placed + 1 };
        Outcome { is_less: weight > self.weight, ties: weight == self.weight, numbering }
    }
}
