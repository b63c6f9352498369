//! Graphs as a QGRAF style file prints them.

use std::io::Write;

use anyhow::Result;
use feynman::Diagram;
use feynman::style::{Batch, Template};

use super::limit::Records;
use super::{Listing, Search};
use crate::output::Output;

impl Listing {
    /// Writes a document of all that `search` finds, and returns its totals unless `--limit`
    /// stopped it.
    pub(super) fn styled<S: Search<Diagram>>(
        &mut self,
        search: &S,
        template: &Template,
    ) -> Result<Option<S::Totals>> {
        let mut printer = template.printer();
        self.frame(|out| printer.prologue(out))?;
        let print = |batch: Batch, output: &mut Output| {
            Ok(printer.finish_batch(batch, |text| output.write_all(text))??)
        };
        let totals = self.gather(search, || template.collector(), print)?;
        self.frame(|out| printer.epilogue(out))?;
        Ok(totals)
    }
}

impl Records for Batch {
    fn count(&self) -> u64 {
        self.diagrams()
    }

    fn keep(&mut self, count: u64) {
        self.truncate(count);
    }
}
