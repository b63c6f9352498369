//! Compares two rows without spelling them, through an integer *key*.
//!
//! Of two rows of one length, the lesser is the one with more legs; then with more self-loops;
//! then with thicker bundles into the first cell, into the second, and so on. A key has one digit
//! for each of these, the legs highest:
//!
//! ```text
//!              legs  self-loops  first cell  second cell  …
//!   ee12|        2       0         1 + 1          0
//!   e011|        1       1         w₂             0          wₙ: the weight of n parallel edges
//! ```
//!
//! So the lesser row has the greater key. And a key is a sum over the lines of a vertex, which
//! need no sorting: one look-up for each bundle.

use std::cmp::{Ordering, Reverse};

use super::numbering::Numbering;
use super::row::Row;
use super::vertex::{Bundle, Incidences};
use crate::scalar::simd::{Kernel, Lanes, WIDTH, lane};

/// A cell may lie up to `WIDTH` before or after the next number.
const CELLS: usize = 2 * WIDTH;

/// So many weights that no bundle of fewer than eight edges can index past them.
const LOW_WEIGHTS: usize = 8 * CELLS + 256;

/// All lines at a vertex, in whatever form they are kept.
pub(crate) trait Vertex: Copy {
    /// The numbers of half-edges, legs and self-loops.
    fn counts(self) -> [u8; 3];

    /// The number of edges to each vertex.
    fn edges(self, kernel: impl Kernel) -> Lanes;

    /// What the legs and self-loops add to the key.
    fn key_of_legs_and_loops(self, keys: &RowKeys) -> u64;

    /// Visits every bundle, and perhaps some empty ones.
    fn for_each_bundle(self, visit: impl FnMut(Bundle));
}

impl Vertex for &Incidences {
    #[inline(always)]
    fn edges(self, _: impl Kernel) -> Lanes {
        self.edges
    }

    #[inline(always)]
    fn counts(self) -> [u8; 3] {
        [self.half_edges, self.legs, self.loops]
    }

    #[inline(always)]
    fn key_of_legs_and_loops(self, keys: &RowKeys) -> u64 {
        keys.of_legs_and_loops(self.legs, self.loops)
    }

    #[inline(always)]
    fn for_each_bundle(self, visit: impl FnMut(Bundle)) {
        self.bundles.for_each_padded(false, visit);
    }
}

/// The weights that keys are made of, for one profile.
pub(crate) struct RowKeys {
    leg: u64,
    self_loop: u64,
    /// The weight of a bundle, at `CELLS` × its edges + `WIDTH` + its cell − the vertices placed.
    /// It is 0 for a bundle to a placed vertex, which is no part of the row.
    bundle: Vec<u64>,
    /// Whether every cell has a digit, so that equal keys mean equal rows.
    is_exact: bool,
    /// Whether the keys alone give the order of any two rows.
    always_decide: bool,
    max_valence: usize,
}

impl RowKeys {
    pub(crate) fn new(vertices: usize, max_valence: usize, mixed_valences: bool) -> Self {
        let (values, base) = digit_values(max_valence);
        let leg = u64::MAX / (max_valence as u64 + 1);
        let self_loop = leg / (max_valence as u64 / 2 + 1);
        let mut bundle = vec![0; (CELLS * values.len()).max(WIDTH + LOW_WEIGHTS)];
        let mut unit = u128::from(self_loop);
        for cell in 0..=widest_frontier(vertices, max_valence) {
            unit /= base;
            for (by_cell, value) in bundle.chunks_mut(CELLS).zip(&values) {
                by_cell[WIDTH + cell] = (unit * value) as u64;
            }
        }
        let is_exact = unit > 0;
        let always_decide = is_exact && !mixed_valences;
        Self { leg, self_loop, bundle, is_exact, always_decide, max_valence }
    }

    pub(crate) fn max_valence(&self) -> usize {
        self.max_valence
    }

    #[inline(always)]
    pub(crate) fn of_legs_and_loops(&self, legs: u8, loops: u8) -> u64 {
        u64::from(legs) * self.leg + u64::from(loops) * self.self_loop
    }

    /// The keys of the row that comes after `placed` others.
    #[inline(always)]
    pub(crate) fn after(&self, placed: u8) -> NextRow<'_> {
        let weights = &self.bundle[WIDTH - usize::from(placed)..];
        NextRow { keys: self, weights, placed, always_decide: self.always_decide }
    }

    /// The same for vertices of valence 7 at most, whose look-ups need no bounds check.
    #[inline(always)]
    pub(crate) fn after_low(&self, placed: u8) -> NextRow<'_> {
        let weights = &self.bundle[WIDTH - lane(placed.into())..][..LOW_WEIGHTS];
        NextRow { keys: self, weights, placed, always_decide: self.always_decide }
    }

    /// Spells the next row of a graph's own numbering, whose bundles are in order already.
    #[inline(always)]
    pub(crate) fn spell_own(&self, own: &Numbering, lines: &Incidences, row: &mut Row) {
        *row = Row {
            key: self.after(own.placed).key(&own.cells, lines),
            valence: lines.half_edges,
            legs: lines.legs,
            loops: lines.loops,
            ..Row::default()
        };
        for bundle in lines.bundles.as_slice().iter().filter(|bundle| bundle.to > own.placed) {
            row.bundles.push(Bundle { to: own.cells[bundle.to.into()], ..*bundle });
        }
        debug_assert!(row.bundles.as_slice().is_sorted_by_key(|b| (b.to, Reverse(b.edges))));
    }
}

/// The keys of the next row of a numbering. It is a value, so that a loop can keep it in registers.
#[derive(Clone, Copy)]
pub(crate) struct NextRow<'a> {
    keys: &'a RowKeys,
    weights: &'a [u64],
    placed: u8,
    always_decide: bool,
}

impl NextRow<'_> {
    /// The key of the row that `vertex` spells, given the cells of the numbering.
    #[inline(always)]
    fn key(self, cells: &Lanes, vertex: impl Vertex) -> u64 {
        let mut key = vertex.key_of_legs_and_loops(self.keys);
        vertex.for_each_bundle(
            #[inline(always)]
            |Bundle { to, edges }| {
                key += self.weights[usize::from(edges) * CELLS + usize::from(cells[to.into()])];
            },
        );
        key
    }

    /// Whether the row that `vertex` spells is less than `row`, and whether it is the same.
    #[inline(always)]
    pub(crate) fn compare(self, cells: &Lanes, vertex: impl Vertex, row: &Row) -> (bool, bool) {
        let key = self.key(cells, vertex);
        if self.always_decide {
            return (key > row.key, key == row.key);
        }
        // A row that is the beginning of a longer one is the lesser, and its key says the opposite.
        // So a key is trusted only if it does not favour the longer row.
        let (by_key, by_length) = (row.key.cmp(&key), vertex.counts()[0].cmp(&row.valence));
        let order = if (by_length.is_eq() || by_length == by_key)
            && (self.keys.is_exact || by_key.is_ne())
        {
            by_key
        } else {
            compare_spelled(cells, self.placed, vertex, row)
        };
        (order.is_lt(), order.is_eq())
    }
}

#[cold]
#[inline(never)]
fn compare_spelled(cells: &Lanes, placed: u8, vertex: impl Vertex, row: &Row) -> Ordering {
    let [valence, legs, loops] = vertex.counts();
    let mut spelled = Row { valence, legs, loops, ..Row::default() };
    vertex.for_each_bundle(|Bundle { to, edges }| {
        let cell = cells[to.into()];
        if edges > 0 && cell >= placed {
            spelled.bundles.push(Bundle { to: cell, edges });
        }
    });
    spelled.bundles.as_mut_slice().sort_unstable_by_key(|b| (b.to, Reverse(b.edges)));
    spelled.compare(row)
}

/// What a bundle of each size adds to its cell's digit, and the base of the digits. A bundle
/// outweighs all the smaller ones that a vertex can have.
fn digit_values(valence: usize) -> (Vec<u128>, u128) {
    let mut values = vec![0];
    // most[h]: the greatest digit that h half-edges make in bundles of the sizes so far.
    let mut most = vec![0_u128; valence + 1];
    for size in 1..=valence {
        let value = most[valence] + 1;
        values.push(value);
        for half_edges in size..=valence {
            most[half_edges] = most[half_edges].max(most[half_edges - size] + value);
        }
    }
    (values, most[valence] + 1)
}

/// The most unplaced vertices that can come before the last cell. All of them have an edge to a
/// placed vertex, and each placed vertex but the first spends an edge on an earlier one.
pub(crate) fn widest_frontier(vertices: usize, valence: usize) -> usize {
    let frontier =
        |placed: usize| (2 + placed * valence.saturating_sub(2)).min(vertices - placed - 1);
    (1..vertices).map(frontier).max().unwrap_or(0)
}
