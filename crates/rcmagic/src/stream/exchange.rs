//! Hands units out to the workers, and brings their batches into order.

use std::collections::VecDeque;
use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How many batches may wait for an older stretch to finish: so many, and more for each worker.
const WAITING_BATCHES: usize = 64;
const WAITING_BATCHES_PER_WORKER: usize = 16;

type Deliver<'a, Batch> = &'a mut (dyn FnMut(Batch) -> ControlFlow<()> + Send);

/// The right to search a stretch of successive units.
pub(super) struct Ticket {
    pub(super) number: u64,
    pub(super) units: Range<u64>,
}

/// What has come of one ticket.
struct Stretch<Batch> {
    batches: VecDeque<Batch>,
    finished: bool,
}

struct Queue<'a, Batch> {
    /// How many units are handed out.
    units: u64,
    /// The number of the ticket of `stretches[0]`.
    oldest: u64,
    /// The tickets handed out and not yet delivered in full.
    stretches: VecDeque<Stretch<Batch>>,
    /// The number of batches in `stretches`.
    waiting: usize,
    /// The workers that wait for `waiting` to fall.
    sleepers: usize,
    /// Absent while a worker is delivering.
    deliver: Option<Deliver<'a, Batch>>,
    stopped: bool,
}

impl<Batch> Queue<'_, Batch> {
    fn next_in_order(&mut self) -> Option<Batch> {
        while let Some(stretch) = self.stretches.front_mut() {
            if let Some(batch) = stretch.batches.pop_front() {
                self.waiting -= 1;
                return Some(batch);
            }
            if !stretch.finished {
                break;
            }
            self.stretches.pop_front();
            self.oldest += 1;
        }
        None
    }
}

pub(super) struct Exchange<'a, Batch> {
    queue: Mutex<Queue<'a, Batch>>,
    drained: Condvar,
    capacity: usize,
}

impl<'a, Batch> Exchange<'a, Batch> {
    pub(super) fn new(deliver: Deliver<'a, Batch>, workers: usize) -> Self {
        let queue = Queue {
            units: 0,
            oldest: 0,
            stretches: VecDeque::new(),
            waiting: 0,
            sleepers: 0,
            deliver: Some(deliver),
            stopped: false,
        };
        let capacity = WAITING_BATCHES + WAITING_BATCHES_PER_WORKER * workers;
        Self { queue: Mutex::new(queue), drained: Condvar::new(), capacity }
    }

    fn lock(&self) -> MutexGuard<'_, Queue<'a, Batch>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A notification is a system call even if nobody waits.
    fn wake(&self, queue: &Queue<'a, Batch>) {
        if queue.sleepers > 0 {
            self.drained.notify_all();
        }
    }

    /// Hands out the first units that no worker has.
    pub(super) fn next_ticket(&self, units: u64) -> Ticket {
        let mut queue = self.lock();
        queue.stretches.push_back(Stretch { batches: VecDeque::new(), finished: false });
        queue.units += units;
        let number = queue.oldest + queue.stretches.len() as u64 - 1;
        Ticket { number, units: queue.units - units..queue.units }
    }

    /// Queues a batch of a ticket, delivers what is ready, and waits while too much is queued.
    pub(super) fn submit(
        &self,
        ticket: u64,
        batch: Option<Batch>,
        finished: bool,
    ) -> ControlFlow<()> {
        let mut queue = self.lock();
        if queue.stopped {
            return Break(());
        }
        queue.waiting += usize::from(batch.is_some());
        let place = (ticket - queue.oldest) as usize;
        queue.stretches[place].batches.extend(batch);
        queue.stretches[place].finished = finished;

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

        // The oldest stretch goes on once its own batches are out, or nothing would ever drain.
        let must_wait = |queue: &mut Queue<'a, Batch>| {
            let holds_up_the_rest =
                !finished && ticket == queue.oldest && queue.stretches[0].batches.is_empty();
            !queue.stopped && queue.waiting >= self.capacity && !holds_up_the_rest
        };
        queue.sleepers += 1;
        queue = self.drained.wait_while(queue, must_wait).unwrap_or_else(PoisonError::into_inner);
        queue.sleepers -= 1;
        if queue.stopped { Break(()) } else { Continue(()) }
    }
}

/// Keeps a panic in a callback from leaving the other workers waiting for ever.
pub(super) struct StopOnPanic<'e, 'a, Batch>(pub(super) &'e Exchange<'a, Batch>);

impl<Batch> Drop for StopOnPanic<'_, '_, Batch> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.lock().stopped = true;
            self.0.drained.notify_all();
        }
    }
}
