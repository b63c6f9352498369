//! The remembered text of the line formats equals a plain rendering by `serde_json` and `csv`.

use diagram::parts::{DiagramParts, Symmetry};
use diagram::{Diagram, Legs, Request, Size};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde::Serialize;

use super::{diagram, document, generated, ring, vacuum};
use crate::record::{Format, Writer};

#[derive(Serialize)]
struct Plain {
    nickel: Option<String>,
    vertices: usize,
    loops: usize,
    connected: bool,
    edges: Vec<[usize; 2]>,
    legs: Vec<usize>,
    symmetry_factor: String,
    weight: String,
    multiplicity: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    total_multiplicity: Option<String>,
}

impl Plain {
    fn of(diagram: &Diagram) -> Self {
        let graph = diagram.graph();
        Self {
            nickel: diagram.nickel().map(str::to_owned),
            vertices: graph.vertex_count(),
            loops: graph.loop_count(),
            connected: graph.is_connected(),
            edges: graph.edges().to_vec(),
            legs: graph.legs().to_vec(),
            symmetry_factor: diagram.symmetry_factor().to_string(),
            weight: diagram.weight().to_string(),
            multiplicity: diagram.multiplicity().to_string(),
            total_multiplicity: diagram.total_multiplicity().map(|total| total.to_string()),
        }
    }

    fn csv(&self) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        let lists = (json(&self.edges), json(&self.legs));
        let sizes = (self.vertices, self.loops, self.connected);
        let factors = (&self.symmetry_factor, &self.weight, &self.multiplicity);
        writer.serialize((&self.nickel, sizes, lists, factors, &self.total_multiplicity)).unwrap();
        String::from_utf8(writer.into_inner().unwrap()).unwrap().trim_end().to_owned()
    }

    fn table_words(&self) -> String {
        let index = match self.nickel.as_deref() {
            None => "(no index)",
            Some("") => "(empty)",
            Some(index) => index,
        };
        let Self { vertices, loops, symmetry_factor, weight, multiplicity, .. } = self;
        let legs = self.legs.iter().join(",");
        let total = self.total_multiplicity.as_deref().unwrap_or_default();
        words(&format!(
            "{index} {vertices} {loops} {legs} {symmetry_factor} {weight} {multiplicity} {total}"
        ))
    }

    fn nickel(&self, legs: Legs) -> String {
        let legs = (legs == Legs::Labelled).then(|| self.legs.iter().join(","));
        let index = self.nickel.as_deref().unwrap_or("?");
        [Some(index), Some(&self.symmetry_factor), legs.as_deref()].iter().flatten().join("\t")
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap()
}

fn words(line: &str) -> String {
    line.split_whitespace().join(" ")
}

/// One writer takes all the diagrams, so what it remembers of each meets the next.
fn check(diagrams: &[Diagram]) {
    let [jsonl, csv, table, nickel] = [Format::Jsonl, Format::Csv, Format::Table, Format::Nickel]
        .map(|format| document(Writer::new(format), diagrams));
    let lines = jsonl.lines().zip_eq(csv.lines().skip(1)).zip_eq(table.lines().skip(1));
    for ((((jsonl, csv), table), nickel), diagram) in lines.zip_eq(nickel.lines()).zip_eq(diagrams)
    {
        let plain = Plain::of(diagram);
        assert_eq!(jsonl, json(&plain));
        assert_eq!(csv, plain.csv());
        assert_eq!(words(table), plain.table_words());
        assert_eq!(nickel, plain.nickel(diagram.legs()));
    }
}

#[test]
fn generated_lists_one_after_another() {
    let builder = Request::builder;
    let requests = [
        builder(Size::Order(7)),
        builder(Size::Order(12)).valences([3]).connected(true),
        builder(Size::Order(4)).valences([1, 2, 3, 4]),
        builder(Size::Loops(2)).valences([3, 4]).legs(3),
        builder(Size::Loops(2)).valences([3, 4]).legs(3).labelling(Legs::Unlabelled),
        builder(Size::Loops(3)).valences([3]).legs(1),
        builder(Size::Order(2)).valences([64]),
        builder(Size::Order(32)).valences([1]),
    ];
    check(&requests.into_iter().flat_map(|r| generated(&r.build().unwrap())).collect_vec());
}

#[test]
fn graphs_at_and_past_the_limits_of_the_scanner() {
    let bouquet_and_leaf = |loops| vacuum(2, &[vec![[0, 0]; loops], vec![[0, 1]]].concat());
    let unusual = [
        vacuum(0, &[]),
        vacuum(3, &[]),
        diagram(1, &[], &[0; 4], Legs::Labelled),
        ring(32),
        ring(33),
        ring(36),
        ring(37),
        vacuum(80, &Vec::from_iter((0..40).map(|pair| [2 * pair, 2 * pair + 1]))),
        bouquet_and_leaf(127),
        bouquet_and_leaf(128),
        vacuum(2, &[[0, 1]; 256]),
        vacuum(1, &[[0, 0]; 2100]),
    ];
    check(&Itertools::intersperse(unusual.into_iter(), ring(3)).collect_vec());
}

#[test]
fn more_factors_than_the_cache_holds() {
    let with = |symmetry| Diagram::indexed(b"111||".into(), Vec::new(), Symmetry::Small(symmetry));
    check(&(1..10_000).chain(1..10).map(with).collect_vec());
}

fn any_diagram() -> impl Strategy<Value = Diagram> {
    let parts =
        |size| (Just(size), vec([0..size, 0..size], 0..14), vec(0..size, 0..4), any::<bool>());
    (1..13_usize).prop_flat_map(parts).prop_map(|(vertices, edges, legs, labelled)| {
        diagram(vertices, &edges, &legs, if labelled { Legs::Labelled } else { Legs::Unlabelled })
    })
}

proptest! {
    #![proptest_config(Config { cases: 64, rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn any_graphs_in_any_order(diagrams in vec(any_diagram(), 0..30)) {
        check(&diagrams);
    }
}

#[test]
fn lines_written_together_are_those_written_one_by_one() {
    let of = |request: diagram::RequestBuilder| super::generated(&request.build().unwrap());
    let order = |order| diagram::Request::builder(diagram::Size::Order(order));
    // Indices of each length that is copied in its own way, factors past a machine word, a graph
    // with no index, and labelled legs.
    let rings = [3, 9, 10, 16, 17, 30, 36, 40].map(|vertices| vec![super::ring(vertices); 2]);
    let all = [
        of(order(7)),
        rings.concat(),
        vec![super::vacuum(1, &[[0, 0]; 30]); 2],
        of(order(3).legs(2)),
        of(order(3).legs(2).labelling(diagram::Legs::Unlabelled)),
    ]
    .concat();
    for format in [Format::Nickel, Format::Jsonl] {
        for size in [1, 2, 3, 64] {
            let (mut writer, mut out) = (Writer::new(format), Vec::new());
            all.chunks(size).for_each(|chunk| writer.write_all(chunk, &mut out).unwrap());
            assert!(out == super::document(Writer::new(format), &all).as_bytes());
        }
    }
}
