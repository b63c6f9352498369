//! Runs a tree search on every thread of the current rayon pool, and delivers its results in the
//! order of a single thread, in bounded memory.
//!
//! Every worker walks the top of the same tree and so meets the same subtrees, the *units*, in
//! the same order. It searches only those that it [claims](Sink::claim). No list of units is ever
//! held, and the worker that finishes the oldest unit delivers what is ready.

mod exchange;
mod worker;

use std::ops::ControlFlow::{self, Break, Continue};

use self::exchange::{Exchange, StopOnPanic};
use self::worker::Worker;

/// Gathers results into batches on a worker thread, so that costly work such as formatting runs
/// in parallel. Each worker has its own collector.
///
/// Batches begin and end at the same results for any number of threads, unless the collector gives
/// that up through [`push_some`](Self::push_some) or [`spans_units`](Self::spans_units).
pub trait Collector<Item> {
    /// What is handed over in order.
    type Batch: Send;

    /// Adds one result to the current batch.
    fn push(&mut self, item: &Item);

    /// Adds the first of some results, of which there is at least one, and returns how many it
    /// took. A collector that takes several at once can be quicker, but where its batches end may
    /// then depend on the number of threads.
    #[inline(always)]
    fn push_some(&mut self, items: &[Item]) -> usize {
        items.iter().take(1).for_each(|item| self.push(item));
        1
    }

    /// Whether the current batch should be handed over now. About 64 KiB is a good size.
    fn is_full(&self) -> bool;

    /// Whether a batch may go on from one unit into the next. That makes fewer and fuller batches,
    /// but where they end then depends on the timing of the threads.
    fn spans_units(&self) -> bool {
        false
    }

    /// Ends the current batch, which is never empty, and starts a new one.
    fn take(&mut self) -> Self::Batch;
}

/// Where a search puts its results. A `Break` tells the search to return at once.
pub trait Sink<Item> {
    /// Announces the next unit, and tells whether to search it or to skip it.
    fn claim(&mut self) -> ControlFlow<(), bool>;

    /// Takes one result of the unit claimed last.
    fn push(&mut self, item: &Item) -> ControlFlow<()>;

    /// Takes several in turn. Through a `dyn Sink`, that is one indirect call for them all.
    fn push_all(&mut self, items: &[Item]) -> ControlFlow<()> {
        items.iter().try_for_each(|item| self.push(item))
    }
}

/// Runs `search` on this thread, and passes each result to `visit` until it breaks.
pub fn in_sequence<Item, Summary, Stop>(
    search: impl FnOnce(&mut dyn Sink<Item>) -> Summary,
    visit: impl FnMut(&Item) -> ControlFlow<Stop>,
) -> ControlFlow<Stop, Summary> {
    let mut sink = Visitor { visit, stop: None };
    let summary = search(&mut sink);
    sink.stop.map_or(Continue(summary), Break)
}

/// Runs `search` once on each thread of the current rayon pool, and passes the batches to
/// `consume` in search order until it breaks. Returns what each worker's `search` returned.
///
/// Every call of `search` must announce the same units in the same order. Workers wait for each
/// other, so none of the three callbacks may itself wait for work on the same pool.
pub fn in_parallel<Item, C: Collector<Item>, Summary: Send, Stop: Send>(
    search: impl Fn(&mut dyn Sink<Item>) -> Summary + Sync,
    new_collector: impl Fn() -> C + Sync,
    mut consume: impl FnMut(C::Batch) -> ControlFlow<Stop> + Send,
) -> ControlFlow<Stop, Vec<Summary>> {
    let mut stop = None;
    let mut deliver = |batch| consume(batch).map_break(|reason| stop = Some(reason));
    let exchange = Exchange::new(&mut deliver, rayon::current_num_threads());
    let summaries = rayon::broadcast(|pool| {
        let mut worker = Worker::new(&exchange, new_collector(), pool.num_threads());
        let _unblock_others = StopOnPanic(&exchange);
        let summary = search(&mut worker);
        // A break here is already recorded in `stop`.
        let _ = worker.finish();
        summary
    });
    drop(exchange);
    stop.map_or(Continue(summaries), Break)
}

struct Visitor<F, Stop> {
    visit: F,
    stop: Option<Stop>,
}

impl<Item, Stop, F: FnMut(&Item) -> ControlFlow<Stop>> Sink<Item> for Visitor<F, Stop> {
    fn claim(&mut self) -> ControlFlow<(), bool> {
        Continue(true)
    }

    fn push(&mut self, item: &Item) -> ControlFlow<()> {
        (self.visit)(item).map_break(|reason| self.stop = Some(reason))
    }
}
