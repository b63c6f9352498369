//! What stays fixed during the search of one profile.

use std::ops::ControlFlow::{self, Break, Continue};

use diagram::parts::Profile;
use diagram::{Legs, Request};

use super::graph::keys::RowKeys;
use super::graph::partial::Partial;
use super::prune::forbidden::Forbidden;
use super::simd::Simd;
use crate::Cancel;

/// The most ties that one row may add, where they are worth keeping.
pub(crate) const MAX_TIES: usize = 2048;

/// Choices that change the speed of a search and never its records. Tests vary them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    pub(crate) simd: Simd,
    /// Whether the batch test looks rows up in tables, where the profile allows it.
    pub(crate) tables: bool,
    /// The size at which the store of endings is emptied; `None` to store none.
    pub(crate) store_bytes: Option<usize>,
    /// The usual value of [`Rules::patience`].
    pub(crate) patience: u32,
    /// The most ties that one row may add.
    pub(crate) max_ties: usize,
    /// The steps of backtracking that are worth a call of nauty.
    pub(crate) steps_before_nauty: usize,
}

impl Tuning {
    pub(crate) fn fastest() -> Self {
        let simd = Simd::detect();
        Self {
            simd,
            // The portable kernel has no quick way to look up all lanes.
            tables: !matches!(simd, Simd::Portable),
            store_bytes: Some(12 << 20),
            max_ties: MAX_TIES,
            patience: 8,
            steps_before_nauty: 4000,
        }
    }
}

/// The connected graphs of one profile that a request asks for.
pub(crate) struct Rules {
    pub(crate) profile: Profile,
    pub(crate) vertices: usize,
    /// The most rows that a stored ending has.
    pub(crate) ending_rows: usize,
    /// How often a frontier is met, at first, before its endings are stored.
    pub(crate) patience: u32,
    legs: usize,
    /// Whether the legs at one vertex may be permuted.
    pub(crate) permutes_legs: bool,
    pub(crate) forbidden: Forbidden,
    /// Whether the filters plainly leave no graph.
    pub(crate) is_empty: bool,
    pub(crate) keys: RowKeys,
    /// Whether the batch test looks rows up in tables, and not by their keys.
    pub(crate) has_tables: bool,
    pub(crate) tuning: Tuning,
    cancel: Cancel,
}

impl Rules {
    pub(crate) fn new(
        request: &Request,
        profile: &Profile,
        tuning: Tuning,
        cancel: &Cancel,
    ) -> Self {
        let vertices = profile.vertices();
        let max_valence = profile.counts().last().map_or(0, |&(valence, _)| valence);
        let forbidden = Forbidden::new(request, profile);
        Self {
            profile: profile.clone(),
            vertices,
            ending_rows: super::endings::rows(profile, request.legs()),
            patience: super::endings::patience(profile, request.legs(), tuning.patience),
            legs: request.legs(),
            permutes_legs: request.labelling() == Legs::Unlabelled,
            is_empty: forbidden.rules_out(request.filters()),
            forbidden,
            keys: RowKeys::new(vertices, max_valence, profile.counts().len() > 1),
            has_tables: tuning.tables && super::endings::has_tables(profile),
            tuning,
            cancel: cancel.clone(),
        }
    }

    /// Breaks if the search was cancelled. Every loop that may run long asks this.
    #[inline(always)]
    pub(crate) fn go_on(&self) -> ControlFlow<()> {
        if self.cancel.is_cancelled() { Break(()) } else { Continue(()) }
    }

    pub(crate) fn mixes_valences(&self) -> bool {
        self.profile.counts().len() > 1
    }

    /// How many legs get labels.
    pub(crate) fn labels(&self) -> usize {
        if self.permutes_legs { 0 } else { self.legs }
    }

    pub(crate) fn empty_graph(&self) -> Partial {
        Partial::new(&self.profile, self.legs)
    }
}
