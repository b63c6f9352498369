//! Adds up records without any arithmetic on fractions until the end.

use num_bigint::BigUint;
use num_rational::Ratio;
use rustc_hash::FxHashMap;

use crate::diagram::Symmetry;
use crate::parts::bits::{CACHE_PLACES, cache_place};

/// Counts the records of each symmetry factor. Few factors occur.
#[derive(Clone, Debug)]
pub struct Tally {
    /// A small factor and its latest count, in the place that the factor hashes to.
    recent: Box<[(u64, u64); CACHE_PLACES]>,
    others: FxHashMap<Symmetry, u128>,
}

impl Default for Tally {
    fn default() -> Self {
        Self { recent: Box::new([(1, 0); _]), others: FxHashMap::default() }
    }
}

impl Tally {
    /// Counts one record with this symmetry factor.
    #[inline(always)]
    pub fn add(&mut self, symmetry: &Symmetry) {
        let &Symmetry::Small(factor) = symmetry else {
            return self.add_to_others(symmetry.clone(), 1);
        };
        let place = cache_place(factor);
        if self.recent[place].0 != factor {
            let (evicted, count) = std::mem::replace(&mut self.recent[place], (factor, 0));
            self.add_to_others(Symmetry::Small(evicted), count);
        }
        self.recent[place].1 += 1;
    }

    /// Counts `records` records with this symmetry factor.
    pub fn add_many(&mut self, symmetry: Symmetry, records: u128) {
        *self.others.entry(symmetry).or_default() += records;
    }

    #[cold]
    fn add_to_others(&mut self, symmetry: Symmetry, count: u64) {
        self.add_many(symmetry, count.into());
    }

    /// Whether no record was counted.
    pub fn is_empty(&self) -> bool {
        self.counts().next().is_none()
    }

    /// The number of records.
    pub fn count(&self) -> u128 {
        self.counts().map(|(_, count)| count).sum()
    }

    /// The sum of 1/s.
    pub fn weight(&self) -> Ratio<BigUint> {
        self.counts().map(|(symmetry, count)| Ratio::new(count.into(), symmetry.to_big())).sum()
    }

    fn counts(&self) -> impl Iterator<Item = (Symmetry, u128)> {
        let recent =
            self.recent.iter().map(|&(factor, count)| (Symmetry::Small(factor), count.into()));
        let others = self.others.iter().map(|(symmetry, &count)| (symmetry.clone(), count));
        recent.chain(others).filter(|&(_, count)| count > 0)
    }
}
