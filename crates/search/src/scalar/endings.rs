//! The last rows of an index: searched once, stored, and tested 64 at a time.
//!
//! How a partial graph can go on depends only on its frontier, and a great many partial graphs
//! have the same one. So the [`store`] searches the *endings* of a frontier once, and keeps them
//! in [`batch`]es. What is left to do for each partial graph is the [`minimality`] test of a whole
//! batch against its ties.

pub(super) mod batch;
mod interner;
pub(super) mod minimality;
mod packed;
mod signature;
mod step;
pub(super) mod store;
mod table;

use diagram::parts::Profile;

use super::graph::keys::widest_frontier;
use super::simd::TABLE;

/// The most rows of an ending.
const MAX_ROWS: usize = 8;

/// The place of a vertex in the tables of the endings. The vertices of an ending are successive,
/// so no two share one.
#[inline(always)]
fn slot(vertex: usize) -> usize {
    vertex % MAX_ROWS
}

/// Whether a step can look the rows of a profile up in [tables](table).
pub(super) fn has_tables(profile: &Profile) -> bool {
    // Two vertices could share four edges, and a table has no entry for that.
    matches!(*profile.counts(), [(valence @ ..=table::MAX_VALENCE, vertices @ 3..)]
        if widest_frontier(vertices, valence) < TABLE)
}

/// How many rows an ending has at most; 0 if none are stored.
///
/// Measured: with more, finding the endings costs more than they save. Graphs that are nearly
/// trees have fewer endings of a length, and gain from longer ones.
pub(super) fn rows(profile: &Profile, legs: usize) -> usize {
    let is_sparse = profile.counts().len() == 1 && profile.loops(legs) <= Some(1);
    match profile.counts().last() {
        Some(&(valence @ 1..=packed::MAX_VALENCE, _)) => {
            (2 + 12 / valence + 2 * usize::from(is_sparse)).min(MAX_ROWS)
        }
        _ => 0,
    }
}

/// Unlike `Box::new`, this puts no copy of a large array on the stack.
#[cold]
fn boxed_array<T: Clone, const N: usize>(element: T) -> Box<[T; N]> {
    vec![element; N].try_into().ok().expect("the vector has that length")
}

/// How often a frontier is met before its endings are stored, where it is `usual` to wait so long.
/// Legs and mixed valences make many frontiers that come only a few times. Without them, nearly
/// all come often.
pub(super) fn patience(profile: &Profile, legs: usize, usual: u32) -> u32 {
    if legs == 0 && profile.counts().len() == 1 { usual / 4 } else { usual }
}
