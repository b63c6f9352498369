//! The lines at a vertex of low valence, in one cache line.

use super::table;
use crate::scalar::graph::keys::{RowKeys, Vertex};
use crate::scalar::graph::vertex::{Bundle, Incidences};
use crate::scalar::simd::{Kernel, Lanes};

/// The highest valence that fits.
pub(super) const MAX_VALENCE: usize = 7;

const BUNDLES_PER_WORD: usize = 4;
const BUNDLE_BITS: usize = 16;

/// Some of the lines at a vertex: those that a partial graph has, or those that an ending adds.
///
/// The first kind fills the slots for bundles from the bottom and the second from the top, so
/// that joining them is a bitwise or.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(super) struct Packed {
    pub(super) edges: Lanes,
    bundles: [u64; 2],
    key_of_legs_and_loops: u64,
    /// Half-edges, legs and self-loops.
    counts: [u8; 3],
    /// The [lead](table::lead) of the legs and self-loops.
    pub(super) lead: u32,
}

impl Packed {
    /// The lines that a partial graph has.
    #[inline(always)]
    pub(super) fn known(lines: &Incidences, keys: &RowKeys) -> Self {
        debug_assert!(usize::from(lines.half_edges) <= keys.max_valence().min(MAX_VALENCE));
        Self {
            edges: lines.edges,
            bundles: lines.bundles.words(),
            key_of_legs_and_loops: lines.key_of_legs_and_loops(keys),
            counts: lines.counts(),
            lead: table::lead(lines.legs, lines.loops),
        }
    }

    /// The same lines, which must be edges only. The compiler then leaves the rest out.
    #[inline(always)]
    pub(super) fn without_legs_and_loops(self) -> Self {
        debug_assert_eq!(self.lead, 0);
        Self { key_of_legs_and_loops: 0, lead: 0, ..self }
    }

    /// The lines that an ending adds.
    pub(super) fn added(lines: &Incidences, keys: &RowKeys) -> Self {
        let mut packed = Self::known(lines, keys);
        let free_slots =
            (1 + usize::from(is_wide(keys))) * BUNDLES_PER_WORD - lines.bundles.as_slice().len();
        let [low, high] = packed.bundles.map(u128::from);
        let moved = (high << u64::BITS | low).unbounded_shl((free_slots * BUNDLE_BITS) as u32);
        packed.bundles = [moved as u64, (moved >> u64::BITS) as u64];
        packed
    }
}

/// All lines at a vertex.
#[derive(Clone, Copy)]
pub(super) struct Joined<'a> {
    pub(super) known: &'a Packed,
    pub(super) added: &'a Packed,
    pub(super) is_wide: bool,
}

impl Vertex for Joined<'_> {
    #[inline(always)]
    fn edges(self, kernel: impl Kernel) -> Lanes {
        kernel.union(self.known.edges, self.added.edges)
    }

    #[inline(always)]
    fn key_of_legs_and_loops(self, _: &RowKeys) -> u64 {
        self.known.key_of_legs_and_loops + self.added.key_of_legs_and_loops
    }

    #[inline(always)]
    fn counts(self) -> [u8; 3] {
        std::array::from_fn(|kind| self.known.counts[kind] + self.added.counts[kind])
    }

    #[inline(always)]
    fn for_each_bundle(self, mut visit: impl FnMut(Bundle)) {
        let mut visit_word = |word: usize| {
            let bundles = self.known.bundles[word] | self.added.bundles[word];
            debug_assert_eq!(self.known.bundles[word] & self.added.bundles[word], 0);
            for slot in 0..BUNDLES_PER_WORD {
                let [to, edges] = ((bundles >> (slot * BUNDLE_BITS)) as u16).to_le_bytes();
                // The `%` changes nothing; it only lets the compiler drop a bounds check.
                debug_assert!(usize::from(edges) <= MAX_VALENCE);
                visit(Bundle { to, edges: edges % (MAX_VALENCE as u8 + 1) });
            }
        };
        visit_word(0);
        if self.is_wide {
            visit_word(1);
        }
    }
}

/// Whether the bundles of a vertex can take both words.
pub(super) fn is_wide(keys: &RowKeys) -> bool {
    keys.max_valence() > BUNDLES_PER_WORD
}
