//! What the text of a line or a vertex depends on, and which row of the memo holds that text.
//!
//! Within one program, all that a style can say about a line follows from its *state*: its number,
//! its field, its momentum, and the places of its ends. Each state has one row, which serves every
//! topology of that program's shape.

use diagram::parts::bits::{CACHE_PLACES, cache_place};
use rustc_hash::FxHashMap;

use super::flows::Flow;
use super::memo::{Memo, Row};
use super::program::Program;

/// Three words, which are quick to compare and to hash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State(u64, u64, u64);

impl State {
    /// That of an item with no field and no momentum of its own.
    #[inline(always)]
    pub fn of_item(program: &Program, position: usize, places: [u32; 2]) -> Self {
        let places = u64::from(places[0]) << 32 | u64::from(places[1]);
        Self(u64::from(program.number) << 32, (position as u64) << 48, places)
    }

    #[inline(always)]
    pub fn with_flow(self, field: usize, flow: &Flow) -> Self {
        Self(
            self.0 | u64::from(flow.route),
            self.1 | (field as u64) << 32 | u64::from(flow.legs),
            self.2,
        )
    }
}

/// The states that have a row.
#[derive(Clone, Debug)]
pub struct Known {
    all: FxHashMap<State, Row>,
    /// The last state found for each hash. It is quicker to look here than in `all`.
    recent: Box<[(State, Row); CACHE_PLACES]>,
}

/// No program has this number.
const VACANT: (State, Row) = (State(u64::MAX, 0, 0), 0);

impl Default for Known {
    fn default() -> Self {
        Self { all: FxHashMap::default(), recent: Box::new([VACANT; _]) }
    }
}

impl Known {
    pub fn clear(&mut self) {
        self.all.clear();
        self.recent.fill(VACANT);
    }

    /// The row of a state. For an edge it is that of the first end, and the next is that of the
    /// second.
    #[inline(always)]
    pub fn row(&mut self, state: State, program: &Program, memo: &mut Memo) -> Row {
        let place = cache_place(state.0.rotate_left(12) ^ state.1 ^ state.2.rotate_left(21));
        if self.recent[place].0 != state {
            self.recent[place] = (state, self.look_up(state, program, memo));
        }
        self.recent[place].1
    }

    #[cold]
    #[inline(never)]
    fn look_up(&mut self, state: State, program: &Program, memo: &mut Memo) -> Row {
        *self.all.entry(state).or_insert_with(|| memo.add_cells(2 * program.columns()))
    }
}
