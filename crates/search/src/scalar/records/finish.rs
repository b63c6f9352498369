//! Turns a complete index into diagrams: the symmetry factor, and the leg labels.

use std::ops::ControlFlow::{self, Continue};

use diagram::Diagram;
use diagram::parts::bits::members;
use diagram::parts::nickel::{self, Symbol};
use diagram::parts::{DiagramParts, Symmetry, factorial};
use itertools::Itertools;
use num_bigint::BigUint;

use super::labelling::Labeller;
use crate::scalar::endings::batch::Ending;
use crate::scalar::endings::minimality::Verdict;
use crate::scalar::gate::Gate;
use crate::scalar::graph::partial::Partial;
use crate::scalar::orderly::backtrack;
use crate::scalar::rules::Rules;
use crate::scalar::simd::EndingSet;

/// The two factors of s, as far as the search knows them.
#[derive(Clone, Copy)]
pub(crate) struct Factors {
    /// The vertex automorphisms, legs unlabelled. `None` if ties were dropped, in which case the
    /// index is not yet known to be the least.
    pub(crate) automorphisms: Option<u64>,
    /// The ways to permute parallel lines and to turn self-loops round; `None` past `u64`.
    pub(crate) lines: Option<u64>,
}

impl Factors {
    /// Those of a beginning with the ending of this number, which has survived a test.
    #[inline(always)]
    pub(crate) fn joined(
        beginning: &Partial,
        verdict: &Verdict,
        number: usize,
        ending: &Ending,
    ) -> Self {
        Self {
            automorphisms: verdict.automorphisms(number, ending),
            lines: beginning.line_factor.and_then(|it| it.checked_mul(ending.line_factor.into())),
        }
    }

    #[inline(always)]
    fn product(self) -> Option<u64> {
        self.automorphisms?.checked_mul(self.lines?)
    }
}

pub(crate) struct Finisher<'a> {
    rules: &'a Rules,
    pub(crate) gate: Gate<'a>,
    diagram: Diagram,
    labeller: Option<Labeller>,
    /// Whether each graph is one record, and past all cuts.
    is_plain: bool,
    /// Memory for the records of one batch. Their indices have the length of all in this profile.
    records: Vec<Diagram>,
}

impl<'a> Finisher<'a> {
    pub(crate) fn new(rules: &'a Rules, gate: Gate<'a>) -> Self {
        let diagram = Diagram::indexed(Vec::new(), Vec::new(), Symmetry::Small(1));
        let labeller = (rules.labels() > 0).then(Labeller::new);
        let is_plain = labeller.is_none() && gate.depths.unit < rules.vertices;
        Self { rules, gate, diagram, labeller, is_plain, records: Vec::new() }
    }

    /// Where to write the index before calling [`finish`](Self::finish).
    #[inline]
    pub(crate) fn index(&mut self) -> &mut Vec<u8> {
        &mut self.diagram.parts_mut().index
    }

    /// Puts the records of the graph into the sink.
    #[inline(always)]
    pub(crate) fn finish(&mut self, factors: Factors) -> ControlFlow<()> {
        match factors.product() {
            Some(symmetry) if self.is_plain => {
                debug_assert!(symmetry > 0);
                self.diagram.parts_mut().symmetry = Symmetry::Small(symmetry);
                self.gate.sink.push(&self.diagram)
            }
            _ => self.finish_in_general(factors),
        }
    }

    /// Puts the first survivors of a test into the sink all at once, for as long as they are plain
    /// and have a small factor. Returns the others. Most graphs of a large search come this way.
    #[inline(never)]
    pub(crate) fn finish_batch(
        &mut self,
        beginning: &Partial,
        endings: &[Ending],
        verdict: &Verdict,
    ) -> ControlFlow<(), EndingSet> {
        let mut left = verdict.survivors;
        if !self.is_plain || left == 0 {
            return Continue(left);
        }
        if self.records.len() < endings.len() {
            let index = vec![0; beginning.index.len() + endings[0].text().len()];
            let record = Diagram::indexed(index, Vec::new(), Symmetry::Small(1));
            self.records.resize(endings.len(), record);
        }
        let (rows, mut ready) = (&beginning.index[..], 0);
        for (number, record) in members(left).zip(&mut self.records) {
            let (ending, parts) = (&endings[number], record.parts_mut());
            let product = Factors::joined(beginning, verdict, number, ending).product();
            let (Some(product), Symmetry::Small(symmetry)) = (product, &mut parts.symmetry) else {
                break;
            };
            *symmetry = product;
            ending.write_after(rows, &mut parts.index);
            left &= left - 1;
            ready += 1;
        }
        self.gate.sink.push_all(&self.records[..ready])?;
        Continue(left)
    }

    #[inline(never)]
    fn finish_in_general(&mut self, factors: Factors) -> ControlFlow<()> {
        let (rules, index) = (self.rules, &self.diagram.parts().index);
        let automorphisms = match factors.automorphisms {
            Some(automorphisms) => Some(Symmetry::Small(automorphisms)),
            None => backtrack::automorphisms(rules, index)?,
        };
        // Which false indices get this far depends on what is stored, so the gate must see none.
        let Some(automorphisms) = automorphisms else { return Continue(()) };
        if !self.gate.enters(rules.vertices)? {
            return Continue(());
        }
        let big_lines = || line_factor(index, rules.permutes_legs).into();
        let lines = factors.lines.map_or_else(big_lines, Symmetry::Small);
        match &mut self.labeller {
            None => {
                self.diagram.parts_mut().symmetry = automorphisms.times(&lines);
                self.gate.sink.push(&self.diagram)
            }
            Some(labeller) => {
                labeller.list(rules, &mut self.diagram, &automorphisms, &lines, &mut self.gate)
            }
        }
    }
}

/// [`Factors::lines`] of any size.
fn line_factor(index: &[u8], permutes_legs: bool) -> BigUint {
    let of_run = |(lines, (near, symbol)): (usize, (usize, Symbol))| match symbol {
        Symbol::Edge(far) if far == near => factorial(lines) << lines,
        Symbol::Leg if !permutes_legs => factorial(1),
        _ => factorial(lines),
    };
    nickel::symbols(index).dedup_with_count().map(of_run).product()
}
