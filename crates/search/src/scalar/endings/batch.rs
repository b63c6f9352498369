//! Up to 64 endings of one frontier, laid out so that one instruction looks at all of them.

use std::ops::Range;

use diagram::parts::bits::{copy_short, members};

use super::interner::Interner;
use super::{MAX_ROWS, signature, slot};
use crate::scalar::graph::partial::Partial;
use crate::scalar::orderly::ties::Ties;
use crate::scalar::rules::Rules;
use crate::scalar::simd::{self, Column, EndingSet, VertexSet};

/// The longest text of an ending, so that all of it takes half a cache line.
const MAX_SYMBOLS: usize = 26;

/// Successive endings of one frontier. The arrays have an element for each [`slot`].
#[derive(Default)]
#[repr(C)]
pub(crate) struct Batch {
    pub(crate) endings: EndingSet,
    /// Where the first [`Ending`] is in the store.
    pub(super) first_ending: usize,
    /// The endings whose edges make a path between two vertices. Kept only to find bridges.
    with_path: Option<Box<[[EndingSet; MAX_ROWS]; MAX_ROWS]>>,
    /// The endings that give the vertex a leg or a self-loop.
    with_leg_or_loop: [EndingSet; MAX_ROWS],
    columns: [Columns; MAX_ROWS],
}

/// What the endings do at one vertex.
#[derive(Default)]
pub(super) struct Columns {
    /// The [names](Interner) of the lines that they add, and of the row.
    pub(super) additions: Column,
    pub(super) rows: Column,
    /// The [`signature`] of the lines that they add.
    pub(super) signatures: Column,
}

/// What an ending adds to a record.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub(crate) struct Ending {
    /// Its rows, as text. The last `length` symbols count.
    symbols: [u8; MAX_SYMBOLS],
    length: u8,
    /// Its automorphisms that keep each cell of the frontier; 0 if too many to tell.
    pub(crate) automorphisms: u8,
    /// Its part of [`Partial::line_factor`].
    pub(crate) line_factor: u32,
}

impl Ending {
    /// The rows of a complete graph that follow `beginning`, if they fit. The graph's line factor
    /// and its ties must have been started after the beginning.
    pub(super) fn of(graph: &Partial, ties: &Ties, beginning: &Partial) -> Option<Self> {
        let (text, mut symbols) = (&graph.index[beginning.index.len()..], [0; _]);
        symbols[MAX_SYMBOLS.checked_sub(text.len())?..].copy_from_slice(text);
        let automorphisms = ties.automorphisms(graph.vertices).map_or(0, Iterator::count);
        Some(Self {
            symbols,
            length: text.len() as u8,
            automorphisms: automorphisms.try_into().unwrap_or(0),
            line_factor: graph.line_factor?.try_into().ok()?,
        })
    }

    #[inline]
    pub(crate) fn text(&self) -> &[u8] {
        &self.symbols[MAX_SYMBOLS - usize::from(self.length)..]
    }

    /// Fills an index of just the right length with some rows, and then this ending.
    #[inline(always)]
    pub(crate) fn write_after(&self, rows: &[u8], index: &mut [u8]) {
        debug_assert_eq!(rows.len() + self.text().len(), index.len());
        // A copy of fixed length needs no call. The rows then overwrite what it has too much.
        match index.last_chunk_mut() {
            Some(end) => *end = self.symbols,
            None => index[rows.len()..].copy_from_slice(self.text()),
        }
        copy_short(&mut index[..rows.len()], rows);
    }
}

impl Batch {
    pub(super) fn starting_at(first_ending: usize) -> Self {
        Self { first_ending, ..Self::default() }
    }

    #[inline(always)]
    pub(super) fn at(&self, vertex: usize) -> &Columns {
        &self.columns[slot(vertex)]
    }

    #[inline(always)]
    pub(super) fn with_leg_or_loop(&self, vertex: usize) -> EndingSet {
        self.with_leg_or_loop[slot(vertex)]
    }

    /// Asks for what every test of this batch reads.
    #[inline(always)]
    pub(super) fn prefetch(&self, vertices: Range<usize>) {
        simd::prefetch(&self.endings);
        simd::prefetch(&self.with_leg_or_loop[MAX_ROWS - 1]);
        for vertex in vertices {
            simd::prefetch(&self.at(vertex).signatures);
            simd::prefetch(&self.at(vertex).additions);
        }
    }

    /// About how much memory it takes.
    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + self.with_path.as_deref().map_or(0, size_of_val)
    }

    pub(super) fn is_full(&self) -> bool {
        self.endings == EndingSet::MAX
    }

    /// Adds the rows of a complete graph from `first` on, if they can be named.
    pub(super) fn push(
        &mut self,
        rules: &Rules,
        graph: &Partial,
        first: usize,
        ties: &Ties,
        interner: &mut Interner,
    ) -> Option<()> {
        debug_assert!(graph.is_complete() && !self.is_full());
        let ending = self.endings.trailing_ones() as usize;
        for vertex in first..graph.vertices {
            let columns = &mut self.columns[slot(vertex)];
            let lines = &graph.incidences[vertex];
            columns.additions.0[ending] = interner.name_addition(rules, vertex, lines, first)?;
            columns.rows.0[ending] = interner.name_row(rules, vertex, &ties.rows()[vertex])?;
            self.with_leg_or_loop[slot(vertex)] |=
                EndingSet::from(lines.legs + lines.loops > 0) << ending;
            columns.signatures.0[ending] =
                signature::of(rules, lines.legs, lines.loops, &lines.bundles, first);
        }
        if rules.forbidden.looks_at_bridges {
            self.note_paths(graph, first, ending);
        }
        self.endings |= 1 << ending;
        Some(())
    }

    fn note_paths(&mut self, graph: &Partial, first: usize, ending: usize) {
        // The component of each slot, named by one of its slots.
        let mut components: [u8; MAX_ROWS] = std::array::from_fn(|slot| slot as u8);
        for near in first..graph.vertices {
            let bundles = graph.incidences[near].bundles.as_slice().iter();
            for far in bundles.map(|bundle| usize::from(bundle.to)).filter(|&far| far > near) {
                let [kept, gone] = [near, far].map(|end| components[slot(end)]);
                components = components.map(|name| if name == gone { kept } else { name });
            }
        }
        for (paths, own) in self.with_path.get_or_insert_default().iter_mut().zip(components) {
            for (endings, other) in paths.iter_mut().zip(components) {
                *endings |= EndingSet::from(own == other) << ending;
            }
        }
    }

    /// The endings whose edges make a path from one set of unfinished vertices to another.
    pub(crate) fn joining(&self, [from, to]: [VertexSet; 2]) -> EndingSet {
        let Some(with_path) = &self.with_path else { return 0 };
        let slots = |set| members(set).map(slot);
        let paths = slots(from).flat_map(|a| slots(to).map(move |b| with_path[a][b]));
        paths.fold(0, |all, endings| all | endings)
    }
}
