//! One thread's part in a parallel search.
//!
//! Taking a ticket and handing a batch over moves the queue and the consumer's state to this core,
//! which takes some microseconds. So where units take little longer than that, a worker claims a
//! *stretch* of several in a row.

use std::ops::ControlFlow::{self, Continue};
use std::time::{Duration, Instant};

use super::exchange::{Exchange, Ticket};
use super::{Collector, Sink};

/// A stretch of units is made longer if it took less than this, and shorter if four times as long.
const SHORT_STRETCH: Duration = Duration::from_micros(150);
const MAX_STRETCH: u64 = 16;
/// The next units may be large, and a short search has few. So a stretch may grow by one unit only
/// after each worker has had so many more.
const UNITS_PER_STRETCH: u64 = 32;

pub(super) struct Worker<'e, 'a, C, Batch> {
    exchange: &'e Exchange<'a, Batch>,
    workers: u64,
    collector: C,
    has_results: bool,
    /// How many units the search has announced.
    announced: u64,
    /// The units being searched, or those that the worker is skipping ahead to.
    ticket: Option<Ticket>,
    /// When the last ticket was taken, and for how many units.
    taken: Instant,
    stretch: u64,
}

impl<'e, 'a, C, Batch> Worker<'e, 'a, C, Batch> {
    pub(super) fn new(exchange: &'e Exchange<'a, Batch>, collector: C, workers: usize) -> Self {
        Self {
            exchange,
            workers: workers as u64,
            collector,
            has_results: false,
            announced: 0,
            ticket: None,
            taken: Instant::now(),
            stretch: 1,
        }
    }

    /// Gives the ticket back, with all that has come of it.
    pub(super) fn finish<Item>(&mut self) -> ControlFlow<()>
    where
        C: Collector<Item, Batch = Batch>,
    {
        let flow = self.hand_over(true);
        self.ticket = None;
        flow
    }

    fn hand_over<Item>(&mut self, is_finished: bool) -> ControlFlow<()>
    where
        C: Collector<Item, Batch = Batch>,
    {
        let Some(ticket) = &self.ticket else { return Continue(()) };
        let batch = std::mem::take(&mut self.has_results).then(|| self.collector.take());
        self.exchange.submit(ticket.number, batch, is_finished)
    }

    /// Call after the collector has got a result.
    #[inline(always)]
    fn hand_over_if_full<Item>(&mut self) -> ControlFlow<()>
    where
        C: Collector<Item, Batch = Batch>,
    {
        self.has_results = true;
        if self.collector.is_full() { self.hand_over(false) } else { Continue(()) }
    }

    fn next_ticket(&mut self) -> Ticket {
        if self.workers > 1 {
            let before = std::mem::replace(&mut self.taken, Instant::now());
            let wanted = match self.taken - before {
                took if took < SHORT_STRETCH => 2 * self.stretch,
                took if took < 4 * SHORT_STRETCH => self.stretch,
                _ => self.stretch / 2,
            };
            let most = 1 + self.announced / (UNITS_PER_STRETCH * self.workers);
            self.stretch = wanted.clamp(1, most.min(MAX_STRETCH));
        }
        self.exchange.next_ticket(self.stretch)
    }
}

impl<Item, C: Collector<Item>> Sink<Item> for Worker<'_, '_, C, C::Batch> {
    fn claim(&mut self) -> ControlFlow<(), bool> {
        let unit = self.announced;
        self.announced += 1;
        if self.ticket.as_ref().is_none_or(|ticket| ticket.units.end <= unit) {
            self.finish()?;
            self.ticket = Some(self.next_ticket());
        } else if self.has_results && !self.collector.spans_units() {
            self.hand_over(false)?;
        }
        Continue(self.ticket.as_ref().is_some_and(|ticket| ticket.units.contains(&unit)))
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
