//! Gives each line and vertex of a diagram the row of its [state](super::state) in the
//! [memo](super::memo).

use diagram::Assignment;

use super::flows::Flows;
use super::keyword::{Count, Property};
use super::layout::{End, Layout};
use super::memo::{Memo, Row};
use super::phrase::{Item, Word};
use super::program::Program;
use super::state::{Known, State};

// The parts of the place of one end. The limits of a model and of a layout keep each in its bits.
const VERTEX: u32 = 0xff;
const RAY: u32 = 0xff << 8;
const INTERACTION: u32 = 0xffff << 16;

/// The parts of a place that a style writes. The others are left out of a state, so that more
/// diagrams share its row.
#[derive(Clone, Copy, Debug, Default)]
pub struct PlaceMasks {
    of_lines: u32,
    of_vertices: u32,
}

impl PlaceMasks {
    pub fn add(&mut self, word: &Word, item: Item) {
        let mask =
            if let Item::Vertex(_) = item { &mut self.of_vertices } else { &mut self.of_lines };
        *mask |= match word {
            Word::Line(Property::VertexIndex | Property::VertexDegree, _) => VERTEX,
            Word::Line(Property::RayIndex, _) => RAY,
            Word::VertexFunction(..) => INTERACTION,
            _ => 0,
        };
    }
}

#[derive(Clone, Debug, Default)]
pub struct Rows {
    known: Known,
    /// The row of each item, by its [position](Self::position).
    current: Vec<Row>,
    /// The place of each end, by its id.
    places: Vec<u32>,
}

impl Rows {
    /// Where in [`current`](Self::current) an item is, in every layout of this shape. The ends
    /// come first, by their ids, then the slots, the vertices, and the diagram.
    pub fn position(layout: &Layout, item: Item) -> usize {
        let ends = layout.all_slots().len();
        match item {
            Item::Leg(leg) => layout.id(End::Leg(leg)),
            Item::Propagator(edge) => layout.id(End::Edge(edge, 0)),
            Item::Ray(vertex, ray) => ends + layout.first_slot(vertex) + ray,
            Item::Vertex(vertex) => 2 * ends + vertex,
            Item::Diagram => 2 * ends + layout.count(Count::Vertices),
        }
    }

    #[inline]
    pub fn current(&self) -> &[Row] {
        &self.current
    }

    /// Forgets every row, and empties the memo.
    pub fn forget(&mut self, memo: &mut Memo) {
        self.known.clear();
        memo.clear();
    }

    /// Finds the rows that stay the same for all diagrams of a program.
    pub fn start(&mut self, layout: &Layout, program: &Program, memo: &mut Memo) {
        let diagram = Self::position(layout, Item::Diagram);
        let mut row_at =
            |position| self.known.row(State::of_item(program, position, [0; 2]), program, memo);
        self.places.clear();
        self.places.resize(layout.all_slots().len(), 0);
        self.current.clear();
        self.current.extend((0..layout.legs.len()).map(&mut row_at));
        // Until it has a state, a vertex's phrases are plain text, so all can share one row.
        self.current.resize(diagram + 1, row_at(diagram));
    }

    /// Finds the rows of the next diagram.
    #[inline]
    pub fn update(
        &mut self,
        layout: &Layout,
        assignment: Option<&Assignment>,
        flows: &Flows,
        program: &Program,
        memo: &mut Memo,
    ) {
        if program.masks.of_lines | program.masks.of_vertices != 0 {
            self.update_places(layout, assignment, program, memo);
        }
        let Self { known, current, places } = self;
        let (legs, ends) = (layout.legs.len(), layout.all_slots().len());
        let (of_ends, of_slots) = current.split_at_mut(ends);
        let rows = of_ends[legs..].as_chunks_mut::<2>().0;
        let places = places[legs..ends].as_chunks::<2>().0;
        let fields = assignment.map_or(&[][..], Assignment::fields);
        for (edge, ((rows, &places), flow)) in
            rows.iter_mut().zip(places).zip(flows.of_edges()).enumerate()
        {
            let field = fields.get(edge).map_or(0, |field| field.index());
            let state = State::of_item(program, legs + 2 * edge, places);
            let first = known.row(state.with_flow(field, flow), program, memo);
            *rows = [first, first + program.columns()];
        }
        for (row, &id) in of_slots.iter_mut().zip(layout.all_slots()) {
            *row = of_ends[usize::from(id)];
        }
    }

    /// Finds the place of every end, and with that the rows of the legs and the vertices.
    fn update_places(
        &mut self,
        layout: &Layout,
        assignment: Option<&Assignment>,
        program: &Program,
        memo: &mut Memo,
    ) {
        let (Self { known, current, places }, masks) = (self, program.masks);
        let mut set = |position, place| {
            let state = State::of_item(program, position, [place, 0]);
            current[position] = known.row(state, program, memo);
        };
        for vertex in 0..layout.count(Count::Vertices) {
            let interaction = assignment.map_or(0, |assignment| assignment.interactions()[vertex]);
            let place = (vertex | interaction << 16) as u32;
            if masks.of_vertices != 0 {
                set(Self::position(layout, Item::Vertex(vertex)), place & masks.of_vertices);
            }
            for (ray, &id) in (0..).zip(layout.slots(vertex)) {
                places[usize::from(id)] = (place | ray << 8) & masks.of_lines;
            }
        }
        (0..layout.legs.len()).for_each(|id| set(id, places[id]));
    }
}
