//! Runs a tree search on every thread of the current rayon pool, and delivers its results in the
//! order of a single thread, in bounded memory.
//!
//! Every worker walks the top of the same tree and so meets the same subtrees, the *units*, in
//! the same order. It searches only those that it [claims](Sink::claim). No list of units is ever
//! held, and the worker that finishes the oldest unit delivers what is ready.

use std::collections::VecDeque;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How many batches may wait for an older unit to finish: so many, and more for each worker.
const WAITING_BATCHES: usize = 64;
const WAITING_BATCHES_PER_WORKER: usize = 16;

/// Gathers results into batches on a worker thread, so that costly work such as formatting runs
/// in parallel. Each worker has its own collector.
///
/// Batches begin and end at the same results for any number of threads.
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
    let exchange = Exchange {
        queue: Mutex::new(Queue {
            oldest: 0,
            units: VecDeque::new(),
            waiting: 0,
            sleepers: 0,
            deliver: Some(&mut deliver),
            stopped: false,
        }),
        drained: Condvar::new(),
        capacity: WAITING_BATCHES + WAITING_BATCHES_PER_WORKER * rayon::current_num_threads(),
    };
    let summaries = rayon::broadcast(|_| {
        let mut worker = Worker {
            exchange: &exchange,
            collector: new_collector(),
            has_results: false,
            announced: 0,
            ticket: None,
        };
        let _unblock_others = StopOnPanic(&exchange);
        let summary = search(&mut worker);
        // A break here is already recorded in `stop`.
        let _ = worker.finish_unit();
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

type Deliver<'a, Batch> = &'a mut (dyn FnMut(Batch) -> ControlFlow<()> + Send);

struct Unit<Batch> {
    batches: VecDeque<Batch>,
    finished: bool,
}

struct Queue<'a, Batch> {
    /// The serial number of `units[0]`.
    oldest: u64,
    /// The units handed out and not yet delivered in full.
    units: VecDeque<Unit<Batch>>,
    /// The number of batches in `units`.
    waiting: usize,
    /// The workers that wait for `waiting` to fall.
    sleepers: usize,
    /// Absent while a worker is delivering.
    deliver: Option<Deliver<'a, Batch>>,
    stopped: bool,
}

impl<Batch> Queue<'_, Batch> {
    fn next_in_order(&mut self) -> Option<Batch> {
        while let Some(unit) = self.units.front_mut() {
            if let Some(batch) = unit.batches.pop_front() {
                self.waiting -= 1;
                return Some(batch);
            }
            if !unit.finished {
                break;
            }
            self.units.pop_front();
            self.oldest += 1;
        }
        None
    }
}

struct Exchange<'a, Batch> {
    queue: Mutex<Queue<'a, Batch>>,
    drained: Condvar,
    capacity: usize,
}

impl<'a, Batch> Exchange<'a, Batch> {
    fn lock(&self) -> MutexGuard<'_, Queue<'a, Batch>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A notification is a system call even if nobody waits.
    fn wake(&self, queue: &Queue<'a, Batch>) {
        if queue.sleepers > 0 {
            self.drained.notify_all();
        }
    }

    /// Hands out the first unit that no worker has.
    fn next_ticket(&self) -> u64 {
        let mut queue = self.lock();
        queue.units.push_back(Unit { batches: VecDeque::new(), finished: false });
        queue.oldest + queue.units.len() as u64 - 1
    }

    /// Queues a batch of a unit, delivers what is ready, and waits while too much is queued.
    fn submit(&self, ticket: u64, batch: Option<Batch>, finished: bool) -> ControlFlow<()> {
        let mut queue = self.lock();
        if queue.stopped {
            return Break(());
        }
        queue.waiting += usize::from(batch.is_some());
        let place = (ticket - queue.oldest) as usize;
        queue.units[place].batches.extend(batch);
        queue.units[place].finished = finished;

        if let Some(deliver) = queue.deliver.take() {
            let was_at = queue.oldest;
            while !queue.stopped
                && let Some(batch) = queue.next_in_order()
            {
                drop(queue);
                let stopped = deliver(batch).is_break();
                queue = self.lock();
                queue.stopped |= stopped;
                self.wake(&queue);
            }
            queue.deliver = Some(deliver);
            if queue.oldest != was_at {
                self.wake(&queue);
            }
        }

        // The oldest unit goes on once its own batches are out, or nothing would ever drain.
        let must_wait = |queue: &mut Queue<'a, Batch>| {
            let holds_up_the_rest =
                !finished && ticket == queue.oldest && queue.units[0].batches.is_empty();
            !queue.stopped && queue.waiting >= self.capacity && !holds_up_the_rest
        };
        queue.sleepers += 1;
        queue = self.drained.wait_while(queue, must_wait).unwrap_or_else(PoisonError::into_inner);
        queue.sleepers -= 1;
        if queue.stopped { Break(()) } else { Continue(()) }
    }
}

/// Keeps a panic in a callback from leaving the other workers waiting for ever.
struct StopOnPanic<'e, 'a, Batch>(&'e Exchange<'a, Batch>);

impl<Batch> Drop for StopOnPanic<'_, '_, Batch> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.lock().stopped = true;
            self.0.drained.notify_all();
        }
    }
}

struct Worker<'e, 'a, C, Batch> {
    exchange: &'e Exchange<'a, Batch>,
    collector: C,
    has_results: bool,
    /// How many units the search has announced.
    announced: u64,
    /// The unit being searched, or the one that the worker is skipping ahead to.
    ticket: Option<u64>,
}

impl<C, Batch> Worker<'_, '_, C, Batch> {
    fn finish_unit<Item>(&mut self) -> ControlFlow<()>
    where
        C: Collector<Item, Batch = Batch>,
    {
        let Some(ticket) = self.ticket.take() else {
            return Continue(());
        };
        let batch = std::mem::take(&mut self.has_results).then(|| self.collector.take());
        self.exchange.submit(ticket, batch, true)
    }

    /// Call after the collector has got a result.
    #[inline(always)]
    fn hand_over_if_full<Item>(&mut self) -> ControlFlow<()>
    where
        C: Collector<Item, Batch = Batch>,
    {
        self.has_results = true;
        if self.collector.is_full()
            && let Some(ticket) = self.ticket
        {
            self.has_results = false;
            return self.exchange.submit(ticket, Some(self.collector.take()), false);
        }
        Continue(())
    }
}

impl<Item, C: Collector<Item>> Sink<Item> for Worker<'_, '_, C, C::Batch> {
    fn claim(&mut self) -> ControlFlow<(), bool> {
        let serial = self.announced;
        self.announced += 1;
        if self.ticket.is_some_and(|ticket| ticket < serial) {
            self.finish_unit()?;
        }
        let ticket = *self.ticket.get_or_insert_with(|| self.exchange.next_ticket());
        Continue(ticket == serial)
    }

    fn push(&mut self, item: &Item) -> ControlFlow<()> {
        self.collector.push(item);
        self.hand_over_if_full()
    }

    fn push_all(&mut self, mut items: &[Item]) -> ControlFlow<()> {
        while !items.is_empty() {
            items = items.get(self.collector.push_some(items)..).unwrap_or_default();
            self.hand_over_if_full()?;
        }
        Continue(())
    }
}
