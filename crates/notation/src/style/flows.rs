//! The momenta of the edges: in a form that is quick to compare, and as text.
//!
//! A search runs through the labellings of the legs fastest, so the momenta change with almost
//! every diagram. But an edge's momentum depends only on the set of legs on one side of it. That
//! set is cheap to find, and with the edge's [`Route`] it tells whether the momentum is one that has
//! been written before.

use diagram::parts::bits::members;
use diagram::{Momenta, Momentum, MomentumNames, MomentumSymbol};

use super::keyword::Count;
use super::layout::Layout;

/// A set of legs, one bit each.
pub type LegSet = u32;

/// What the topology decides of a momentum: two bits for each loop momentum, and one for the side
/// from which the legs send theirs.
pub type Route = u32;

/// The most loops that a [`Route`] tells apart.
const MAX_LOOPS: usize = (Route::BITS as usize - 1) / 2;

/// What flows through one edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flow {
    pub route: Route,
    /// The vertices whose legs sent their momenta through it in the first diagram of this topology.
    /// These are all the vertices with legs on one side of a cut.
    sources: u32,
    /// The legs at those vertices in the current diagram.
    pub legs: LegSet,
}

#[derive(Clone, Debug, Default)]
pub struct Flows {
    /// Those of some diagram of this topology. They are brought up to date only when needed.
    momenta: Momenta,
    of_edges: Vec<Flow>,
    /// For each edge, the legs that its texts were written for.
    written_for: Vec<Option<LegSet>>,
    /// For each edge, what flows into its first vertex, and what flows into its second.
    texts: Vec<[Vec<u8>; 2]>,
}

impl Flow {
    fn of(momentum: &Momentum, layout: &Layout) -> Self {
        let (mut flow, incoming) = (Self::default(), layout.count(Count::IncomingLegs));
        for &(symbol, coefficient) in momentum.terms() {
            let is_positive = coefficient > 0;
            let leg = match symbol {
                MomentumSymbol::Loop(number) => {
                    let bit = 2 * number - usize::from(is_positive);
                    flow.route |= Route::unbounded_shl(1, bit as u32);
                    continue;
                }
                MomentumSymbol::Incoming(number) => number - 1,
                MomentumSymbol::Outgoing(number) => incoming + number - 1,
            };
            flow.sources |= 1 << layout.legs[leg];
            flow.route |= Route::from(is_positive == (leg < incoming));
        }
        flow
    }
}

impl Flows {
    /// Whether sets of legs tell apart the momenta of all the labellings of this topology.
    pub fn cover_labellings(layout: &Layout) -> bool {
        layout.legs.len() <= LegSet::BITS as usize && layout.is_connected()
    }

    /// Whether, besides, routes tell them from the momenta of other topologies.
    pub fn cover_topologies(layout: &Layout) -> bool {
        Self::cover_labellings(layout) && layout.count(Count::Loops) <= MAX_LOOPS
    }

    /// Starts on a new topology. If no momentum is to be written, every flow stays empty.
    pub fn reset(&mut self, layout: &Layout, writes_momenta: bool) {
        let edges = layout.edges.len();
        self.of_edges.clear();
        if !writes_momenta {
            return self.of_edges.resize(edges, Flow::default());
        }
        self.written_for.clear();
        self.written_for.resize(edges, None);
        self.texts.resize_with(self.texts.len().max(edges), Default::default);
        self.route(layout);
        self.of_edges.extend(self.momenta.iter().map(|momentum| Flow::of(momentum, layout)));
    }

    /// Takes in a new labelling of the legs.
    #[inline]
    pub fn relabel(&mut self, layout: &Layout) {
        let mut legs_at = [0; u32::BITS as usize];
        for (leg, &vertex) in (0..LegSet::BITS).zip(&layout.legs) {
            legs_at[vertex] |= 1 << leg;
        }
        for flow in &mut self.of_edges {
            flow.legs = members(flow.sources).fold(0, |legs, vertex| legs | legs_at[vertex]);
        }
    }

    #[inline]
    pub fn of_edges(&self) -> &[Flow] {
        &self.of_edges
    }

    /// What flows through an edge into its first vertex (0) or into its second (1).
    #[inline]
    pub fn text(
        &mut self,
        edge: usize,
        end: usize,
        layout: &Layout,
        names: &MomentumNames,
    ) -> &[u8] {
        let legs = self.of_edges[edge].legs;
        if self.written_for[edge].replace(legs) != Some(legs) {
            self.route(layout);
            let [backward, forward] = &mut self.texts[edge];
            backward.clear();
            forward.clear();
            names.write_negated(backward, &self.momenta[edge]);
            names.write(forward, &self.momenta[edge]);
        }
        &self.texts[edge][end]
    }

    fn route(&mut self, layout: &Layout) {
        let vertices = layout.count(Count::Vertices);
        let incoming = layout.count(Count::IncomingLegs);
        self.momenta.update_parts(vertices, &layout.edges, &layout.legs, incoming);
    }
}
