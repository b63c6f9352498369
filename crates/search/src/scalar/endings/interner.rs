//! Gives one-byte names to what endings are made of, since few such things are distinct.
//!
//! Each of the last vertices has its own names. The name 0 stands for no lines.

use rustc_hash::FxHashMap;

use super::packed::Packed;
use super::step::Target;
use super::{MAX_ROWS, boxed_array, slot};
use crate::scalar::graph::row::Row;
use crate::scalar::graph::vertex::Incidences;
use crate::scalar::rules::Rules;

const NAMES: usize = 1 << u8::BITS;

/// Edges in two words, then the numbers of half-edges, legs and self-loops in a third.
type Key = (u64, u64, u32);

/// Each array has an element for each [`slot`].
pub(crate) struct Interner {
    /// By name. The first is looked up in most steps, and has a place for every name so that this
    /// needs no bounds check.
    additions: Box<[[Packed; MAX_ROWS]; NAMES]>,
    rows: Vec<[Target; MAX_ROWS]>,
    addition_names: [FxHashMap<Key, u8>; MAX_ROWS],
    row_names: [FxHashMap<Key, u8>; MAX_ROWS],
}

impl Interner {
    pub(super) fn new() -> Self {
        Self {
            additions: boxed_array(Default::default()),
            rows: Vec::new(),
            addition_names: Default::default(),
            row_names: Default::default(),
        }
    }

    /// The lines that an ending adds to a vertex.
    #[inline(always)]
    pub(super) fn addition(&self, vertex: usize, name: u8) -> &Packed {
        &self.additions[usize::from(name)][slot(vertex)]
    }

    #[inline(always)]
    pub(super) fn row(&self, vertex: usize, name: u8) -> &Target {
        debug_assert!(name > 0);
        &self.rows[usize::from(name)][slot(vertex)]
    }

    /// Names the lines that the rows from `first` on add to a vertex, if a name is left.
    pub(super) fn name_addition(
        &mut self,
        rules: &Rules,
        vertex: usize,
        lines: &Incidences,
        first: usize,
    ) -> Option<u8> {
        let edges = &lines.edges.0[first..rules.vertices];
        let edges = edges.iter().fold(0, |word, &edges| word << u8::BITS | u64::from(edges));
        let key = (edges, 0, u32::from_le_bytes([0, lines.legs, lines.loops, 0]));
        name(&mut self.addition_names[slot(vertex)], key, |name| {
            self.additions[name][slot(vertex)] =
                Packed::added(&lines.without_edges_before(first), &rules.keys);
        })
    }

    /// Names a row of a vertex, if a name is left.
    pub(super) fn name_row(&mut self, rules: &Rules, vertex: usize, row: &Row) -> Option<u8> {
        let [low, high] = row.bundles.words();
        let key = (low, high, u32::from_le_bytes([row.valence, row.legs, row.loops, 0]));
        name(&mut self.row_names[slot(vertex)], key, |name| {
            self.rows.resize(self.rows.len().max(name + 1), Default::default());
            self.rows[name][slot(vertex)] = Target::new(rules, row, vertex);
        })
    }
}

/// The name of a key. A new name is first passed to `define`.
fn name(names: &mut FxHashMap<Key, u8>, key: Key, define: impl FnOnce(usize)) -> Option<u8> {
    if let Some(&name) = names.get(&key) {
        return Some(name);
    }
    let name = u8::try_from(names.len() + 1).ok()?;
    define(name.into());
    names.insert(key, name);
    Some(name)
}
