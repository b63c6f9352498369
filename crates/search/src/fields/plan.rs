//! What is worked out once for a request, and shared by all threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use diagram::parts::{self, Criterion, Edges, Profile, Quantity};
use diagram::{FieldId, Filter, Legs, Model, Process, Request, Size};
use itertools::Itertools;

use super::cut::Cut;
use super::sums::Sum;
use super::table::{State, Table};
use super::topology::EdgeKind;
use crate::SearchError;

/// The most automorphisms of a topology that are listed one by one.
const MAX_LISTED_GROUP: usize = 4096;

#[derive(Debug)]
pub(crate) struct Plan {
    pub(super) process: Process,
    /// Whether the process only stands in for one real scalar field, and is left off the diagrams.
    pub(super) is_scalar: bool,
    pub(super) labelling: Legs,
    pub(super) table: Table,
    pub(super) has_duplicates: bool,
    /// The different fields that the legs bring in, ascending, with the number of legs of each.
    pub(super) species: Vec<(FieldId, u8)>,
    /// For each leg, its place in `species`.
    pub(super) species_of_leg: Vec<usize>,
    /// By word of a set of fields, and by [`EdgeKind`]: the fields that the model allows there.
    pub(super) allowed: Vec<[u64; EdgeKind::ALL.len()]>,
    pub(super) sums: Vec<Sum>,
    /// The criteria that depend on the labels of the legs.
    pub(super) leg_criteria: Vec<Criterion>,
    /// Whether `floop`, and whether `notfloop`, is asked for.
    pub(super) forbids_odd_fermion_loops: bool,
    pub(super) needs_odd_fermion_loop: bool,
    pub(super) needs_bridges: bool,
    pub(super) max_listed_group: usize,
    pub(super) profiles: Vec<ProfilePlan>,
    /// How many of them some thread has begun to survey.
    pub(super) surveyed: AtomicUsize,
}

/// The topologies of one profile.
#[derive(Debug)]
pub(super) struct ProfilePlan {
    pub(super) topologies: Request,
    /// Where a listing, and where a count, is cut. The first thread that needs to know finds out.
    listing_cut: OnceLock<Cut>,
    counting_cut: OnceLock<Cut>,
}

impl Plan {
    /// `None` if the scalar search alone can serve the request.
    pub(crate) fn new(request: &Request) -> Result<Option<Self>, SearchError> {
        let process = match request.process() {
            Some(process) => process.clone(),
            None if request.conditions().is_empty() => return Ok(None),
            None => scalar_process(request),
        };
        let model = process.model();
        let table = Table::new(model, request.valences()).map_err(SearchError::ModelTooLarge)?;
        let species: Vec<_> = (process.slot_fields().sorted().dedup_with_count())
            .map(|(legs, field)| (field, legs as u8))
            .collect();
        let place = |field| species.partition_point(|&(other, _)| other < field);
        let criteria = parts::criteria(request);
        let is_about_legs = |criterion: &&Criterion| {
            matches!(criterion.quantity, Quantity::LegVertices { .. } | Quantity::LegCut(_))
        };
        let looks_at_bridges = |criterion: &Criterion| match criterion.quantity {
            Quantity::EdgeSum(among, _) => among != Edges::All,
            Quantity::LegCut(_) => true,
            Quantity::VertexSum(_) | Quantity::LegVertices { .. } => false,
        };
        Ok(Some(Self {
            is_scalar: request.process().is_none(),
            labelling: request.labelling(),
            has_duplicates: table.has_duplicates(),
            species_of_leg: process.slot_fields().map(place).collect(),
            species,
            allowed: allowed_fields(model, table.words),
            sums: criteria.iter().filter_map(|sum| Sum::new(sum, model, &table)).collect(),
            leg_criteria: criteria.iter().filter(is_about_legs).cloned().collect(),
            forbids_odd_fermion_loops: request.filters().contains(&Filter::FLoop),
            needs_odd_fermion_loop: request.filters().contains(&Filter::NotFLoop),
            needs_bridges: criteria.iter().any(looks_at_bridges)
                || model.propagators().iter().any(|propagator| propagator.is_notadpole()),
            max_listed_group: MAX_LISTED_GROUP,
            profiles: parts::profiles(request)
                .filter(|profile| is_in_model(profile, &table))
                .map(|profile| ProfilePlan::new(request, profile))
                .collect(),
            surveyed: AtomicUsize::new(0),
            table,
            process,
        }))
    }

    /// Forgets where the profiles are cut, which depends on the shard.
    pub(crate) fn forget_cuts(&mut self) {
        for profile in &mut self.profiles {
            (profile.listing_cut, profile.counting_cut) = Default::default();
        }
        self.surveyed = AtomicUsize::new(0);
    }

    /// Hands out each profile once, in order.
    pub(super) fn next_to_survey(&self) -> Option<&ProfilePlan> {
        self.profiles.get(self.surveyed.fetch_add(1, Ordering::Relaxed))
    }

    /// Whether an assignment of fields can have so many labellings that listing them is the work.
    pub(super) fn has_many_labellings(&self) -> bool {
        let orders = self.species.iter().flat_map(|&(_, legs)| 1..=u64::from(legs));
        self.labelling == Legs::Labelled && orders.fold(1, u64::saturating_mul) > 120
    }
}

impl ProfilePlan {
    fn new(request: &Request, profile: &Profile) -> Self {
        let is_topological = |filter: &Filter| !matches!(filter, Filter::FLoop | Filter::NotFLoop);
        let topologies = Request::builder(Size::Vertices(profile.counts().to_vec()))
            .legs(request.legs())
            .labelling(Legs::Unlabelled)
            .connected(true)
            .filters(request.filters().iter().copied().filter(is_topological))
            .build()
            .expect("a profile of a valid request is a valid request");
        Self { topologies, listing_cut: OnceLock::new(), counting_cut: OnceLock::new() }
    }

    /// `is_free` asks for the cut of a count that need not match that of a listing.
    pub(super) fn cut(&self, is_free: bool) -> &OnceLock<Cut> {
        if is_free { &self.counting_cut } else { &self.listing_cut }
    }
}

fn is_in_model(profile: &Profile, table: &Table) -> bool {
    profile.counts().iter().all(|&(valence, _)| table.empty(valence) != State::DEAD)
}

fn allowed_fields(model: &Model, words: usize) -> Vec<[u64; EdgeKind::ALL.len()]> {
    let mut allowed = vec![[0; _]; words];
    for (index, field) in model.fields().iter().enumerate() {
        let propagator = &model.propagators()[field.propagator()];
        for kind in EdgeKind::ALL {
            let is_allowed = match kind {
                _ if propagator.is_external() => false,
                EdgeKind::SingularBridge => !propagator.is_notadpole(),
                // Turning a self-loop round makes its antiparticle the particle.
                EdgeKind::SelfLoop => field.is_particle(),
                EdgeKind::Chord | EdgeKind::RegularBridge => true,
            };
            allowed[index / 64][kind as usize] |= u64::from(is_allowed) << (index % 64);
        }
    }
    allowed
}

/// One real field with a vertex of each valence, and all legs coming in.
fn scalar_process(request: &Request) -> Process {
    let vertex = |&valence: &usize| format!("[{}]", vec!["phi"; valence].join(","));
    let text = format!("[phi,phi,+]\n{}", request.valences().iter().map(vertex).join("\n"));
    let model: Model = text.parse().expect("the valences of a request fit a model");
    Process::new(model, vec!["phi"; request.legs()], Vec::new()).expect("the model has this field")
}
