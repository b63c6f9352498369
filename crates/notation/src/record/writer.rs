//! Appends the records of diagrams to a buffer.

use diagram::parts::formula::SmallOnFactor;
use diagram::{Diagram, Process, Request};

use super::cache::Cache;
use super::cell::{Commas, JSON_FOOTER, JSON_HEADER, Kind, Style};
use super::contents::Contents;
use super::export::{Record, dot, feyngen, form, nickel, pysecdec};
use super::field::{self, Entry, Field};
use super::line::Line;
use super::momenta::MomentaCache;
use super::names::Names;
use super::table::Table;
use super::topology::Topology;
use super::value::put;
use super::{Extras, Format, RecordError, assignment, on_factor};

/// Writes diagrams in one format. It remembers text that records share, so each thread needs its
/// own: see [`for_batches`](Self::for_batches).
#[derive(Clone, Debug)]
pub struct Writer {
    format: Format,
    contents: Contents,
    table: Table,
    commas: Commas,
    bare_lines: nickel::BareLines,
    cache: Cache,
    names: Names,
    topology: Topology,
    momenta: MomentaCache,
}

impl Writer {
    /// A writer of the fields that follow from a diagram.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            contents: Contents::default(),
            table: Table::default(),
            commas: Commas::of(format),
            bare_lines: nickel::BareLines::default(),
            cache: Cache::default(),
            names: Names::default(),
            topology: Topology::default(),
            momenta: MomentaCache::default(),
        }
    }

    /// Adds `on_factor`, in the formats that [hold it](Format::holds_on_factor).
    #[must_use]
    pub fn with_on_factor(self, wanted: bool) -> Self {
        let is_held = self.format.holds_on_factor();
        self.with_field(Field::OnFactor, wanted && is_held)
    }

    /// Adds `coefficient`, from [`Extras::coefficient`]. In the sums of FORM and feyngen it
    /// replaces the weight. `nickel` has no place for it.
    #[must_use]
    pub fn with_coefficient(self, wanted: bool) -> Self {
        self.with_field(Field::Coefficient, wanted)
    }

    /// Adds `filters`, from [`Extras::filters`]. `nickel`, FORM and feyngen have no place for it.
    #[must_use]
    pub fn with_filters(self, wanted: bool) -> Self {
        self.with_field(Field::Filters, wanted)
    }

    fn with_field(mut self, field: Field, wanted: bool) -> Self {
        let fields = &mut self.contents.extra_fields;
        fields.retain(|&other| other != field);
        fields.extend((wanted && self.format != Format::Nickel).then_some(field));
        fields.sort_unstable();
        self
    }

    /// Adds [`momenta`](Diagram::momenta). A format that does not
    /// [hold them](Format::holds_momenta) gives an error.
    #[must_use]
    pub fn with_momenta(mut self, wanted: bool) -> Self {
        self.contents.has_momenta = wanted;
        self
    }

    /// Gives a table or CSV the columns `labels` and `leg_labels`. Other formats need no warning.
    #[must_use]
    pub fn with_labels(mut self, wanted: bool) -> Self {
        (self.contents.has_labels, self.table.has_labels) = (wanted, wanted);
        self
    }

    /// Fits the header to the diagrams of a request: to its model, to whether its legs are
    /// labelled, and in a table to the widest values.
    #[must_use]
    pub fn fitted_to_request(mut self, request: &Request) -> Self {
        self.contents.fit_request(request);
        if self.format == Format::Table {
            self.table.fit_request(request);
            self.cache = Cache::default();
        }
        self
    }

    /// Fits the header to these diagrams and their labels, as
    /// [`fitted_to_request`](Self::fitted_to_request) does. In a table, a wider value is written
    /// whole, and shifts the rest of its row.
    #[must_use]
    pub fn fitted_to<'a>(mut self, diagrams: impl IntoIterator<Item = &'a Diagram>) -> Self {
        for diagram in diagrams {
            self.contents.fit(diagram);
            if self.format == Format::Table {
                self.table.fit(diagram);
            }
        }
        self.table.has_labels = self.contents.has_labels;
        self.cache = Cache::default();
        self
    }

    /// Whether the format has a place for all that the writer has been told to expect. This lets
    /// a program refuse before it starts a search.
    pub fn check(&self) -> Result<(), RecordError> {
        self.contents.check(self.format)
    }

    /// A copy whose records may stand anywhere in the document, so that threads can format
    /// batches to be joined in order. The first of them must go through [`Format::trim_first`].
    /// In every format but [`Format::Json`], a clone does as well.
    #[must_use]
    pub fn for_batches(&self) -> Self {
        Self { commas: self.commas.anywhere(), ..self.clone() }
    }

    /// Appends what comes before the first record.
    pub fn header(&self, out: &mut Vec<u8>) {
        let line = |style| Line { style, table: &self.table };
        match self.format {
            Format::Table => line(Style::Table).put_header(self.contents.fields(), out),
            Format::Csv => line(Style::Csv).put_header(self.contents.fields(), out),
            Format::Json => put(out, [JSON_HEADER]),
            Format::Mathematica => put(out, ["Most[{\n"]),
            Format::Form => {
                form::put_header(self.contents.process.as_ref().map(Process::model), out)
            }
            Format::Feyngen => put(out, [feyngen::header(self.contents.legs)]),
            Format::PySecDec => put(out, [pysecdec::HEADER]),
            Format::Jsonl | Format::Nickel | Format::Dot => {}
        }
    }

    /// Appends what comes after the last record. An empty sum has to be written as 0.
    pub fn footer(&self, is_empty: bool, out: &mut Vec<u8>) {
        let footer = match self.format {
            Format::Json => JSON_FOOTER,
            // Every record ends in a comma, so the list ends in a dummy, which `Most` drops.
            Format::Mathematica => "Null}]\n",
            Format::Form | Format::Feyngen if is_empty => "0;\n",
            Format::Form | Format::Feyngen => ";\n",
            Format::PySecDec => pysecdec::FOOTER,
            _ => "",
        };
        put(out, [footer]);
    }

    /// Appends the record of a diagram, or nothing if there is an error.
    #[inline]
    pub fn write(&mut self, diagram: &Diagram, out: &mut Vec<u8>) -> Result<(), RecordError> {
        if self.format == Format::Nickel && !self.has_further_cells(diagram) {
            nickel::put_start(diagram, out);
            out.push(b'\n');
            return Ok(());
        }
        self.write_with(diagram, Extras::default(), out)
    }

    /// Appends the records of some diagrams, up to the first error. In the format `nickel`, this is
    /// quicker than writing each.
    #[inline]
    pub fn write_all(
        &mut self,
        diagrams: &[Diagram],
        out: &mut Vec<u8>,
    ) -> Result<(), RecordError> {
        let may_be_bare =
            diagrams.len() > 1 && self.format == Format::Nickel && !self.contents.has_momenta;
        let written = if may_be_bare { self.bare_lines.put(diagrams, out) } else { 0 };
        diagrams[written..].iter().try_for_each(|diagram| self.write(diagram, out))
    }

    /// Like [`write`](Self::write), with values for the extra fields.
    pub fn write_with(
        &mut self,
        diagram: &Diagram,
        extras: Extras<'_>,
        out: &mut Vec<u8>,
    ) -> Result<(), RecordError> {
        self.contents.admit(self.format, diagram)?;
        let fields = &self.contents.extra_fields[..];
        let is_quick = fields == [Field::OnFactor] && self.format.style().is_some();
        let on_factor = if is_quick { on_factor::small(diagram) } else { None };
        let mut entries = Vec::new();
        for &field in fields.iter().filter(|_| on_factor.is_none()) {
            let value = match field {
                Field::Coefficient => extras.coefficient_value(),
                Field::Filters => extras.filters_value(),
                _ => on_factor::value(self.format, diagram)?,
            };
            entries.push((field, value));
        }
        let last = (&entries[..], on_factor.as_ref());
        // Each style gets a copy of `put_line` in which its separators are constants.
        match self.format {
            Format::Table => self.put_line::<{ Style::Table as usize }>(diagram, last, out),
            Format::Jsonl => self.put_line::<{ Style::Jsonl as usize }>(diagram, last, out),
            Format::Json => self.put_line::<{ Style::Json as usize }>(diagram, last, out),
            Format::Csv => self.put_line::<{ Style::Csv as usize }>(diagram, last, out),
            Format::Mathematica => self.put_line::<{ Style::Wolfram as usize }>(diagram, last, out),
            Format::Nickel => self.put_line::<{ Style::Tabbed as usize }>(diagram, last, out),
            Format::Dot => self.export(dot::put_graph, diagram, &entries, out),
            Format::Form => self.export(form::put_term, diagram, &entries, out),
            Format::Feyngen => feyngen::put_term(diagram, &entries, out)?,
            Format::PySecDec => pysecdec::put_dictionary(diagram, entries, out),
        }
        Ok(())
    }

    /// Whether the record has a model's fields, momenta or labels.
    #[inline]
    fn has_further_cells(&self, diagram: &Diagram) -> bool {
        diagram.assignment().is_some() || self.contents.has_momenta || diagram.labels().is_some()
    }

    /// The extra fields come last, either as entries or, if it is alone, as a small O(N) factor.
    #[inline(never)]
    fn put_line<const STYLE: usize>(
        &mut self,
        diagram: &Diagram,
        (extras, on_factor): (&[Entry], Option<&SmallOnFactor>),
        out: &mut Vec<u8>,
    ) {
        let style = Style::ALL[STYLE];
        let line = Line { style, table: &self.table };
        self.commas.put(out);
        if style == Style::Tabbed {
            nickel::put_start(diagram, out);
        } else if self.cache.put_core(line, diagram, out).is_none() {
            line.put_all(field::core(diagram), out);
        }
        if let Some(assignment) = diagram.assignment() {
            assignment::put_assignment(line, &mut self.names, assignment, out);
        }
        if self.contents.has_momenta {
            let (cache, syntax) = (&mut self.momenta, line.syntax());
            line.put_list(Field::Momenta, Kind::List, out, |out| cache.put(diagram, syntax, out));
        }
        if self.contents.has_labels || diagram.labels().is_some() {
            line.put_all(field::labels(diagram), out);
        }
        if !extras.is_empty() {
            line.put_all(extras.iter().cloned(), out);
        }
        if let Some(factor) = on_factor {
            on_factor::put_small(line, factor, out);
        }
        style.put_end(out);
    }

    fn export(
        &mut self,
        put_record: fn(Record<'_>, &mut Names, &mut Vec<u8>),
        diagram: &Diagram,
        extras: &[Entry],
        out: &mut Vec<u8>,
    ) {
        self.topology.update(diagram);
        if self.contents.has_momenta {
            self.topology.route();
        }
        let topology = &self.topology;
        let momenta = self.contents.has_momenta.then_some(&topology.momenta);
        put_record(Record { diagram, topology, momenta, extras }, &mut self.names, out);
    }
}
