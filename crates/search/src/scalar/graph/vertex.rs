//! The lines that meet at one vertex.

use diagram::parts::nickel::{self, Symbol};

use crate::scalar::simd::{Lanes, WIDTH, lane};

/// Stands in [`Incidences::edges`] at the vertex itself. It is above every real number of edges,
/// so that a vertex sorts before the others of its cell when it is placed.
pub(crate) const ITSELF: u8 = 127;

/// Short lists are padded to this length with empty bundles, so that loops over them never branch.
const PADDED: usize = 4;

/// One or more parallel edges. They lead to a vertex in [`Incidences`], and to a cell in a
/// [`Row`](super::row::Row).
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(crate) struct Bundle {
    pub(crate) to: u8,
    pub(crate) edges: u8,
}

/// A stack of bundles. The slots past its end are empty bundles.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(crate) struct Bundles {
    len: u8,
    slots: [Bundle; WIDTH],
}

impl Bundles {
    pub(crate) fn as_slice(&self) -> &[Bundle] {
        &self.slots[..self.len.into()]
    }

    pub(crate) fn as_mut_slice(&mut self) -> &mut [Bundle] {
        &mut self.slots[..self.len.into()]
    }

    pub(crate) fn push(&mut self, bundle: Bundle) {
        self.slots[usize::from(self.len)] = bundle;
        self.len += 1;
    }

    /// The first eight slots, four to a word and the first in its low bytes.
    #[inline(always)]
    pub(crate) fn words(&self) -> [u64; 2] {
        [0, 4].map(|first| {
            u64::from_le_bytes(std::array::from_fn(|byte| {
                let Bundle { to, edges } = self.slots[first + byte / 2];
                [to, edges][byte % 2]
            }))
        })
    }

    /// Visits every bundle, and perhaps some empty ones. `is_short` promises four at most.
    #[inline(always)]
    pub(crate) fn for_each_padded(&self, is_short: bool, mut visit: impl FnMut(Bundle)) {
        debug_assert!(!is_short || usize::from(self.len) <= PADDED);
        for slot in 0..PADDED {
            visit(self.slots[slot]);
        }
        for slot in PADDED..if is_short { 0 } else { self.len.into() } {
            visit(self.slots[lane(slot)]);
        }
    }
}

/// The legs, self-loops and edges at one vertex.
#[derive(Clone, Copy, Debug)]
// The fields that are read most share a cache line.
#[repr(C, align(64))]
pub(crate) struct Incidences {
    /// The number of edges to each vertex.
    pub(crate) edges: Lanes,
    // In this order, one load gives both as a number in which the legs weigh more.
    pub(crate) loops: u8,
    pub(crate) legs: u8,
    /// A leg or an edge counts once, and a self-loop twice.
    pub(crate) half_edges: u8,
    /// The same edges, as a list.
    pub(crate) bundles: Bundles,
}

impl Incidences {
    /// A vertex without lines.
    pub(crate) fn bare(vertex: usize) -> Self {
        let mut edges = Lanes::default();
        edges[vertex] = ITSELF;
        Self { edges, legs: 0, loops: 0, half_edges: 0, bundles: Bundles::default() }
    }

    /// The lines at each vertex of a connected graph.
    pub(crate) fn of_index(index: &[u8]) -> [Self; WIDTH] {
        let mut all = std::array::from_fn(Self::bare);
        for (near, symbol) in nickel::symbols(index) {
            let lines: &mut Self = &mut all[near];
            match symbol {
                Symbol::Leg => {
                    lines.legs += 1;
                    lines.half_edges += 1;
                }
                Symbol::Edge(far) if far == near => {
                    lines.loops += 1;
                    lines.half_edges += 2;
                }
                Symbol::Edge(far) => {
                    lines.add_edge(far);
                    all[far].add_edge(near);
                }
                Symbol::RowEnd => {}
            }
        }
        all
    }

    /// Adds an edge and returns its multiplicity. Parallel edges must be added in succession.
    #[inline]
    pub(crate) fn add_edge(&mut self, far: usize) -> u8 {
        let edges = self.edges[far] + 1;
        debug_assert!(edges == 1 || self.newest_neighbour() == Some(far));
        self.edges[far] = edges;
        self.half_edges += 1;
        self.bundles.len += u8::from(edges == 1);
        self.bundles.slots[lane(usize::from(self.bundles.len - 1))] =
            Bundle { to: far as u8, edges };
        edges
    }

    /// Takes back the edge added last.
    #[inline]
    pub(crate) fn remove_edge(&mut self, far: usize) {
        debug_assert_eq!(self.newest_neighbour(), Some(far));
        let edges = self.edges[far] - 1;
        self.edges[far] = edges;
        self.half_edges -= 1;
        let to = if edges == 0 { 0 } else { far as u8 };
        self.bundles.slots[lane(usize::from(self.bundles.len - 1))] = Bundle { to, edges };
        self.bundles.len -= u8::from(edges == 0);
    }

    fn newest_neighbour(&self) -> Option<usize> {
        self.bundles.as_slice().last().map(|bundle| bundle.to.into())
    }

    /// The lines that are left without the edges to the vertices before `first`.
    pub(crate) fn without_edges_before(&self, first: usize) -> Self {
        let mut rest = Self { bundles: Bundles::default(), ..*self };
        for &bundle in self.bundles.as_slice() {
            if usize::from(bundle.to) < first {
                rest.edges[bundle.to.into()] = 0;
                rest.half_edges -= bundle.edges;
            } else {
                rest.bundles.push(bundle);
            }
        }
        rest
    }
}
