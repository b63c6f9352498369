//! Where the batches are cut must not show in the output.

use std::ops::ControlFlow::{Break, Continue};

use feynman::{Collector, Diagram, Generator, Request, Size};
use itertools::Itertools;

use crate::{diagrams, print, request, template};

const SECTION: &str = "<diagram_index> <new_loops><new_partition><new_topology><new_elinks>";

fn expected(diagrams: &[Diagram]) -> String {
    let aspects = |diagram: &Diagram| {
        let graph = diagram.graph();
        [
            graph.loop_count().to_string(),
            graph.valences().into_iter().sorted().join(" "),
            format!("{:?}", diagram.nickel()),
            format!("{:?} {:?}", diagram.nickel(), graph.legs()),
        ]
    };
    let before = [None].into_iter().chain(diagrams.iter().map(|diagram| Some(aspects(diagram))));
    let lines =
        (1..).zip(diagrams.iter().map(aspects).zip(before)).map(|(index, (own, before))| {
            let is_new =
                |i: usize| u8::from(before.as_ref().is_none_or(|before| before[i] != own[i]));
            format!("{index} {}\n", (0..4).map(is_new).join(""))
        });
    lines.collect()
}

fn requests() -> [Request; 3] {
    [
        request(&["W", "A"], &["W", "A"], Size::LoopRange(0..=1)),
        Request::builder(Size::LoopRange(0..=2)).legs(4).valences([3, 4]).build().unwrap(),
        Request::builder(Size::OrderRange(1..=4)).valences([2, 4]).build().unwrap(),
    ]
}

#[test]
fn holes_are_filled_alike_however_the_diagrams_are_dealt() {
    for request in requests() {
        let (all, template) = (diagrams(&request), template(SECTION, request.process()));
        assert_eq!(print(&template, &all), expected(&all));
        for size in [1, 2, 7] {
            let mut collectors = [(); 3].map(|()| template.collector());
            let (mut printer, mut text) = (template.printer(), Vec::new());
            for (number, chunk) in all.chunks(size).enumerate() {
                let collector = &mut collectors[number % 3];
                chunk.iter().for_each(|diagram| collector.push(diagram));
                printer.write_batch(&collector.take(), &mut text).unwrap();
            }
            assert_eq!(String::from_utf8(text).unwrap(), expected(&all));
        }
    }
}

/// The room left for an index is a guess from earlier batches, which fails as the index grows.
#[test]
fn holes_are_filled_in_place_as_in_a_copy() {
    let [_, request, _] = requests();
    let all = diagrams(&request);
    assert!(all.len() > 1000);
    for (section, size) in
        [SECTION, "<diagram_index>;<back><back>"].iter().cartesian_product([1, 7])
    {
        let template = template(section, request.process());
        let mut collectors = [(); 3].map(|()| template.collector());
        let (mut printer, mut text) = (template.printer(), Vec::new());
        for (number, chunk) in all.chunks(size).enumerate() {
            let collector = &mut collectors[number % 3];
            chunk.iter().for_each(|diagram| collector.push(diagram));
            printer.finish_batch(collector.take(), |part| text.extend_from_slice(part)).unwrap();
        }
        assert_eq!(String::from_utf8(text).unwrap(), print(&template, &all));
    }
}

#[test]
fn a_parallel_search_gives_the_same_text() {
    for request in requests() {
        let template = template(SECTION, request.process());
        let (mut printer, mut text) = (template.printer(), Vec::new());
        let flow = Generator::new(&request).in_batches(
            || template.collector(),
            |batch| printer.write_batch(&batch, &mut text).map_or_else(Break, Continue),
        );
        assert!(flow.unwrap().is_continue());
        assert_eq!(String::from_utf8(text).unwrap(), expected(&diagrams(&request)));
    }
}

#[test]
fn a_clone_of_a_printer_goes_on_where_it_was() {
    let [request, ..] = requests();
    let all = diagrams(&request);
    let template = template("<diagram_index><propagator_loop> <field><end>", request.process());
    let (mut printer, mut text) = (template.printer(), Vec::new());
    for diagram in &all {
        printer = printer.clone();
        printer.write(diagram, &mut text).unwrap();
    }
    assert_eq!(String::from_utf8(text).unwrap(), print(&template, &all));
}

#[test]
fn a_batch_can_be_cut_after_any_diagram() {
    let [request, ..] = requests();
    let (all, template) = (diagrams(&request), template(SECTION, request.process()));
    for kept in 0..=6 {
        let mut collector = template.collector();
        all[..5].iter().for_each(|diagram| collector.push(diagram));
        let (mut batch, mut text) = (collector.take(), Vec::new());
        batch.truncate(kept);
        assert_eq!(batch.diagrams(), kept.min(5));
        template.printer().write_batch(&batch, &mut text).unwrap();
        assert_eq!(String::from_utf8(text).unwrap(), expected(&all[..kept.min(5) as usize]));
    }
}
