//! Sets and bytes for all vertices at once, and the few vector operations that the search needs.

#[cfg(target_arch = "x86_64")]
mod avx2;

use std::ops::{Index, IndexMut};

/// The most vertices of a graph.
pub(crate) const WIDTH: usize = diagram::Request::MAX_VERTICES;

/// A set of vertices, one bit each.
pub(crate) type VertexSet = u32;

/// The vertices before `end`.
#[inline(always)]
pub(crate) fn before(end: usize) -> VertexSet {
    ((1_u64 << end) - 1) as VertexSet
}

/// A vertex, as an index into an array of [`WIDTH`].
///
/// `vertex < WIDTH` always holds; the `%` only lets the compiler drop the bounds check.
#[inline(always)]
pub(crate) fn lane(vertex: usize) -> usize {
    debug_assert!(vertex < WIDTH);
    vertex % WIDTH
}

/// One byte for each vertex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Lanes(pub(crate) [u8; WIDTH]);

impl Index<usize> for Lanes {
    type Output = u8;

    #[inline(always)]
    fn index(&self, vertex: usize) -> &u8 {
        &self.0[lane(vertex)]
    }
}

impl IndexMut<usize> for Lanes {
    #[inline(always)]
    fn index_mut(&mut self, vertex: usize) -> &mut u8 {
        &mut self.0[lane(vertex)]
    }
}

/// The entries of a table that all lanes can look up at once.
pub(crate) const TABLE: usize = 16;

pub(crate) type Table = [u8; TABLE];

/// The most endings in a batch.
pub(crate) const BATCH: usize = EndingSet::BITS as usize;

/// A set of the endings of a batch, one bit each.
pub(crate) type EndingSet = u64;

/// One byte for each ending of a batch.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Column(pub(crate) [u8; BATCH]);

impl Column {
    pub(crate) const ZERO: Self = Self([0; BATCH]);
}

impl Default for Column {
    fn default() -> Self {
        Self::ZERO
    }
}

/// Asks for a value to be brought into the cache, where the processor has a way to.
#[inline(always)]
pub(crate) fn prefetch<T: ?Sized>(_value: &T) {
    #[cfg(target_arch = "x86_64")]
    avx2::prefetch(_value);
}

/// Operations on all lanes at once. The provided methods are the portable path.
pub(crate) trait Kernel: Copy {
    /// The vertices at which `a` and `b` agree.
    #[inline(always)]
    fn equal(self, a: Lanes, b: Lanes) -> VertexSet {
        let mut set = 0;
        for (word, (a, b)) in a.0.as_chunks().0.iter().zip(b.0.as_chunks().0).enumerate() {
            const LOW_BITS: u64 = 0x7f7f_7f7f_7f7f_7f7f;
            let differing = u64::from_le_bytes(*a) ^ u64::from_le_bytes(*b);
            // The sum carries into the top bit of each byte that has a low bit set.
            let agree = !(((differing & LOW_BITS) + LOW_BITS) | differing | LOW_BITS);
            set |= ((agree.wrapping_mul(0x0002_0408_1020_4081) >> 56) as VertexSet) << (8 * word);
        }
        set
    }

    /// The lanes that hold `byte`.
    #[inline(always)]
    fn matching(self, lanes: Lanes, byte: u8) -> VertexSet {
        self.equal(lanes, Lanes([byte; WIDTH]))
    }

    /// The lanes that hold more than `byte`. All must be below 128.
    #[inline(always)]
    fn above(self, lanes: Lanes, byte: u8) -> VertexSet {
        !self.matching(Lanes(lanes.0.map(|other| other.max(byte))), byte)
    }

    /// The endings that have this byte in a column.
    #[inline(always)]
    fn endings_with(self, column: &Column, byte: u8) -> EndingSet {
        let halves = column.0.as_chunks().0;
        EndingSet::from(self.matching(Lanes(halves[0]), byte))
            | EndingSet::from(self.matching(Lanes(halves[1]), byte)) << WIDTH
    }

    /// The endings that have more than this byte in a column.
    #[inline(always)]
    fn endings_above(self, column: &Column, byte: u8) -> EndingSet {
        let halves = column.0.as_chunks().0;
        EndingSet::from(self.above(Lanes(halves[0]), byte))
            | EndingSet::from(self.above(Lanes(halves[1]), byte)) << WIDTH
    }

    /// The bitwise or of each pair of lanes.
    #[inline(always)]
    fn union(self, a: Lanes, b: Lanes) -> Lanes {
        Lanes(std::array::from_fn(|vertex| a.0[vertex] | b.0[vertex]))
    }

    /// Adds one to `sum` at the vertices where `cells` is `cell` and `edges` is below `bound`.
    #[inline(always)]
    fn count_behind(self, sum: Lanes, cells: Lanes, cell: u8, edges: Lanes, bound: u8) -> Lanes {
        Lanes(std::array::from_fn(|vertex| {
            let behind = (cells.0[vertex] == cell) & ((edges.0[vertex] as i8) < bound as i8);
            sum.0[vertex].wrapping_add(behind.into())
        }))
    }

    /// How far each cell lies after `from`, in the form that [`look_up`](Self::look_up) takes: the
    /// top bit is set if it lies before, or too far for a table.
    #[inline(always)]
    fn distances(self, cells: Lanes, from: u8) -> Lanes {
        Lanes(cells.0.map(|cell| cell.wrapping_sub(from).saturating_add(0x70)))
    }

    /// The entry that the low half of each lane names, or 0 if its top bit is set.
    #[inline(always)]
    fn look_up(self, table: &Table, places: Lanes) -> Lanes {
        Lanes(
            places.0.map(|place| if place < 0x80 { table[usize::from(place) % TABLE] } else { 0 }),
        )
    }

    /// In each lane, the option that the two low bits of `by` name.
    #[inline(always)]
    fn choose(self, options: [Lanes; 4], by: Lanes) -> Lanes {
        Lanes(std::array::from_fn(|vertex| options[usize::from(by.0[vertex]) % 4].0[vertex]))
    }

    /// Adds the high half of each lane of `terms` to that lane of `sum`.
    #[inline(always)]
    fn add_high_halves(self, sum: Lanes, terms: Lanes) -> Lanes {
        Lanes(std::array::from_fn(|vertex| sum.0[vertex].wrapping_add(terms.0[vertex] >> 4)))
    }

    /// The sum of all lanes.
    #[inline(always)]
    fn sum(self, lanes: Lanes) -> u32 {
        lanes.0.iter().copied().map(u32::from).sum()
    }
}

/// Work that is compiled once for each kernel. `run` must be `#[inline(always)]` to gain from it.
pub(crate) trait Vectorised {
    type Output;

    fn run(self, kernel: impl Kernel) -> Self::Output;
}

/// The instructions to use, chosen at run time.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Simd {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
}

impl Simd {
    pub(crate) fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = avx2::Avx2::detect() {
            return Self::Avx2(avx2);
        }
        Self::Portable
    }

    #[inline]
    pub(crate) fn run<W: Vectorised>(self, work: W) -> W::Output {
        match self {
            Self::Portable => Portable.run(work),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.run(work),
        }
    }
}

/// The kernel for any processor.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Kernel for Portable {}

impl Portable {
    #[inline(never)]
    fn run<W: Vectorised>(self, work: W) -> W::Output {
        work.run(self)
    }
}
