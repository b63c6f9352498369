//! Ordered parallel delivery, on a search that only counts upwards.

use std::ops::ControlFlow::{self, Break, Continue};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use itertools::Itertools;
use rcmagic::Shard;
use rcmagic::stream::{Collector, Sink, in_parallel, in_sequence};

use crate::{Fives, on_threads};

/// Units of very uneven length, some empty.
fn unit(serial: u64) -> impl Iterator<Item = (u64, u64)> {
    (0..[3, 0, 2000, 5, 1, 0, 37][serial as usize % 7]).map(move |place| (serial, place))
}

/// Searches this many units, and counts the results that it hands over.
fn search(units: u64, made: &AtomicU64, sink: &mut dyn Sink<(u64, u64)>) -> ControlFlow<()> {
    for serial in 0..units {
        if sink.claim()? {
            for item in unit(serial) {
                made.fetch_add(1, Relaxed);
                sink.push(&item)?;
            }
        }
    }
    Continue(())
}

fn run<Stop: Send>(
    threads: usize,
    units: u64,
    made: &AtomicU64,
    consume: impl FnMut(Vec<(u64, u64)>) -> ControlFlow<Stop> + Send,
) -> Option<Stop> {
    let work = || in_parallel(|sink| search(units, made, sink), || Fives(Vec::new()), consume);
    on_threads(threads, work).break_value()
}

#[test]
fn batches_are_the_same_for_any_number_of_threads() {
    for (units, threads) in [0, 1, 60, 1500].into_iter().cartesian_product([1, 2, 7]) {
        let mut batches = Vec::new();
        let stop = run::<()>(threads, units, &AtomicU64::new(0), |batch| {
            batches.push(batch);
            Continue(())
        });
        let units = (0..units).map(|serial| unit(serial).collect_vec()).collect_vec();
        assert_eq!(batches, units.iter().flat_map(|unit| unit.chunks(5)).collect_vec());
        assert_eq!(stop, None);
    }
}

/// Takes up to three results at a time, and fills its batches across units.
struct Greedy(Vec<u64>);

impl Collector<u64> for Greedy {
    type Batch = Vec<u64>;

    fn push(&mut self, &item: &u64) {
        self.0.push(item);
    }

    fn push_some(&mut self, items: &[u64]) -> usize {
        let taken = &items[..items.len().min(3)];
        self.0.extend(taken);
        taken.len()
    }

    fn is_full(&self) -> bool {
        self.0.len() >= 20
    }

    fn spans_units(&self) -> bool {
        true
    }

    fn take(&mut self) -> Vec<u64> {
        std::mem::take(&mut self.0)
    }
}

#[test]
fn results_keep_their_order_in_batches_that_span_short_units() {
    let unit = |serial: u64| (0..serial % 8).map(|place| 8 * serial + place).collect_vec();
    let search = |sink: &mut dyn Sink<u64>| {
        (0..20_000).try_for_each(|serial| match sink.claim()? {
            true => sink.push_all(&unit(serial)),
            false => Continue(()),
        })
    };
    for threads in [1, 2, 7] {
        let mut batches = Vec::new();
        let consume = |batch| {
            batches.push(batch);
            Continue::<()>(())
        };
        assert!(
            on_threads(threads, || in_parallel(search, || Greedy(vec![]), consume)).is_continue()
        );
        assert!(batches.iter().all(|batch| (1..23).contains(&batch.len())));
        assert_eq!(batches.concat(), (0..20_000).flat_map(unit).collect_vec());
    }
}

#[test]
fn a_break_ends_an_endless_search_and_nothing_follows_it() {
    let made = AtomicU64::new(0);
    let visit = |&item: &(u64, u64)| if item.0 == 3 { Break(item) } else { Continue(()) };
    assert_eq!(in_sequence(|sink| search(u64::MAX, &made, sink), visit), Break((3, 0)));
    assert_eq!(made.load(Relaxed), 2004);

    let mut calls = 0;
    let stop = run(4, u64::MAX, &made, |batch| {
        calls += 1;
        visit(&batch[0])
    });
    assert_eq!((stop, calls), (Some((3, 0)), 402));
}

/// The queue takes 64 batches and 16 for each worker, and each worker may hold two more.
#[test]
fn a_slow_reader_holds_the_workers_back() {
    let (made, mut read, mut backlog) = (AtomicU64::new(0), 0, 0);
    run::<()>(4, 100, &made, |batch| {
        if read == 0 {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
        read += batch.len() as u64;
        backlog = backlog.max(made.load(Relaxed) - read);
        Continue(())
    });
    assert_eq!(read, made.load(Relaxed));
    assert!(backlog <= (64 + 4 * 18) * 5, "{backlog}");
}

#[test]
fn a_panic_in_the_reader_leaves_no_worker_waiting() {
    let made = AtomicU64::new(0);
    let work = || run::<()>(4, u64::MAX, &made, |_| std::panic::resume_unwind(Box::new(7_u8)));
    assert_eq!(catch_unwind(AssertUnwindSafe(work)).unwrap_err().downcast_ref(), Some(&7_u8));
}

#[test]
fn each_unit_has_one_shard() {
    let shards = (0..5).map(|index| Shard::new(index, 5).unwrap()).collect_vec();
    for serial in (0..20).chain([u64::MAX]) {
        assert_eq!(shards.iter().filter(|shard| shard.owns(serial)).count(), 1);
        assert!(Shard::default().owns(serial));
    }
    assert_eq!(shards[3].to_string().parse(), Ok(shards[3]));
    assert_eq!([Shard::WHOLE, shards[0]].map(Shard::is_whole), [true, false]);
}
