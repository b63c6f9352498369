//! Records that are not graphs: classes of matrices, and rows of ready cells.

use std::fmt::Display;

use anyhow::Result;
use feynman::record::{ClassWriter, Columns, Kind};
use itertools::Itertools;
use rcmagic::{Class, Shape};

use super::{Listing, Search};
use crate::args::Plain;

/// How many rows are held back to find the widths of a table's columns.
const ROWS_TO_FIT: usize = 64;

impl Listing {
    /// Writes a document with a record for each item. An empty cell is a field that the record
    /// lacks.
    pub fn rows<T>(
        &mut self,
        format: Plain,
        names: &[(&'static str, Kind)],
        mut items: impl Iterator<Item = Result<T>>,
        cells: impl Fn(&T) -> Vec<String>,
    ) -> Result<()> {
        let held = if format == Plain::Table { ROWS_TO_FIT } else { 0 };
        let first: Vec<_> = items.by_ref().take(held).try_collect()?;
        let mut columns = Columns::new(format, names.iter().map(|&(name, kind)| (name, kind, 0)))?;
        first.iter().for_each(|item| columns.fit(&cells(item)));
        self.frame(|out| columns.header(out))?;
        for item in first.into_iter().map(Ok).chain(items) {
            let item = item?;
            self.push(|out| {
                columns.write(&cells(&item), out);
                Ok(())
            })?;
        }
        self.frame(|out| columns.footer(out))
    }

    /// Writes a document of all that `search` finds, and returns its totals unless `--limit`
    /// stopped it.
    pub fn classes<S: Search<Class>>(
        &mut self,
        search: &S,
        format: Plain,
        shape: Shape,
    ) -> Result<Option<S::Totals>> {
        let writer = ClassWriter::new(format, shape)?;
        self.frame(|out| writer.header(out))?;
        let mut batches = writer.for_batches();
        let totals = self.search(search, format, move |classes, out| {
            classes.iter().for_each(|class| batches.write(class, out));
            Ok(())
        })?;
        self.frame(|out| writer.footer(out))?;
        Ok(totals)
    }

    /// Writes a document of classes that come one by one. A table is fitted to the first.
    pub fn classes_in_turn(
        &mut self,
        format: Plain,
        mut classes: impl Iterator<Item = Result<Class>>,
    ) -> Result<()> {
        let first = classes.next().transpose()?;
        let mut writer = match &first {
            Some(class) => ClassWriter::fitted_to(format, class),
            None => ClassWriter::new(format, Shape::square(0, 0)?),
        }?;
        self.frame(|out| writer.header(out))?;
        for class in first.into_iter().map(Ok).chain(classes) {
            let class = class?;
            self.push(|out| {
                writer.write(&class, out);
                Ok(())
            })?;
        }
        self.frame(|out| writer.footer(out))
    }
}

/// A JSON list.
pub fn list(items: impl IntoIterator<Item: Display>) -> String {
    format!("[{}]", items.into_iter().format(","))
}
