//! The fields of the last edges, found once and then looked up.
//!
//! The last rows of an index hold the edges among the last few vertices. Which fields those can
//! have depends only on their *frontier*: how these edges join these vertices, and which slots the
//! earlier choices have filled. Frontiers recur across topologies, and most of the tree lies below
//! them, so the *endings* of each are kept in the order in which the recursion finds them.

use std::array;
use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use diagram::FieldId;
use rustc_hash::FxHashMap;

use super::edges::{Lines, Step};
use super::output::Output;
use super::table::State;
use super::topology::MAX_VERTICES;
use super::walk::Walk;

/// The most vertices and edges of an ending. Measured: with more vertices, too few frontiers recur.
const VERTICES: usize = 4;
const EDGES: usize = 8;

/// The store starts again when it has this many, which bounds it to about 10 MB. Unit tests get a
/// store so small that they overflow it.
const MAX_FRONTIERS: usize = if cfg!(test) { 50 } else { 100_000 };
const MAX_ENDINGS: usize = if cfg!(test) { 32 } else { 1 << 18 };

/// The state of each vertex, and then the number of a shape.
type Frontier = u64;
const STATE_BITS: u32 = 13;
const SHAPE_BITS: u32 = Frontier::BITS - VERTICES as u32 * STATE_BITS;

struct Ending {
    fields: [FieldId; EDGES],
    states: [u16; VERTICES],
}

/// The endings that one thread has found.
#[derive(Default)]
pub(super) struct Store {
    /// The edges of an ending, each packed in a byte, with the number of that shape.
    shapes: FxHashMap<u128, u32>,
    frontiers: FxHashMap<Frontier, Range<u32>>,
    endings: Vec<Ending>,
    /// The line factor of each ending, apart because a count reads nothing else.
    factors: Vec<u32>,
    /// Whether the recursion is finding endings for the store, and not diagrams.
    pub(super) is_filling: bool,
}

/// Where the endings of one topology begin.
#[derive(Clone, Copy, Default)]
pub(super) struct Tail {
    pub(super) first_edge: usize,
    first_vertex: usize,
    shape: u32,
}

impl Store {
    fn clear(&mut self) {
        self.frontiers.clear();
        self.endings.clear();
        self.factors.clear();
    }
}

impl<O: Output> Walk<'_, O> {
    /// Endings keep no sums and pass no gate. Without them, the tail has no edges.
    pub(super) fn find_tail(&mut self) -> Tail {
        let (topology, plan) = (&self.topology, self.plan);
        let edges = topology.edges.len();
        let below_gate = self.first_edge_below_gate();
        let can_store = plan.sums.is_empty() && plan.table.states() <= 1 << STATE_BITS;
        let first_edge_of = |vertex| topology.edges.partition_point(|&[from, _]| from < vertex);
        let first_vertex = (topology.vertices.saturating_sub(VERTICES).max(1)..topology.vertices)
            .find(|&vertex| first_edge_of(vertex) >= below_gate.max(edges.saturating_sub(EDGES)));
        let Some(first_vertex) = first_vertex.filter(|_| can_store) else {
            return Tail { first_edge: edges, ..Tail::default() };
        };
        let first_edge = first_edge_of(first_vertex);
        let pack = |packed: u128, step: &Step| {
            let [from, to] = step.ends.map(|end| end - first_vertex as u8);
            packed << 8 | u128::from(from << 5 | to << 2 | step.kind as u8)
        };
        let packed =
            self.steps[first_edge..].iter().fold((topology.vertices - first_vertex) as u128, pack);
        if self.store.shapes.len() == 1 << SHAPE_BITS {
            self.store = Store::default();
        }
        let next = self.store.shapes.len() as u32;
        Tail { first_edge, first_vertex, shape: *self.store.shapes.entry(packed).or_insert(next) }
    }

    /// Goes on with each ending of the frontier that the walk has reached.
    pub(super) fn assign_tail(&mut self, lines: Lines) -> ControlFlow<()> {
        let Tail { first_edge, first_vertex, shape } = self.tail;
        let states = self.states[first_vertex..self.topology.vertices].iter();
        let states =
            states.fold(0, |packed, state| packed << STATE_BITS | Frontier::from(state.narrow()));
        let frontier = states << SHAPE_BITS | Frontier::from(shape);
        let known = self.store.frontiers.get(&frontier).cloned();
        let Some(found) = known.or_else(|| self.find_endings(frontier)) else {
            return self.try_fields::<true>(first_edge, lines);
        };
        let found = found.start as usize..found.end as usize;
        if found.is_empty() {
            return Continue(());
        }

        if self.counts_without_tests && lines.is_exact() {
            // Nearly every diagram of a large count ends here.
            let factors = self.store.factors[found].iter();
            let factors = factors.map(|&factor| u64::from(factor) * u64::from(lines.factor));
            return self.output.add_orbits(&self.unlabelled, factors);
        }
        self.finish_each(found, lines)
    }

    #[inline(never)]
    fn finish_each(&mut self, endings: Range<usize>, lines: Lines) -> ControlFlow<()> {
        let (first_edge, before) = (self.tail.first_edge, self.states);
        let vertices = self.tail.first_vertex..self.topology.vertices;
        for number in endings {
            let ending = &self.store.endings[number];
            self.fields[first_edge..]
                .iter_mut()
                .zip(ending.fields)
                .for_each(|(to, field)| *to = field);
            let states = self.states[vertices.clone()].iter_mut().zip(ending.states);
            states.for_each(|(state, narrow)| *state = State::widened(narrow));
            let factor = lines.factor.saturating_mul(self.store.factors[number]);
            self.finish_edges(Lines { factor, ..lines })?;
        }
        self.states = before;
        Continue(())
    }

    /// `None` if they do not fit the store, or the walk is cancelled.
    #[inline(never)]
    fn find_endings(&mut self, frontier: Frontier) -> Option<Range<u32>> {
        let store = &mut self.store;
        if store.frontiers.len() == MAX_FRONTIERS || store.endings.len() > MAX_ENDINGS / 8 * 7 {
            store.clear();
        }
        let (start, states) = (store.endings.len(), self.states);
        self.store.is_filling = true;
        let flow = self.try_fields::<true>(self.tail.first_edge, Lines::NONE);
        (self.store.is_filling, self.states) = (false, states);
        if flow.is_break() {
            self.store.endings.truncate(start);
            self.store.factors.truncate(start);
            return None;
        }
        let found = start as u32..self.store.endings.len() as u32;
        self.store.frontiers.insert(frontier, found.clone());
        Some(found)
    }

    /// Keeps the ending that the recursion has reached. Breaks if there is no room.
    pub(super) fn store_ending(&mut self, lines: Lines) -> ControlFlow<()> {
        if self.store.endings.len() == MAX_ENDINGS || !lines.is_exact() {
            return Break(());
        }
        let (fields, states) = (&self.fields[self.tail.first_edge..], &self.states);
        // Loops of fixed length need no call. What they copy past the tail is never read.
        let state = |place: usize| states[(self.tail.first_vertex + place) % MAX_VERTICES].narrow();
        self.store.endings.push(Ending {
            fields: array::from_fn(|place| fields[place.min(fields.len() - 1)]),
            states: array::from_fn(state),
        });
        self.store.factors.push(lines.factor);
        Continue(())
    }
}
