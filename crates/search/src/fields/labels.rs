//! The last stage: which of the legs of one field is which.
//!
//! A labelling is the list of the vertices of leg 1, 2, and so on. It is the least of its orbit
//! exactly when no automorphism that fixes the vertices before one of them lowers that vertex.

use std::ops::ControlFlow::{self, Continue};

use diagram::Legs;
use diagram::parts::bits::members;
use diagram::parts::{Criterion, Quantity, Symmetry};

use super::output::{Found, Output};
use super::topology::{MAX_VERTICES, Topology, Vertices};
use super::walk::Walk;

/// The most labellings that are kept from one assignment to the next.
const MAX_LISTED: u128 = 720;

/// The legs of the topology that have a field and no label yet, and the labels given so far.
#[derive(Default)]
pub(super) struct Unlabelled {
    /// By species and vertex.
    legs: Vec<[u8; MAX_VERTICES]>,
    /// By species: the vertices that have such a leg.
    vertices: Vec<Vertices>,
    labelled: Vec<usize>,
    /// The labellings that meet the conditions, one after another.
    lists: Vec<usize>,
    /// Whether they are few enough to be in `lists`; `None` until that is asked.
    are_listed: Option<bool>,
}

impl Unlabelled {
    pub(super) fn new(species: usize) -> Self {
        Self { legs: vec![[0; _]; species], vertices: vec![0; species], ..Self::default() }
    }

    pub(super) fn reset(&mut self, leg_vertices: &[usize], leg_species: &[u8]) {
        self.legs.fill([0; _]);
        self.vertices.fill(0);
        self.labelled.clear();
        self.are_listed = None;
        for (&vertex, &species) in leg_vertices.iter().zip(leg_species) {
            self.legs[usize::from(species)][vertex] += 1;
            self.vertices[usize::from(species)] |= 1 << vertex;
        }
    }

    /// The number of lists of vertices, before any automorphism; `None` if it is too large.
    pub(super) fn labellings(&self) -> Option<u128> {
        let mut lists: u128 = 1;
        for (legs, &vertices) in self.legs.iter().zip(&self.vertices) {
            // A multinomial coefficient, built up so that each division is exact.
            let copies = members(vertices).flat_map(|vertex| 1..=legs[vertex]);
            for (so_far, copy) in (1..).zip(copies) {
                lists = lists.checked_mul(so_far)?;
                if copy > 1 {
                    lists /= u128::from(copy);
                }
            }
        }
        Some(lists)
    }

    #[inline]
    fn label(&mut self, species: usize, vertex: usize) {
        self.legs[species][vertex] -= 1;
        self.vertices[species] &= !(Vertices::from(self.legs[species][vertex] == 0) << vertex);
        self.labelled.push(vertex);
    }

    #[inline]
    fn take_back(&mut self, species: usize, vertex: usize) {
        self.legs[species][vertex] += 1;
        self.vertices[species] |= 1 << vertex;
        self.labelled.pop();
    }
}

impl<O: Output> Walk<'_, O> {
    /// Whether the labellings are only counted, all alike, and so need not be walked.
    #[inline(always)]
    pub(super) fn multiplies_labellings(&self) -> bool {
        O::ONLY_COUNTS
            && self.plan.labelling == Legs::Labelled
            && self.plan.leg_criteria.is_empty()
            && self.gate.depths.end <= self.depth_of_fields() + 1
    }

    /// Hands on each diagram that has the fields and interactions chosen so far.
    pub(super) fn label_legs(&mut self, lines: &Symmetry) -> ControlFlow<()> {
        self.output.begin_assignment();
        let (all, lowered) = self.stabilizer(0);
        if self.plan.labelling == Legs::Unlabelled {
            let symmetry = all.times(lines).times(&self.topology.leg_permutations());
            return self.hand_on(&symmetry);
        }
        // Every labelling keeps the same automorphisms: those that fix each vertex with a leg.
        let (kept, _) = self.stabilizer(self.topology.with_legs);
        let symmetry = kept.times(lines);
        if self.multiplies_labellings() {
            return self.output.add_symmetric_orbit(&self.unlabelled, symmetry, (&all, &kept));
        }
        match lowered & self.topology.with_legs {
            0 if self.lists_labellings() => self.hand_on_listed(&symmetry),
            lowered => self.label_next(0, lowered, &symmetry),
        }
    }

    /// Whether the labellings are in a list, which is made if need be. Most assignments have no
    /// automorphism that moves a leg, and so all have the same labellings.
    #[inline]
    fn lists_labellings(&mut self) -> bool {
        let is_below_gate = !O::IS_SURVEY && self.gate.depths.end <= self.depth_of_fields() + 2;
        if is_below_gate && self.unlabelled.are_listed.is_none() {
            let are_few = !self.leg_species.is_empty()
                && self.unlabelled.labellings().is_some_and(|all| all <= MAX_LISTED);
            self.unlabelled.are_listed = Some(are_few);
            if are_few {
                let mut lists = std::mem::take(&mut self.unlabelled.lists);
                lists.clear();
                self.any_labelling(&mut |labelling| {
                    lists.extend_from_slice(labelling);
                    false
                });
                self.unlabelled.lists = lists;
            }
        }
        is_below_gate && self.unlabelled.are_listed == Some(true)
    }

    fn hand_on_listed(&mut self, symmetry: &Symmetry) -> ControlFlow<()> {
        let Self { topology, fields, interactions, unlabelled, output, .. } = self;
        unlabelled.lists.chunks_exact(self.leg_species.len()).try_for_each(|labelled_legs| {
            output.add(&Found { topology, labelled_legs, fields, interactions, symmetry })
        })
    }

    /// `lowered` holds the vertices that the stabilizer of the `fixed` ones rules out.
    fn label_next(
        &mut self,
        fixed: Vertices,
        lowered: Vertices,
        symmetry: &Symmetry,
    ) -> ControlFlow<()> {
        let leg = self.unlabelled.labelled.len();
        let Some(&species) = self.plan.species_of_leg.get(leg) else {
            return if self.labels_pass() { self.hand_on(symmetry) } else { Continue(()) };
        };
        for vertex in members(self.unlabelled.vertices[species] & !lowered) {
            if self.enters(self.depth_of_fields() + 2 + leg)? {
                let fixed = fixed | 1 << vertex;
                let lowered = match lowered {
                    0 => 0,
                    _ => self.stabilizer(fixed).1 & self.topology.with_legs,
                };
                self.unlabelled.label(species, vertex);
                self.label_next(fixed, lowered, symmetry)?;
                self.unlabelled.take_back(species, vertex);
            }
        }
        Continue(())
    }

    #[inline]
    fn hand_on(&mut self, symmetry: &Symmetry) -> ControlFlow<()> {
        self.output.add(&Found {
            topology: &self.topology,
            labelled_legs: &self.unlabelled.labelled,
            fields: &self.fields,
            interactions: &self.interactions,
            symmetry,
        })
    }

    /// Whether the conditions on the legs leave some labelling, which is worth knowing before any
    /// edge has a field.
    pub(super) fn some_labelling_may_pass(&mut self) -> bool {
        self.plan.leg_criteria.is_empty() || self.any_labelling(&mut |_| true)
    }

    /// Shows `accepts` the labellings that meet the conditions, ascending and whatever the
    /// automorphisms, until it accepts one or the walk is cancelled.
    fn any_labelling(&mut self, accepts: &mut impl FnMut(&[usize]) -> bool) -> bool {
        if self.cancel.is_cancelled() {
            return true;
        }
        let Some(&species) = self.plan.species_of_leg.get(self.unlabelled.labelled.len()) else {
            return self.labels_pass() && accepts(&self.unlabelled.labelled);
        };
        members(self.unlabelled.vertices[species]).any(|vertex| {
            self.unlabelled.label(species, vertex);
            let is_accepted = self.any_labelling(accepts);
            self.unlabelled.take_back(species, vertex);
            is_accepted
        })
    }

    #[inline]
    fn labels_pass(&self) -> bool {
        let mut criteria = self.plan.leg_criteria.iter();
        criteria.all(|criterion| meets(criterion, &self.topology, &self.unlabelled.labelled))
    }
}

/// Whether legs at these vertices meet a condition of `elink` or `plink`.
fn meets(criterion: &Criterion, topology: &Topology, leg_vertices: &[usize]) -> bool {
    let touched_by = |legs: &[usize]| {
        let (mut by_these, mut by_others): (Vertices, Vertices) = (0, 0);
        for (leg, &vertex) in leg_vertices.iter().enumerate() {
            *(if legs.contains(&leg) { &mut by_these } else { &mut by_others }) |= 1 << vertex;
        }
        (by_these, by_others)
    };
    let value = match &criterion.quantity {
        Quantity::LegVertices { legs, exclusive } => match touched_by(legs) {
            (these, others) if *exclusive && these & others != 0 => -1,
            (these, _) => these.count_ones().into(),
        },
        Quantity::LegCut(legs) => {
            let (these, others) = touched_by(legs);
            let holds_only_these = |side: Vertices| these & !side == 0 && others & side == 0;
            let mut sides = topology.bridge_sides.iter();
            sides.any(|&side| holds_only_these(side) || holds_only_these(!side)).into()
        }
        Quantity::EdgeSum(..) | Quantity::VertexSum(_) => return true,
    };
    criterion.admits_some(value, value)
}
