//! Feeds the topologies of each profile to a walk, cut for shards and threads.

use std::ops::ControlFlow::{self, Break, Continue};

use diagram::parts::{self, Tally};
use diagram::{Diagram, Legs};
use rcmagic::Shard;
use rcmagic::stream::Sink;

use super::count::Counter;
use super::cut::{Cut, Gate};
use super::output::{Listing, Output, Survey};
use super::plan::{Plan, ProfilePlan};
use super::walk::Walk;
use crate::{Cancel, SearchError, scalar};

/// Puts one shard's diagrams into the sink, in their fixed order.
pub(crate) fn list(
    plan: &Plan,
    shard: Shard,
    cancel: &Cancel,
    sink: &mut dyn Sink<Diagram>,
) -> ControlFlow<()> {
    let process = (!plan.is_scalar).then_some(&plan.process);
    Walk::new(plan, cancel, Listing::new(process, sink)).search_profiles(shard)
}

/// Counts the diagrams that [`list`] gives, and tells the sink how many more it has found.
pub(crate) fn count(
    plan: &Plan,
    shard: Shard,
    cancel: &Cancel,
    sink: &mut dyn Sink<u128>,
) -> Result<ControlFlow<(), Tally>, SearchError> {
    let mut walk = Walk::new(plan, cancel, Counter::new(sink));
    let end = walk.search_profiles(shard);
    walk.output.finish(end)
}

impl<O: Output> Walk<'_, O> {
    fn search_profiles(&mut self, shard: Shard) -> ControlFlow<()> {
        let (plan, cancel) = (self.plan, self.cancel);
        // A count that is not sharded need not be cut as the listing is.
        let is_free = O::ONLY_COUNTS && shard.is_whole();
        let cut_of = |profile: &ProfilePlan| {
            *profile.cut(is_free).get_or_init(|| survey(plan, profile, shard, is_free, cancel))
        };
        for profile in &plan.profiles {
            // While another thread surveys this profile, this one gets on with a later one.
            while profile.cut(is_free).get().is_none()
                && let Some(next) = plan.next_to_survey()
            {
                cut_of(next);
            }
            let cut = cut_of(profile);
            if cancel.is_cancelled() {
                return Break(());
            }
            let dealt = self.gate.dealt();
            // Units of one topology keep the threads of a listing close together, which bounds its
            // memory. A count can take the scalar search's larger units, and skip their topologies.
            let (gate, topology_shard) = match cut {
                Cut::AboveTopologies if O::ONLY_COUNTS => (Gate::open(dealt), shard),
                Cut::AboveTopologies => (Gate::at(0, Shard::WHOLE, 0), shard),
                Cut::At(depth) => (Gate::at(depth, shard, dealt), Shard::WHOLE),
            };
            self.gate = gate;
            scalar::list(&profile.topologies, topology_shard, cancel, self)?;
            if cut == Cut::AboveTopologies {
                self.gate = Gate::open(dealt);
            }
        }
        Continue(())
    }
}

fn survey(plan: &Plan, profile: &ProfilePlan, shard: Shard, is_free: bool, cancel: &Cancel) -> Cut {
    let legs = profile.topologies.legs();
    let half_edges =
        parts::profiles(&profile.topologies).map(|only| only.half_edges()).sum::<usize>();
    let depth_of_fields = legs + (half_edges - legs) / 2;
    let (deepest, passed_over) = match plan.labelling {
        _ if is_free => (depth_of_fields, 0..0),
        Legs::Unlabelled => (depth_of_fields + 1, 0..0),
        // Many nodes on the way may be dead ends, while a few carry millions of labellings.
        Legs::Labelled if plan.has_many_labellings() => {
            (depth_of_fields + 1 + legs, 1..depth_of_fields + 1)
        }
        Legs::Labelled => (depth_of_fields + 1 + legs, 0..0),
    };
    let mut walk = Walk::new(plan, cancel, Survey);
    walk.gate = Gate::survey(shard, is_free, deepest, passed_over);
    // It breaks when it has its result.
    let _ = scalar::list(&profile.topologies, Shard::WHOLE, cancel, &mut walk);
    walk.gate.cut()
}

impl<O: Output> Sink<Diagram> for Walk<'_, O> {
    fn claim(&mut self) -> ControlFlow<(), bool> {
        if self.gate.depths.is_empty() { self.output.claim() } else { Continue(true) }
    }

    fn push(&mut self, topology: &Diagram) -> ControlFlow<()> {
        self.search(topology)
    }
}
