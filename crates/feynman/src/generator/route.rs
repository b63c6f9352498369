//! The two routes behind one interface: each lists into a sink, or only counts.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::{Mutex, OnceLock, PoisonError};

use diagram::Diagram;
use diagram::parts::{DiagramParts, Tally};
use rcmagic::stream::{self, Collector, Sink};
use search::{Search, SearchError};

/// A route that is ready to run. All threads share one.
pub(super) enum Route<'a> {
    Direct(Box<Search<'a>>),
    /// The ℵ route knows no graph's factor before it has seen every square, so it has run already.
    Aleph(Vec<Diagram>),
}

impl Route<'_> {
    /// Lists this thread's share, and tallies it. The caller knows whether it was stopped.
    pub(super) fn list(&self, sink: &mut dyn Sink<Diagram>) -> Tally {
        let mut tallied = Tallied { sink, tally: Tally::default() };
        let _ = match self {
            Self::Direct(search) => search.list(&mut tallied),
            Self::Aleph(diagrams) => replay(diagrams, &mut tallied),
        };
        tallied.tally
    }

    /// The tally of each thread of the current rayon pool. A cancelled thread has none.
    pub(super) fn count(
        &self,
        mut progress: impl FnMut(u128) + Send,
    ) -> Result<Vec<Tally>, SearchError> {
        match self {
            Self::Direct(search) => count_in_parallel(search, progress),
            Self::Aleph(diagrams) => {
                let mut tally = Tally::default();
                diagrams.iter().for_each(|diagram| tally.add(&diagram.parts().symmetry));
                progress(tally.count());
                Ok(vec![tally])
            }
        }
    }
}

fn replay(diagrams: &[Diagram], sink: &mut dyn Sink<Diagram>) -> ControlFlow<()> {
    if sink.claim()? {
        diagrams.iter().try_for_each(|diagram| sink.push(diagram))?;
    }
    Continue(())
}

fn count_in_parallel(
    search: &Search,
    progress: impl FnMut(u128) + Send,
) -> Result<Vec<Tally>, SearchError> {
    let (progress, failure) = (Mutex::new(progress), OnceLock::new());
    let count = |units: &mut dyn Sink<u128>| match search.count(&mut Reporter {
        units,
        progress: &progress,
        failure: &failure,
    }) {
        Ok(flow) => flow.continue_value(),
        Err(error) => {
            failure.get_or_init(|| error);
            None
        }
    };
    let flow: ControlFlow<(), _> = stream::in_parallel(count, || NoBatches, Continue);
    let tallies = flow.continue_value().into_iter().flatten().flatten();
    failure.into_inner().map_or(Ok(tallies.collect()), Err)
}

/// Counts diagrams on their way to a sink.
struct Tallied<'a> {
    sink: &'a mut dyn Sink<Diagram>,
    tally: Tally,
}

impl Sink<Diagram> for Tallied<'_> {
    fn claim(&mut self) -> ControlFlow<(), bool> {
        self.sink.claim()
    }

    fn push(&mut self, diagram: &Diagram) -> ControlFlow<()> {
        self.tally.add(&diagram.parts().symmetry);
        self.sink.push(diagram)
    }

    fn push_all(&mut self, diagrams: &[Diagram]) -> ControlFlow<()> {
        diagrams.iter().for_each(|diagram| self.tally.add(&diagram.parts().symmetry));
        self.sink.push_all(diagrams)
    }
}

/// Reports numbers found at once. They need no order, so no thread ever waits for a slower one.
struct Reporter<'a, F> {
    /// Only shares the units of work among the threads.
    units: &'a mut dyn Sink<u128>,
    progress: &'a Mutex<F>,
    /// The first error of any thread, which stops the others.
    failure: &'a OnceLock<SearchError>,
}

impl<F: FnMut(u128)> Sink<u128> for Reporter<'_, F> {
    fn claim(&mut self) -> ControlFlow<(), bool> {
        if self.failure.get().is_some() { Break(()) } else { self.units.claim() }
    }

    fn push(&mut self, &found: &u128) -> ControlFlow<()> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)(found);
        if self.failure.get().is_some() { Break(()) } else { Continue(()) }
    }
}

/// The collector of a run whose results go through a [`Reporter`] instead.
struct NoBatches;

impl Collector<u128> for NoBatches {
    type Batch = ();

    fn push(&mut self, _: &u128) {}

    fn is_full(&self) -> bool {
        false
    }

    fn take(&mut self) {}
}
