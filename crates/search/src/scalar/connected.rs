//! The search for the connected graphs of one profile. It joins the stages.

use std::ops::ControlFlow::{self, Continue};

use diagram::Diagram;
use diagram::parts::bits::members;
use rcmagic::stream::Sink;

use super::endings::minimality::{BatchTest, Workspace};
use super::endings::store::Store;
use super::gate::{Depths, Gate, Share};
use super::graph::partial::Partial;
use super::orderly::ties::Ties;
use super::orderly::writer::{self, Next};
use super::prune::pruner::Pruner;
use super::records::finish::{Factors, Finisher};
use super::rules::Rules;
use super::simd::{self, EndingSet};

/// Puts the graphs of a share into the sink, ascending by Nickel index.
pub(crate) fn search(
    rules: &Rules,
    depths: Depths,
    share: &mut Share,
    sink: &mut dyn Sink<Diagram>,
) -> ControlFlow<()> {
    if rules.is_empty {
        return Continue(());
    }
    let gate = Gate { depths, share, sink };
    let first_stored_row = rules.vertices.saturating_sub(rules.ending_rows);
    let mut stages = Stages {
        rules,
        first_stored_row: first_stored_row.max(gate.last_row_watched(rules.vertices)).max(1),
        pruner: Pruner::new(rules),
        store: Store::new(rules),
        workspace: Workspace::default(),
        finisher: Finisher::new(rules, gate),
    };
    writer::from_start(rules, &mut |graph, ties| stages.visit(graph, ties))
}

struct Stages<'a> {
    rules: &'a Rules,
    /// From this row on, stored endings may stand in for the search.
    first_stored_row: usize,
    pruner: Pruner<'a>,
    store: Store,
    workspace: Workspace,
    finisher: Finisher<'a>,
}

impl Stages<'_> {
    fn visit(&mut self, graph: &Partial, ties: &Ties) -> ControlFlow<(), Next> {
        let rows = graph.finished;
        self.workspace.note_rows(rows);
        if !self.pruner.admits(graph, ties) {
            return Continue(Next::Skip);
        }
        if graph.is_complete() {
            return self.list_complete(graph, ties).map_continue(|()| Next::Skip);
        }
        if !self.finisher.gate.enters(rows)? {
            Continue(Next::Skip)
        } else if rows >= self.first_stored_row && ties.is_exhaustive(rows) {
            self.list_endings(graph, ties)
        } else {
            Continue(Next::Descend)
        }
    }

    /// Lists the graphs that begin with this one, if its endings are stored.
    fn list_endings(&mut self, graph: &Partial, ties: &Ties) -> ControlFlow<(), Next> {
        let Some(batches) = self.store.batches_of(self.rules, &mut self.pruner, graph, ties) else {
            return Continue(Next::Descend);
        };
        for batch in batches {
            self.store.prefetch(batch, graph);
            self.list_batch(graph, ties, batch)?;
        }
        Continue(Next::Skip)
    }

    #[inline(never)]
    fn list_batch(&mut self, graph: &Partial, ties: &Ties, batch: u32) -> ControlFlow<()> {
        let Self { rules, pruner, store, workspace, finisher, .. } = self;
        let (batch, texts, interner) = store.batch(batch);
        simd::prefetch(texts);
        // The endings that leave a bridge between two finished vertices.
        let suspects =
            pruner.open_bridges().iter().fold(0, |all, &sides| all | !batch.joining(sides));
        let endings = batch.endings & !if rules.forbidden.bridges { suspects } else { 0 };
        let verdict = BatchTest { rules, graph, ties, batch, interner, endings }.run(workspace);

        let to_check = if pruner.checks_every_graph() { EndingSet::MAX } else { suspects };
        let one_by_one = match verdict.survivors & to_check {
            0 => finisher.finish_batch(graph, texts, &verdict)?,
            _ => verdict.survivors,
        };
        for number in members(one_by_one) {
            let (ending, index) = (&texts[number], finisher.index());
            index.resize(graph.index.len() + ending.text().len(), 0);
            ending.write_after(&graph.index, index);
            if to_check >> number & 1 == 0
                || pruner.admits_with_ending(index, suspects >> number & 1 == 1)
            {
                finisher.finish(Factors::joined(graph, &verdict, number, ending))?;
            }
        }
        Continue(())
    }

    /// Lists a graph that was written to its last row.
    fn list_complete(&mut self, graph: &Partial, ties: &Ties) -> ControlFlow<()> {
        if !self.pruner.passes_filters(&graph.index) {
            return Continue(());
        }
        self.finisher.index().clone_from(&graph.index);
        let automorphisms = ties.automorphisms(graph.vertices).map(|all| all.count() as u64);
        self.finisher.finish(Factors { automorphisms, lines: graph.line_factor })
    }
}
