//! The minimality test for a batch of endings at once.
//!
//! The [ties](crate::scalar::orderly::ties) of a partial graph wait for its unfinished vertices,
//! and each ending finishes those in its own way. So a tie is paired with the set of endings for
//! which it still ties. One *step* lets it place a vertex, for all those endings that give the
//! vertex the same lines. Here are four endings of the beginning `012|`:
//!
//! ```text
//!     A: 12|33|3|          B: 13|23|3|      C: 223|3|3|     D: 233|33||
//!
//!         1○                   1○               1               1
//!        ╱  ╲                 ╱  ╲            ╱ ║ ╲           ╱ │ ╲╲
//!     ○0 ─── 2 ═══ 3○      ○0     3○       ○0   ║  3○      ○0   │   3
//!                             ╲  ╱            ╲ ║ ╱           ╲ │ ╱╱
//!                              2○               2               2
//! ```
//!
//! The empty tie places vertex 3 in three steps. For A it spells `011|`, which is less than `012|`,
//! so A is out. For B and C together it spells `012|`, and goes on as a tie for those two. For D it
//! spells `1122|`, and is dropped.

use std::hint::select_unpredictable;
use std::marker::PhantomData;

use diagram::parts::bits::members;

use super::batch::{Batch, Ending};
use super::interner::Interner;
use super::packed::Packed;
use super::step::{ByKey, ByTable, Outcome, Step, Target};
use super::{boxed_array, signature, slot};
use crate::scalar::graph::numbering::Numbering;
use crate::scalar::graph::partial::Partial;
use crate::scalar::orderly::ties::Ties;
use crate::scalar::rules::Rules;
use crate::scalar::simd::{BATCH, Column, EndingSet, Kernel, Vectorised, VertexSet, WIDTH, lane};

/// The most ties that one test follows. A huge group would otherwise be listed whole.
const MAX_TIES: usize = 1024;

/// A numbering that ties with the graph's own, for some of the endings.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Tie {
    numbering: Numbering,
    candidates: VertexSet,
    endings: EndingSet,
}

/// Places are taken modulo its length, which needs no bounds check.
type Queue = [Tie; MAX_TIES];

/// What the tests of one search keep from one to the next.
#[derive(Default)]
pub(crate) struct Workspace {
    /// The rows of the partial graph. The first `fresh` are up to date.
    targets: [Target; WIDTH],
    fresh: usize,
    /// Memory for the ties that are still to be followed.
    queue: Option<Box<Queue>>,
}

impl Workspace {
    /// Call whenever the search has written the last of so many rows.
    #[inline]
    pub(crate) fn note_rows(&mut self, rows: usize) {
        self.fresh = self.fresh.min(rows.saturating_sub(1));
    }
}

/// What a test found.
pub(crate) struct Verdict {
    /// The endings for which no lesser numbering was found.
    pub(crate) survivors: EndingSet,
    /// The ties that leave the frontier as it is. Each goes with every automorphism of an ending.
    /// It is 0 if some tie was not followed to its end, so that surviving proves nothing.
    own_copies: u32,
    /// For each ending, the automorphisms that come from the other ties.
    other_automorphisms: [u16; BATCH],
}

impl Verdict {
    /// The vertex automorphisms of a survivor; `None` if its index is not proven to be the least.
    #[inline(always)]
    pub(crate) fn automorphisms(&self, number: usize, ending: &Ending) -> Option<u64> {
        let own = u64::from(ending.automorphisms) * u64::from(self.own_copies);
        (own > 0).then(|| own + u64::from(self.other_automorphisms[number]))
    }
}

/// The test of one batch against one partial graph.
pub(crate) struct BatchTest<'a> {
    pub(crate) rules: &'a Rules,
    pub(crate) graph: &'a Partial,
    pub(crate) ties: &'a Ties,
    pub(crate) batch: &'a Batch,
    pub(crate) interner: &'a Interner,
    /// The endings to test.
    pub(crate) endings: EndingSet,
}

impl BatchTest<'_> {
    #[inline]
    pub(crate) fn run(self, workspace: &mut Workspace) -> Verdict {
        let Workspace { targets, fresh, queue } = workspace;
        let rows = self.ties.rows()[..self.graph.finished].iter().zip(&mut *targets);
        for (vertex, (row, target)) in rows.enumerate().skip(*fresh) {
            *target = Target::new(self.rules, row, vertex);
        }
        *fresh = self.graph.finished;
        let (simd, queue) =
            (self.rules.tuning.simd, queue.get_or_insert_with(|| boxed_array(Tie::unused())));
        if self.rules.has_tables {
            simd.run(Steps::<ByTable>::new(self, targets, queue))
        } else {
            simd.run(Steps::<ByKey>::new(self, targets, queue))
        }
    }
}

/// The work of a test. It is compiled apart for each kind of step.
struct Steps<'a, S> {
    test: BatchTest<'a>,
    targets: &'a [Target; WIDTH],
    /// The first `queued` count.
    queue: &'a mut Queue,
    queued: usize,
    /// These two repeat what the graph has, so that they can stay in registers.
    finished: usize,
    unfinished: VertexSet,
    step: PhantomData<S>,
}

impl<'a, S: Step<'a>> Vectorised for Steps<'a, S> {
    type Output = Verdict;

    #[inline(always)]
    fn run(mut self, kernel: impl Kernel) -> Verdict {
        let BatchTest { rules, graph, ties, batch, endings: mut survivors, .. } = self.test;
        debug_assert!(graph.finished > 0 && survivors & !batch.endings == 0);
        let (beaten, roots) = signature::compare(kernel, rules, graph, &ties.rows()[0], batch);
        survivors &= !beaten;

        let (own, unfinished) = (ties.own(graph.finished), graph.unfinished());
        let mut own_copies = 0;
        for candidate in members(unfinished) {
            for &tie in ties.waiting_for(candidate, graph.finished) {
                // The store has tested the endings against a tie that leaves the frontier as it is.
                if tie.placed == own.placed && unfinished & !kernel.equal(tie.cells, own.cells) == 0
                {
                    own_copies += u32::from(candidate == graph.finished);
                } else {
                    survivors &= !self.place(kernel, tie, 1 << candidate, survivors);
                }
            }
        }
        let empty = *ties.own(0);
        let first_step = S::new(kernel, &rules.keys, empty, &self.targets[0]);
        for candidate in members(unfinished) {
            let endings = roots[slot(candidate)] & survivors;
            if S::IS_PLAIN {
                self.place_unfinished::<true>(kernel, &first_step, candidate, endings);
            } else {
                survivors &= !self.place(kernel, empty, 1 << candidate, endings);
            }
        }

        // Breadth first, since most endings fall to a short tie.
        let mut other_automorphisms = [0; BATCH];
        let mut next = 0;
        while next < self.queued {
            if self.queued >= MAX_TIES {
                own_copies = 0;
                break;
            }
            let Tie { numbering, candidates, endings } = self.queue[next];
            next += 1;
            if endings & survivors == 0 {
                continue;
            }
            // The last vertex has only the legs and self-loops that are left, so its row ties.
            if usize::from(numbering.placed) + 1 == graph.vertices {
                members(endings).for_each(|ending| other_automorphisms[ending] += 1);
                continue;
            }
            survivors &= !self.place(kernel, numbering, candidates, endings & survivors);
        }
        Verdict { survivors, own_copies, other_automorphisms }
    }
}

/// Each method that places vertices queues the ties that come of it, and returns the endings for
/// which a lesser row is spelt.
impl<'a, S: Step<'a>> Steps<'a, S> {
    fn new(test: BatchTest<'a>, targets: &'a [Target; WIDTH], queue: &'a mut Queue) -> Self {
        let (finished, unfinished) = (test.graph.finished, test.graph.unfinished());
        Self { test, targets, queue, queued: 0, finished, unfinished, step: PhantomData }
    }

    #[inline(always)]
    fn known(&self, vertex: usize) -> Packed {
        Packed::known(&self.test.graph.incidences[lane(vertex)], &self.test.rules.keys)
    }

    /// Lets a tie place each of some candidates, for some endings.
    #[inline(always)]
    fn place(
        &mut self,
        kernel: impl Kernel,
        tie: Numbering,
        candidates: VertexSet,
        endings: EndingSet,
    ) -> EndingSet {
        let BatchTest { rules, batch, .. } = self.test;
        let placed = lane(tie.placed.into());
        if placed >= self.finished {
            return self.place_in_ending(kernel, tie, candidates, endings);
        }
        let target = &self.targets[placed];
        let step = S::new(kernel, &rules.keys, tie, target);
        let mut beaten = 0;
        for candidate in members(candidates & !self.unfinished) {
            let outcome = step.place(kernel, &self.known(candidate), &Packed::default());
            beaten |= self.follow(kernel, outcome, endings);
        }
        for candidate in members(candidates & self.unfinished) {
            let mut left = endings & !beaten;
            // Of two rows of one length, one with a leg or a self-loop is less than one without.
            if S::IS_PLAIN || !rules.mixes_valences() {
                let with = left & batch.with_leg_or_loop(candidate);
                let is_bare = step.is_bare();
                beaten |= select_unpredictable(is_bare, with, 0);
                left = select_unpredictable(is_bare, left ^ with, with);
            }
            beaten |= self.place_unfinished::<false>(kernel, &step, candidate, left);
        }
        beaten
    }

    /// Takes a step for each way in which the endings finish a candidate. `MUST_TIE` promises that
    /// all spell the target, so that they need no comparing.
    #[inline(always)]
    fn place_unfinished<const MUST_TIE: bool>(
        &mut self,
        kernel: impl Kernel,
        step: &S,
        candidate: usize,
        mut endings: EndingSet,
    ) -> EndingSet {
        let BatchTest { batch, interner, .. } = self.test;
        let known = &self.known(candidate).without_legs_and_loops();
        let additions = &batch.at(candidate).additions;
        let mut beaten = 0;
        while let Some(first) = members(endings).next() {
            let alike = endings & kernel.endings_with(additions, additions.0[first]);
            endings ^= alike;
            let mut outcome =
                step.place(kernel, known, interner.addition(candidate, additions.0[first]));
            if MUST_TIE {
                (outcome.is_less, outcome.ties) = (false, true);
            }
            beaten |= self.follow(kernel, outcome, alike);
        }
        beaten
    }

    /// [`place`](Self::place), where the row to match is part of the endings.
    #[inline(always)]
    fn place_in_ending(
        &mut self,
        kernel: impl Kernel,
        tie: Numbering,
        candidates: VertexSet,
        endings: EndingSet,
    ) -> EndingSet {
        let BatchTest { rules, batch, interner, .. } = self.test;
        let placed = tie.placed.into();
        let rows = &batch.at(placed).rows;
        let mut beaten = 0;
        for candidate in members(candidates) {
            let is_finished = candidate < self.finished;
            let additions =
                select_unpredictable(is_finished, &Column::ZERO, &batch.at(candidate).additions);
            let (known, mut left) = (&self.known(candidate), endings & !beaten);
            while let Some(first) = members(left).next() {
                let (addition, row) = (additions.0[first], rows.0[first]);
                let alike = left
                    & kernel.endings_with(additions, addition)
                    & kernel.endings_with(rows, row);
                left ^= alike;
                let step = S::new(kernel, &rules.keys, tie, interner.row(placed, row));
                let outcome = step.place(kernel, known, interner.addition(candidate, addition));
                beaten |= self.follow(kernel, outcome, alike);
            }
        }
        beaten
    }

    /// Acts on the outcome of a step for some endings.
    #[inline(always)]
    fn follow(&mut self, kernel: impl Kernel, outcome: Outcome, endings: EndingSet) -> EndingSet {
        let Outcome { is_less, ties, numbering } = outcome;
        // A tie is as good as random. So a numbering that costs little is written down either way,
        // and counted only if it ties.
        if S::IS_PLAIN || ties {
            let candidates = numbering.candidates(kernel);
            self.queue[self.queued % MAX_TIES] = Tie { numbering, candidates, endings };
        }
        self.queued += usize::from(ties);
        select_unpredictable(is_less, endings, 0)
    }
}

impl Tie {
    fn unused() -> Self {
        Self { numbering: Numbering::undecided(0), candidates: 0, endings: 0 }
    }
}
