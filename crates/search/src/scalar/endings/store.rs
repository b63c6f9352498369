//! Finds the endings of a frontier, and keeps those of the frontiers that are met often.

use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::batch::{Batch, Ending};
use super::interner::Interner;
use crate::scalar::graph::partial::Partial;
use crate::scalar::orderly::ties::Ties;
use crate::scalar::orderly::writer::{self, Next};
use crate::scalar::prune::pruner::Pruner;
use crate::scalar::rules::Rules;
use crate::scalar::simd::VertexSet;

/// A frontier with more batches is not stored; those of the next row may be.
const MAX_BATCHES_OF_FRONTIER: usize = 64;

/// Everything about a partial graph that its later rows depend on.
#[derive(PartialEq, Eq, Hash)]
struct Frontier {
    /// One byte for each unfinished vertex.
    half_edges: u64,
    cells: u64,
    valences_left: u64,
    legs_left: u8,
    forbidden_far_ends: VertexSet,
}

impl Frontier {
    fn of(rules: &Rules, graph: &Partial, ties: &Ties) -> Self {
        debug_assert!(graph.vertices - graph.finished <= super::MAX_ROWS);
        let own = ties.own(graph.finished);
        let (mut half_edges, mut cells) = (0, 0);
        for vertex in graph.finished..graph.vertices {
            half_edges = half_edges << 8 | u64::from(graph.incidences[vertex].half_edges);
            cells = cells << 8 | u64::from(own.cells[vertex]);
        }
        Self {
            half_edges,
            cells,
            valences_left: graph.valences.code(),
            legs_left: graph.legs_left as u8,
            forbidden_far_ends: rules.forbidden.far_ends(graph),
        }
    }
}

#[derive(Clone)]
enum Entry {
    /// Met so many times, and not yet stored.
    Met(u32),
    TooLarge,
    Stored(Range<u32>),
}

/// The endings of the frontiers met often, for one profile.
pub(crate) struct Store {
    entries: FxHashMap<Frontier, Entry>,
    batches: Vec<Batch>,
    endings: Vec<Ending>,
    /// Made when first needed, as most searches are too small to repay it.
    interner: Option<Interner>,
    /// How often a frontier is met before it is stored.
    patience: u32,
    ties: Ties,
}

impl Store {
    pub(crate) fn new(rules: &Rules) -> Self {
        Self {
            entries: FxHashMap::default(),
            batches: Vec::new(),
            endings: Vec::new(),
            interner: None,
            patience: rules.patience,
            ties: Ties::new(rules.tuning.max_ties),
        }
    }

    /// A batch, its endings, and what its names stand for.
    #[inline]
    pub(crate) fn batch(&self, number: u32) -> (&Batch, &[Ending], &Interner) {
        let batch = &self.batches[number as usize];
        let endings = &self.endings[batch.first_ending..][..batch.endings.trailing_ones() as usize];
        (batch, endings, self.interner.as_ref().expect("it is made with the first batch"))
    }

    /// Asks for the parts of a batch that a test of this graph reads, so that they come together.
    #[inline]
    pub(crate) fn prefetch(&self, number: u32, graph: &Partial) {
        self.batches[number as usize].prefetch(graph.finished..graph.vertices);
    }

    /// About how much memory the endings take.
    fn bytes(&self) -> usize {
        self.batches.len() * self.batches.first().map_or(0, Batch::bytes)
            + size_of_val(&self.endings[..])
            + 2 * self.entries.len() * size_of::<(Frontier, Entry)>()
    }

    /// Forgets all endings, and waits longer before it stores one. That keeps a search with too
    /// many frontiers from filling and emptying the store all the time.
    fn evict(&mut self) {
        self.entries.clear();
        self.batches.clear();
        self.endings.clear();
        self.interner = None;
        self.patience = (2 * self.patience).min(256);
    }

    /// The batches that hold the endings of a graph, ascending, unless they are not worth storing.
    pub(crate) fn batches_of(
        &mut self,
        rules: &Rules,
        pruner: &mut Pruner,
        graph: &Partial,
        ties: &Ties,
    ) -> Option<Range<u32>> {
        if self.bytes() > rules.tuning.store_bytes? {
            self.evict();
        }
        let entry = self.entries.entry(Frontier::of(rules, graph, ties)).or_insert(Entry::Met(0));
        match entry {
            Entry::Stored(batches) => return Some(batches.clone()),
            Entry::TooLarge => return None,
            Entry::Met(times) if *times < self.patience => {
                *times += 1;
                return None;
            }
            Entry::Met(_) => {}
        }
        let found = self.search(rules, pruner, graph, ties);
        let entry = found.clone().map_or(Entry::TooLarge, Entry::Stored);
        self.entries.insert(Frontier::of(rules, graph, ties), entry);
        found
    }

    /// Searches and stores the endings of `beginning`. They must serve every graph with its
    /// frontier, so they are tested only against the numberings that keep its finished vertices.
    #[inline(never)]
    fn search(
        &mut self,
        rules: &Rules,
        pruner: &mut Pruner,
        beginning: &Partial,
        ties: &Ties,
    ) -> Option<Range<u32>> {
        let Self { batches, endings, interner, .. } = self;
        let interner = interner.get_or_insert_with(Interner::new);
        let (first_row, first_batch, first_ending) =
            (beginning.finished, batches.len(), endings.len());
        let mut add = |graph: &Partial, ties: &Ties| {
            if batches[first_batch..].last().is_none_or(Batch::is_full) {
                (batches.len() - first_batch < MAX_BATCHES_OF_FRONTIER).then_some(())?;
                batches.push(Batch::starting_at(endings.len()));
            }
            endings.push(Ending::of(graph, ties, beginning)?);
            batches.last_mut()?.push(rules, graph, first_row, ties, interner)
        };
        self.ties.restart(*ties.own(first_row));
        let start = Partial { line_factor: Some(1), ..beginning.clone() };
        let flow = writer::below(rules, start, &mut self.ties, &mut |graph, ties| {
            if !pruner.admits_ending(graph, first_row) {
                Continue(Next::Skip)
            } else if graph.is_complete() && add(graph, ties).is_none() {
                Break(())
            } else {
                Continue(Next::Descend)
            }
        });
        if flow.is_break() {
            batches.truncate(first_batch);
            endings.truncate(first_ending);
            return None;
        }
        Some(first_batch as u32..batches.len() as u32)
    }
}
