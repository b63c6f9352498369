//! What is said of a listing's size: the total of the progress bar, and warnings.

use std::fmt::{Arguments, Display};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use rcmagic::Shard;
use rcmagic::count::Estimate;

use super::Listing;
use crate::progress::Progress;
use crate::report::Report;

/// More records than anyone means to read on a terminal.
pub const FLOOD: u128 = 100_000;
/// Time to read the warning, which the records would otherwise scroll away at once.
const PAUSE_BEFORE_FLOOD: Duration = Duration::from_secs(3);
/// With fewer shards, the work that each repeats comes to little in all.
const MANY_SHARDS: u128 = 1000;
/// Before it finds a record, one shard of N does work that is worth roughly this × √N records.
const RECORDS_TO_START: u128 = 2000;

/// Says how large a listing will be. Another thread may do that while the listing is under way.
pub struct Forecaster {
    progress: Arc<Progress>,
    report: Report,
    shard: Shard,
    limit: Option<u64>,
}

impl Forecaster {
    /// Gives the progress bar its total, and warns of a vast search or of shards that are too
    /// small. `whole` is for all shards.
    pub fn announce(&self, whole: &Estimate, nouns: &str) {
        let note = |note: Arguments| self.progress.hidden_during(|| self.report.note(note));
        let (share, shards) = (share(whole, self.shard), u128::from(self.shard.count()));
        if let Some(share) = share
            && shards >= MANY_SHARDS
            && share < RECORDS_TO_START * shards.isqrt()
        {
            note(format_args!(
                "a shard has only about {share} of these {nouns}, so most of its time goes to the \
                 start of the search, which all {shards} shards repeat; fewer would cost less"
            ));
        }
        let written = share.into_iter().chain(self.limit.map(u128::from)).min();
        if let Some(written) = written.and_then(|written| written.try_into().ok()) {
            self.progress.expect(written, exact_total(whole, self.shard).is_some());
        }
        if self.limit.is_some() || !whole.is_vast() {
            return;
        }
        if self.shard.is_whole() {
            note(format_args!(
                "this search finds {whole} {nouns}; --limit stops it early, and --shard shares it \
                 among machines"
            ));
        } else {
            note(format_args!("all shards together find {whole} {nouns}"));
        }
    }
}

impl Listing {
    /// [Announces](Forecaster::announce) the size, and warns of a flood on the terminal.
    pub fn expect(&mut self, whole: &Estimate, nouns: &str) {
        self.total = exact_total(whole, self.shard);
        self.forecaster().announce(whole, nouns);
        if let Some(share) = share(whole, self.shard).filter(|&share| share > FLOOD) {
            let many =
                if self.shard.is_whole() { whole.to_string() } else { format!("about {share}") };
            self.warn_of_flood(format_args!("{many} {nouns} will be printed"));
        }
    }

    /// What may stand in for [`expect`](Self::expect), if no record has to wait for the size.
    pub fn late_forecaster(&self) -> Option<Forecaster> {
        (self.limit.is_none() && !self.may_flood).then(|| self.forecaster())
    }

    fn forecaster(&self) -> Forecaster {
        let Self { report, shard, limit, .. } = *self;
        Forecaster { progress: Arc::clone(self.output.progress()), report, shard, limit }
    }

    /// Warns once, if the records go to a terminal and no `--limit` says how many are wanted.
    pub(super) fn warn_of_flood(&mut self, how_many: impl Display) {
        if std::mem::take(&mut self.may_flood) {
            self.note(format_args!(
                "{how_many}; Ctrl-C stops this, and --count, --limit or --output avoids it. \
                 Going on in {} seconds",
                PAUSE_BEFORE_FLOOD.as_secs()
            ));
            thread::sleep(PAUSE_BEFORE_FLOOD);
        }
    }

    /// Says something while the run is under way.
    pub fn note(&self, note: impl Display) {
        self.output.progress().hidden_during(|| self.report.note(note));
    }
}

fn exact_total(whole: &Estimate, shard: Shard) -> Option<u128> {
    whole.exact().and_then(|all| all.try_into().ok()).filter(|_| shard.is_whole())
}

/// About how many records one shard has.
fn share(whole: &Estimate, shard: Shard) -> Option<u128> {
    let rough = || whole.approximate().map(|rough| rounded(rough as u128));
    exact_total(whole, Shard::WHOLE).or_else(rough).map(|all| all / u128::from(shard.count()))
}

/// Keeps two digits, so that a rough figure does not look exact.
fn rounded(rough: u128) -> u128 {
    rough - rough % 10_u128.pow(rough.max(10).ilog10() - 1)
}
