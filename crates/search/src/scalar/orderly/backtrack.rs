//! The minimality test for graphs with too many [ties](super::ties) to keep.
//!
//! It follows the ties depth first, and holds none. A tie that places every finished vertex is an
//! automorphism, and a tie that is the image of another under one need not be followed. So a
//! group of 20! elements costs some hundred steps. This is the pruning of McKay's nauty, applied
//! to the order of Nickel indices.

use std::ops::ControlFlow::{self, Break, Continue};

use diagram::Graph;
use diagram::parts::bits::members;
use diagram::parts::{Symmetry, nickel};
use num_bigint::BigUint;

use super::stabilizer::{Automorphism, stabilizer_by_nauty};
use crate::scalar::graph::numbering::Numbering;
use crate::scalar::graph::row::Row;
use crate::scalar::graph::vertex::Incidences;
use crate::scalar::rules::Rules;
use crate::scalar::simd::{Portable, VertexSet, WIDTH, before};

/// The steps after which the test of a partial graph gives up, and lets it pass.
const MAX_STEPS_FOR_PARTIAL: usize = 20_000;

/// Whether a numbering of the `finished` vertices is found that spells lesser rows.
#[inline(never)]
pub(crate) fn finds_lesser(
    rules: &Rules,
    incidences: &[Incidences; WIDTH],
    finished: usize,
) -> bool {
    Backtrack::new(rules, incidences, finished, None).group_order() == Break(Stop::Lesser)
}

/// The number of vertex automorphisms of a complete graph, or `None` if its index is not the least.
pub(crate) fn automorphisms(rules: &Rules, index: &[u8]) -> ControlFlow<(), Option<Symmetry>> {
    let incidences = Incidences::of_index(index);
    match Backtrack::new(rules, &incidences, rules.vertices, Some(index)).group_order() {
        Continue(order) => Continue(Some(BigUint::from(order).into())),
        Break(Stop::Lesser) => Continue(None),
        Break(Stop::GaveUp) => Break(()),
    }
}

#[derive(PartialEq)]
enum Stop {
    Lesser,
    /// The search was cancelled, or a partial graph took too long.
    GaveUp,
}

struct Backtrack<'a> {
    rules: &'a Rules,
    incidences: &'a [Incidences; WIDTH],
    /// The own numbering before each finished row, and that row.
    own: Vec<(Numbering, Row)>,
    found: Vec<Automorphism>,
    steps: usize,
    /// The index, if the graph is complete, and its graph once nauty has needed it.
    index: Option<&'a [u8]>,
    graph: Option<Graph>,
}

impl<'a> Backtrack<'a> {
    fn new(
        rules: &'a Rules,
        incidences: &'a [Incidences; WIDTH],
        finished: usize,
        index: Option<&'a [u8]>,
    ) -> Self {
        let mut numbering = Numbering::undecided(rules.vertices);
        let step = |lines: &Incidences| {
            let mut row = Row::default();
            rules.keys.spell_own(&numbering, lines, &mut row);
            let next = numbering.place(Portable, lines.edges, &row);
            (std::mem::replace(&mut numbering, next), row)
        };
        let own = incidences[..finished].iter().map(step).collect();
        Self { rules, incidences, own, found: Vec::new(), steps: 0, index, graph: None }
    }

    /// Tries, from the last row to the first, the numberings that leave the own one at that row.
    ///
    /// The automorphisms found by then fix all earlier vertices. So the order of the group is the
    /// product of the orbits that each vertex has at its turn. It is at most 32!, which fits.
    fn group_order(&mut self) -> ControlFlow<Stop, u128> {
        let finished = self.own.len();
        let mut orbits: [VertexSet; WIDTH] = std::array::from_fn(|vertex| 1 << vertex);
        let mut order = 1;
        for vertex in (0..finished).rev() {
            let own = self.own[vertex].0;
            for other in members(own.candidates(Portable) & before(finished) & !(1 << vertex)) {
                let is_first_of_orbit = orbits[other] & before(other) == 0;
                if is_first_of_orbit && let Some(map) = self.follow(&own, before(vertex), other)? {
                    for moved in vertex..finished {
                        let joined = orbits[moved] | orbits[usize::from(map.cells[moved])];
                        members(joined).for_each(|member| orbits[member] = joined);
                    }
                    self.found.push(Automorphism::of(&map, finished));
                }
            }
            order *= u128::from(orbits[vertex].count_ones());
        }
        Continue(order)
    }

    /// Lets a tie, which has numbered the vertices `placed`, place a candidate, and follows it.
    ///
    /// It returns at the first automorphism: all other ties from here are then the images of ties
    /// that were followed before.
    fn follow(
        &mut self,
        tie: &Numbering,
        placed: VertexSet,
        candidate: usize,
    ) -> ControlFlow<Stop, Option<Numbering>> {
        self.steps += 1;
        if self.rules.go_on().is_break()
            || (self.index.is_none() && self.steps > MAX_STEPS_FOR_PARTIAL)
        {
            return Break(Stop::GaveUp);
        }
        let (lines, row) = (&self.incidences[candidate], &self.own[usize::from(tie.placed)].1);
        let tie = match self.rules.keys.after(tie.placed).compare(&tie.cells, lines, row) {
            (true, _) => return Break(Stop::Lesser),
            (_, true) => tie.place(Portable, lines.edges, row),
            _ => return Continue(None),
        };
        let (placed, finished) = (placed | 1 << candidate, before(self.own.len()));
        if placed == finished {
            return Continue(Some(tie));
        }

        let fixing = self.found.iter().filter(|automorphism| automorphism.moved & placed == 0);
        let images = fixing.fold(0, |images, automorphism| images | automorphism.lowered);
        let mut left = tie.candidates(Portable) & finished & !images;
        let mut ask_nauty_at = self.steps + self.rules.tuning.steps_before_nauty;
        while let Some(next) = members(left).next() {
            if let Some(automorphism) = self.follow(&tie, placed, next)? {
                return Continue(Some(automorphism));
            }
            left &= left - 1;
            // The automorphisms found may miss some images. Where that is costly, get them all.
            if left != 0
                && self.steps > ask_nauty_at
                && let Some(index) = self.index
            {
                let graph = self.graph.get_or_insert_with(|| nickel::decode(index));
                left &= !stabilizer_by_nauty(graph, placed).lowered;
                ask_nauty_at = usize::MAX;
            }
        }
        Continue(None)
    }
}
