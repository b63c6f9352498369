//! The minimality test: does another numbering spell a lesser index? It runs row by row.
//!
//! A *tie* is a numbering that has placed only finished vertices, and spells the same rows as the
//! graph's own. Every numbering that could give a lesser index extends a tie. So each tie waits
//! for its *candidates*, the vertices that it could number next, and is extended once, when one of
//! them is finished. The ties that place every vertex are the automorphisms.
//!
//! ```text
//!         1○             ○ is a self-loop
//!        ╱  ╲
//!     ○0 ─── 2 ═══ 3○    written as 012|12|33|3|
//!
//!   row   the tie   places   and spells
//!   12|   ()        1        012|   the same as row 0: (1) is a new tie
//!         (1)       0        12|    the same as row 1: (1, 0) is a new tie, and waits for 2
//!   33|   ()        2        1123|  greater than row 0: nothing comes of it
//!         (1, 0)    2        33|    the same as row 2: (1, 0, 2) waits for 3
//!   3|    ()        3        011|   less than row 0: this is not the graph's index
//! ```

use diagram::parts::bits::members;

use super::backtrack;
use crate::scalar::graph::keys::RowKeys;
use crate::scalar::graph::numbering::Numbering;
use crate::scalar::graph::row::Row;
use crate::scalar::graph::vertex::Incidences;
use crate::scalar::rules::Rules;
use crate::scalar::simd::{Kernel, Vectorised, WIDTH, before, lane};

const END_OF_LIST: u32 = u32::MAX;

/// An entry in the list of the ties that wait for one vertex.
#[derive(Clone, Copy)]
struct Waiting {
    tie: u32,
    next: u32,
}

/// The ties as they stand after some number of rows.
#[derive(Clone, Copy)]
struct Level {
    /// The tie that is the graph's own numbering.
    own: u32,
    /// How many ties there are, and how many entries in their lists.
    ties: u32,
    entries: u32,
    /// For each vertex, the first entry of its list.
    first_waiting: [u32; WIDTH],
    /// Whether all ties are kept. If not, only the own numbering is.
    exhaustive: bool,
}

/// The ties after each row so far. Admitting a row again forgets it and all later ones.
pub(crate) struct Ties {
    ties: Vec<Numbering>,
    entries: Vec<Waiting>,
    levels: [Level; WIDTH + 1],
    /// The rows of the own numbering.
    rows: [Row; WIDTH],
    /// The most ties that one row may add. A huge group would otherwise be listed whole.
    max_per_row: usize,
    /// Whether the ties are only those that keep the first rows in place, as for an ending.
    keeps_beginning: bool,
}

impl Ties {
    pub(crate) fn new(max_per_row: usize) -> Self {
        let level =
            Level { own: 0, ties: 1, entries: 1, first_waiting: [0; WIDTH], exhaustive: true };
        Self {
            ties: Vec::new(),
            entries: Vec::new(),
            levels: [level; _],
            rows: [Row::default(); _],
            max_per_row,
            keeps_beginning: false,
        }
    }

    /// Starts again with `own` as the only tie.
    pub(crate) fn restart(&mut self, own: Numbering) {
        self.keeps_beginning = own.placed > 0;
        self.ties.clear();
        self.ties.push(own);
        self.entries.clear();
        self.entries.push(Waiting { tie: 0, next: END_OF_LIST });
        let first_waiting =
            own.cells.0.map(|cell| if cell == own.placed { 0 } else { END_OF_LIST });
        self.levels[usize::from(own.placed)] =
            Level { own: 0, ties: 1, entries: 1, first_waiting, exhaustive: true };
    }

    /// The graph's own numbering after `finished` rows.
    pub(crate) fn own(&self, finished: usize) -> &Numbering {
        &self.ties[self.levels[finished].own as usize]
    }

    pub(crate) fn rows(&self) -> &[Row; WIDTH] {
        &self.rows
    }

    /// Whether no tie was dropped. If one was, passing the test proves nothing.
    pub(crate) fn is_exhaustive(&self, finished: usize) -> bool {
        self.levels[finished].exhaustive
    }

    /// The ties that have `vertex` as a candidate after `finished` rows, but for the empty one.
    #[inline(always)]
    pub(crate) fn waiting_for(
        &self,
        vertex: usize,
        finished: usize,
    ) -> impl Iterator<Item = &Numbering> {
        debug_assert!(self.is_exhaustive(finished));
        // Entry 0 is that of the empty tie, and the last of each list.
        let entry = |number: u32| self.entries.get(number as usize).filter(|_| number > 0);
        let first = entry(self.levels[finished].first_waiting[vertex]);
        std::iter::successors(first, move |last| entry(last.next))
            .map(|entry| &self.ties[entry.tie as usize])
    }

    /// The automorphisms of a complete graph, if none was dropped.
    pub(crate) fn automorphisms(
        &self,
        vertices: usize,
    ) -> Option<impl Iterator<Item = &Numbering>> {
        let level = &self.levels[vertices];
        let newest = &self.ties[level.own as usize..level.ties as usize];
        level
            .exhaustive
            .then(|| newest.iter().filter(move |tie| usize::from(tie.placed) == vertices))
    }

    /// The automorphisms of a complete graph in its least numbering, unless there are too many.
    pub(crate) fn list_automorphisms(
        &mut self,
        rules: &Rules,
        incidences: &[Incidences; WIDTH],
    ) -> Option<impl Iterator<Item = &Numbering>> {
        self.restart(Numbering::undecided(rules.vertices));
        for vertex in 0..rules.vertices {
            rules.tuning.simd.run(Admission {
                ties: self,
                keys: &rules.keys,
                incidences,
                vertex,
            })?;
        }
        self.automorphisms(rules.vertices)
    }

    /// Takes the row of `vertex`, and tells whether no numbering is yet known to be lesser.
    #[inline]
    pub(crate) fn admit(
        &mut self,
        rules: &Rules,
        incidences: &[Incidences; WIDTH],
        vertex: usize,
    ) -> bool {
        let admission = Admission { ties: self, keys: &rules.keys, incidences, vertex };
        rules.tuning.simd.run(admission).is_some()
            && (self.is_exhaustive(vertex + 1)
                // A complete graph gets the full test when its record is made.
                || vertex + 1 == rules.vertices
                // Backtracking would move the first rows, and an ending must not depend on them.
                || self.keeps_beginning
                || !backtrack::finds_lesser(rules, incidences, vertex + 1))
    }
}

/// One call of [`Ties::admit`]. Its methods return `None` on finding a lesser numbering.
struct Admission<'a> {
    ties: &'a mut Ties,
    keys: &'a RowKeys,
    incidences: &'a [Incidences; WIDTH],
    vertex: usize,
}

impl Vectorised for Admission<'_> {
    type Output = Option<()>;

    #[inline(always)]
    fn run(mut self, kernel: impl Kernel) -> Option<()> {
        let vertex = self.vertex;
        let mut level = self.ties.levels[vertex];
        let first_new = level.ties as usize;
        self.ties.ties.truncate(first_new);
        self.ties.entries.truncate(level.entries as usize);
        self.extend_own(kernel, level.own as usize);

        let mut next = if level.exhaustive { level.first_waiting[vertex] } else { END_OF_LIST };
        while let Some(&entry) = self.ties.entries.get(next as usize) {
            if entry.tie != level.own {
                self.extend(kernel, entry.tie as usize, vertex)?;
            }
            next = entry.next;
        }

        // A new tie goes on at once with its finished candidates, and waits for the others.
        let finished = before(vertex + 1);
        let mut tie = first_new;
        while level.exhaustive && tie < self.ties.ties.len() {
            if tie == first_new + self.ties.max_per_row {
                self.ties.ties.truncate(first_new + 1);
                level.exhaustive = false;
                break;
            }
            let candidates = self.ties.ties[tie].candidates(kernel);
            for candidate in members(candidates & finished) {
                self.extend(kernel, tie, candidate)?;
            }
            for candidate in members(candidates & !finished) {
                let first = &mut level.first_waiting[lane(candidate)];
                let next = std::mem::replace(first, self.ties.entries.len() as u32);
                self.ties.entries.push(Waiting { tie: tie as u32, next });
            }
            tie += 1;
        }

        level.own = level.ties;
        level.ties = self.ties.ties.len() as u32;
        level.entries = self.ties.entries.len() as u32;
        self.ties.levels[vertex + 1] = level;
        Some(())
    }
}

impl Admission<'_> {
    /// Notes the new row, which the search writes in sorted order, and places its vertex.
    #[inline(always)]
    fn extend_own(&mut self, kernel: impl Kernel, own: usize) {
        let (own, lines) = (&self.ties.ties[own], &self.incidences[self.vertex]);
        let row = &mut self.ties.rows[self.vertex];
        debug_assert_eq!(usize::from(own.placed), self.vertex);
        self.keys.spell_own(own, lines, row);
        let extended = own.place(kernel, lines.edges, row);
        self.ties.ties.push(extended);
    }

    #[inline(always)]
    fn extend(&mut self, kernel: impl Kernel, tie: usize, candidate: usize) -> Option<()> {
        let (tie, lines) = (&self.ties.ties[tie], &self.incidences[lane(candidate)]);
        let row = &self.ties.rows[lane(tie.placed.into())];
        debug_assert!(candidate <= self.vertex && usize::from(tie.placed) <= self.vertex);
        let (is_less, ties) = self.keys.after(tie.placed).compare(&tie.cells, lines, row);
        if ties {
            let extended = tie.place(kernel, lines.edges, row);
            self.ties.ties.push(extended);
        }
        (!is_less).then_some(())
    }
}
