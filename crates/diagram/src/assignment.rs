//! What a model adds to a graph: a field on each edge, an interaction at each vertex, and a sign.

use std::fmt;

use model::FieldId;

use crate::Process;

/// One end of an edge, or a leg.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HalfEdge(i16);

impl HalfEdge {
    /// Marks a slot that waits for a line of this field. No half-edge has so low a number.
    #[inline]
    fn free(field: FieldId) -> Self {
        Self(i16::MIN + field.index() as i16)
    }

    /// Edge i, from 0, has 2i at its first vertex and 2i + 1 at its second. Leg j, from 1, is −j.
    #[inline]
    pub fn number(self) -> i32 {
        self.0.into()
    }

    /// The edge, from 0, and which of its two ends this is; `None` for a leg.
    #[inline]
    pub fn edge_and_end(self) -> Option<(usize, usize)> {
        usize::try_from(self.0).ok().map(|number| (number / 2, number % 2))
    }

    /// The leg, from 0; `None` for the end of an edge.
    #[inline]
    pub fn leg(self) -> Option<usize> {
        usize::try_from(!self.0).ok()
    }
}

impl fmt::Display for HalfEdge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The fields and interactions of a diagram of a model. Edges and vertices are numbered as in
/// [`Diagram::graph`](crate::Diagram::graph).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Assignment {
    process: Process,
    fields: Vec<FieldId>,
    interactions: Vec<usize>,
    /// The slots of all vertices in a row; those of vertex v begin at `first_slots[v]`.
    slots: Vec<HalfEdge>,
    first_slots: Vec<usize>,
    /// For each leg, its place in `slots`.
    leg_slots: Vec<usize>,
    has_fermion_legs: bool,
    is_negative: bool,
}

impl Assignment {
    /// The model and the legs.
    #[inline]
    pub fn process(&self) -> &Process {
        &self.process
    }

    /// For each edge `[a, b]`, the particle that travels from a to b. It fills a slot at b, and
    /// its conjugate one at a.
    #[inline]
    pub fn fields(&self) -> &[FieldId] {
        &self.fields
    }

    /// For each vertex, its place among the model's [vertices](model::Model::vertices).
    #[inline]
    pub fn interactions(&self) -> &[usize] {
        &self.interactions
    }

    /// For each vertex, the half-edge in each of its slots, in the model's order.
    #[inline]
    pub fn slots(&self) -> impl ExactSizeIterator<Item = &[HalfEdge]> + Clone {
        self.first_slots.windows(2).map(|ends| &self.slots[ends[0]..ends[1]])
    }

    /// The fermion sign, 1 or −1.
    ///
    /// It is the parity of the permutation that takes the fermions in [`slots`](Self::slots) to
    /// this row: the outgoing legs ascending, the incoming legs descending, and then the two ends
    /// of each edge, first the end whose slot holds the particle. Of a Majorana edge, that is the
    /// second end.
    #[inline]
    pub fn sign(&self) -> i8 {
        if self.is_negative { -1 } else { 1 }
    }

    pub(crate) fn new(process: Process) -> Self {
        let is_fermion = |&field: &FieldId| process.model().field(field).is_fermion();
        Self {
            has_fermion_legs: process.leg_fields().iter().any(is_fermion),
            process,
            fields: Vec::new(),
            interactions: Vec::new(),
            slots: Vec::new(),
            first_slots: Vec::new(),
            leg_slots: Vec::new(),
            is_negative: false,
        }
    }

    /// Fills the slots and finds the sign. `None` if some line has no slot, or some slot no line.
    ///
    /// Slots of one field are filled in turn: by the legs, and then by the half-edges ascending.
    pub(crate) fn rewrite(
        &mut self,
        edges: &[[usize; 2]],
        legs: &[usize],
        fields: &[FieldId],
        interactions: &[usize],
    ) -> Option<()> {
        let model = self.process.model();
        fields.clone_into(&mut self.fields);
        interactions.clone_into(&mut self.interactions);
        self.slots.clear();
        self.first_slots.clear();
        self.first_slots.push(0);
        for &interaction in interactions {
            let wanted = model.vertices().get(interaction)?.slots();
            self.slots.extend(wanted.iter().map(|&field| HalfEdge::free(field)));
            self.first_slots.push(self.slots.len());
        }
        let fits = fields.len() == edges.len()
            && self.slots.len() == 2 * edges.len() + legs.len()
            && self.slots.len() <= MAX_SLOTS;
        fits.then_some(())?;
        self.fill_legs(legs)?;

        let mut row = self.row_of_legs();
        let all_fields = self.process.model().fields();
        let (slots, first_slots) = (&mut self.slots[..], &self.first_slots[..]);
        for (edge, (&[a, b], &id)) in edges.iter().zip(fields).enumerate() {
            let field = all_fields.get(id.index())?;
            let at_a = fill(slots, first_slots, a, field.conjugate(), HalfEdge(2 * edge as i16))?;
            let at_b = fill(slots, first_slots, b, id, HalfEdge(2 * edge as i16 + 1))?;
            if field.is_fermion() {
                row.push(at_b);
                row.push(at_a);
                row.is_odd ^= !field.is_particle();
            }
        }
        self.is_negative = row.is_odd;
        Some(())
    }

    /// Like [`rewrite`](Self::rewrite), when only legs of the same field have changed places. They
    /// then fill the same slots as before, so the sign changes as their own order does.
    #[inline]
    pub(crate) fn relabel(&mut self, legs: &[usize]) -> Option<()> {
        let has_fermions = self.has_fermion_legs;
        self.is_negative ^= has_fermions && self.row_of_legs().is_odd;
        for (&slot, &field) in self.leg_slots.iter().zip(self.process.leg_slots()) {
            self.slots[slot] = HalfEdge::free(field);
        }
        self.fill_legs(legs)?;
        self.is_negative ^= has_fermions && self.row_of_legs().is_odd;
        Some(())
    }

    #[inline]
    fn fill_legs(&mut self, legs: &[usize]) -> Option<()> {
        let fields = self.process.leg_slots();
        (legs.len() == fields.len()).then_some(())?;
        self.leg_slots.resize(legs.len(), 0);
        for (leg, ((&vertex, &field), slot)) in
            legs.iter().zip(fields).zip(&mut self.leg_slots).enumerate()
        {
            *slot =
                fill(&mut self.slots, &self.first_slots, vertex, field, HalfEdge(!(leg as i16)))?;
        }
        Some(())
    }

    /// The start of the row that defines the [`sign`](Self::sign).
    #[inline]
    fn row_of_legs(&self) -> FermionRow {
        let (process, mut row) = (&self.process, FermionRow::default());
        let incoming = process.incoming().len();
        for leg in (incoming..self.leg_slots.len()).chain((0..incoming).rev()) {
            if process.model().field(process.leg_fields()[leg]).is_fermion() {
                row.push(self.leg_slots[leg]);
            }
        }
        row
    }

    #[inline]
    pub(crate) fn all_slots(&self) -> &[HalfEdge] {
        &self.slots
    }
}

/// Puts a line into the first free slot for its field at a vertex, and returns that slot's place.
#[inline(always)]
fn fill(
    slots: &mut [HalfEdge],
    first_slots: &[usize],
    vertex: usize,
    field: FieldId,
    line: HalfEdge,
) -> Option<usize> {
    let &[first, end, ..] = first_slots.get(vertex..)? else { return None };
    let slots = slots.get_mut(first..end)?;
    let free = slots.iter().position(|&slot| slot == HalfEdge::free(field))?;
    slots[free] = line;
    Some(first + free)
}

const MAX_SLOTS: usize = crate::Request::MAX_VERTICES * crate::Request::MAX_VALENCE;

/// A growing list of distinct slots, and the parity of the permutation that would sort it.
#[derive(Default)]
struct FermionRow {
    /// Bit i is set if an odd number of the slots so far are above slot i.
    odd_above: [u64; MAX_SLOTS / 64],
    is_odd: bool,
}

impl FermionRow {
    #[inline]
    fn push(&mut self, slot: usize) {
        let (word, bit) = (slot / 64, 1 << (slot % 64));
        self.is_odd ^= self.odd_above[word] & bit != 0;
        self.odd_above[word] ^= bit - 1;
        self.odd_above[..word].iter_mut().for_each(|lower| *lower = !*lower);
    }
}
