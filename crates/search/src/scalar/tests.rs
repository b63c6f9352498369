//! Tests that reach into the search: each shortcut gives what the search gives without it.

mod brute_force;
mod pruning;
mod shards;

use std::ops::ControlFlow::{self, Continue};

use diagram::parts::order::Order;
use diagram::parts::{index_of, nickel, profiles};
use diagram::{Diagram, Filter, Legs, Request, RequestBuilder, Size};
use rcmagic::{Shard, stream};

use super::list_with;
use super::orderly::backtrack;
use super::rules::{Rules, Tuning};
use super::simd::Simd;
use crate::Cancel;

fn list_shard(tuning: Tuning, request: &Request, shard: Shard) -> Vec<Diagram> {
    let mut all = Vec::new();
    let search = |sink: &mut dyn stream::Sink<Diagram>| {
        list_with(tuning, request, shard, &Cancel::new(), sink)
    };
    let _: ControlFlow<(), _> = stream::in_sequence(search, |diagram| {
        all.push(diagram.clone());
        Continue(())
    });
    all
}

fn list(tuning: Tuning, request: &Request) -> Vec<Diagram> {
    list_shard(tuning, request, Shard::WHOLE)
}

fn order(order: usize, valences: &[usize]) -> RequestBuilder {
    Request::builder(Size::Order(order)).valences(valences.to_vec())
}

fn unlabelled(request: RequestBuilder, legs: usize) -> RequestBuilder {
    request.connected(true).legs(legs).labelling(Legs::Unlabelled)
}

/// Requests large enough for endings to be stored, and of every kind of row.
fn requests() -> Vec<Request> {
    let requests = [
        order(10, &[4]),
        order(14, &[3]),
        order(8, &[5]),
        order(7, &[6]),
        order(6, &[7]),
        order(7, &[3, 4, 5]),
        order(9, &[1, 2, 4]),
        order(7, &[4]).legs(4),
        unlabelled(order(9, &[4]), 4).filters([Filter::OnePi, Filter::NoSnail]),
        unlabelled(order(7, &[3, 4]), 3),
        unlabelled(order(18, &[3]), 18),
        unlabelled(order(12, &[4]), 24),
    ];
    requests.into_iter().map(|request| request.build().unwrap()).collect()
}

fn check_equal_to_fastest(tuning: Tuning) {
    for request in requests() {
        let fastest = list(Tuning::fastest(), &request);
        assert!(fastest.len() > 1000, "{request:?}");
        assert!(fastest == list(tuning, &request), "{request:?}");
    }
}

#[test]
fn the_portable_kernel_equals_the_detected_one() {
    check_equal_to_fastest(Tuning { simd: Simd::Portable, ..Tuning::fastest() });
}

#[test]
fn tables_and_keys_agree() {
    let fastest = Tuning::fastest();
    check_equal_to_fastest(Tuning { tables: !fastest.tables, ..fastest });
}

#[test]
fn stored_endings_equal_searched_ones() {
    check_equal_to_fastest(Tuning { store_bytes: None, ..Tuning::fastest() });
}

#[test]
fn a_group_too_large_to_list_is_still_exact() {
    // The star with twelve rays is the only graph, and its group permutes the rays.
    let request = Request::builder(Size::Vertices(vec![(1, 12), (12, 1)])).connected(true);
    let stars = list(Tuning::fastest(), &request.build().unwrap());
    let factors: Vec<_> = stars.iter().map(Diagram::symmetry_factor).collect();
    assert_eq!(factors, [(1..=12_u32).product::<u32>().into()]);
}

#[test]
fn a_store_that_is_emptied_again_and_again_loses_nothing() {
    // There is room for a few frontiers, and each of these requests has hundreds.
    check_equal_to_fastest(Tuning { store_bytes: Some(20_000), patience: 1, ..Tuning::fastest() });
}

#[test]
fn backtracking_equals_the_kept_ties() {
    let requests =
        [order(8, &[4]), order(12, &[3]), order(8, &[1, 2, 5]), order(5, &[3, 4]).legs(3)];
    for request in requests.map(|request| request.build().unwrap()) {
        let expected = list(Tuning::fastest(), &request);
        for steps_before_nauty in [0, usize::MAX / 2] {
            let tuning = Tuning { max_ties: 1, steps_before_nauty, ..Tuning::fastest() };
            assert!(list(tuning, &request) == expected, "{request:?}");
        }
    }
}

#[test]
fn backtracking_agrees_with_inspect_on_a_huge_group() {
    // A hub with a self-loop and nine arms. Eight are alike, so that the ties cannot all be kept,
    // and the longer one may come anywhere among them.
    let request = Request::builder(Size::Vertices(vec![(1, 9), (2, 10), (11, 1)])).build().unwrap();
    let profile = profiles(&request).next().unwrap();
    let rules = Rules::new(&request, profile, Tuning::fastest(), &Cancel::new());
    let verdicts = [0, 4, 7, 8].map(|place| {
        let tips = format!("{}J{}", "|".repeat(place), "|".repeat(10 - place));
        let index = format!("0123456789|A|B|C|D|E|F|G|H|I|{tips}").into_bytes();
        let group = backtrack::automorphisms(&rules, &index).continue_value().unwrap();
        assert_eq!(group.is_some(), index_of(&nickel::decode(&index)).unwrap() == index, "{place}");
        group.map(|order| order.to_big())
    });
    // An empty row is least, so the row `J` comes as late as it can. The group is then 8!.
    assert_eq!(verdicts, [None, None, None, Some(40_320_u32.into())]);
}

#[test]
fn a_cancelled_search_stops_although_it_finds_nothing() {
    struct CancelAtFirstUnit(Cancel);
    impl stream::Sink<Diagram> for CancelAtFirstUnit {
        fn claim(&mut self) -> ControlFlow<(), bool> {
            self.0.cancel();
            Continue(true)
        }

        fn push(&mut self, _: &Diagram) -> ControlFlow<()> {
            panic!("the search went on")
        }
    }
    let (request, cancel) = (order(20, &[4]).build().unwrap(), Cancel::new());
    let sink = &mut CancelAtFirstUnit(cancel.clone());
    assert!(super::list(&request, Shard::WHOLE, &cancel, sink).is_break());
}

#[test]
fn records_ascend_by_their_keys() {
    let requests = [
        Request::builder(Size::Order(7)),
        Request::builder(Size::OrderRange(0..=6)).valences([1, 2, 3, 4]),
        Request::builder(Size::LoopRange(0..=2)).valences([3, 4, 6]).legs(4),
    ];
    for request in requests.map(|request| request.build().unwrap()) {
        let order = Order::of(&request);
        let all = list(Tuning::fastest(), &request);
        let keys: Vec<_> = all.iter().map(|diagram| order.key(diagram).unwrap()).collect();
        assert!(keys.len() > 100 && keys.is_sorted_by(|a, b| a < b), "{request:?}");
    }
}
