//! The one way out for graphs, whatever command has them and whatever their format.

use anyhow::{Context, Result, bail};
use feynman::archive::Run;
use feynman::record::{self, Extras, Writer};
use feynman::style::Template;
use feynman::{Diagram, Generator, Totals};

use super::drawing::Drawing;
use super::{Fields, Listing, Notes, Search, Summary};
use crate::args::{Format, OutputArgs};
use crate::report::{Answer, Report};

const NOT_A_RUN: &str =
    "an .rcf file holds a run of `graphs` or `squares`; choose another --format";

pub struct GraphListing {
    pub listing: Listing,
    document: Document,
}

enum Document {
    Text(record::Format, Box<Writer>),
    Styled(Template),
    Drawing(Box<Drawing>),
    Archive(Box<Run>),
}

impl GraphListing {
    pub fn open(args: &OutputArgs, format: Format, fields: Fields, report: Report) -> Result<Self> {
        let format = if args.count && format != Format::Archive { Format::TABLE } else { format };
        let document = match (fields.style, format) {
            (Some(template), _) if !args.count => Document::Styled(template.clone()),
            (_, Format::Text(format)) => Document::Text(format, Box::new(fields.writer(format)?)),
            (_, Format::Drawing(format)) => {
                Document::Drawing(Box::new(Drawing::new(format, fields, report)?))
            }
            (_, Format::Archive) => {
                Document::Archive(Box::new(fields.run.context(NOT_A_RUN)?.clone()))
            }
        };
        let mut listing = Listing::open(args, report)?;
        if let Document::Text(_, writer) = &document {
            listing.frame(|out| writer.header(out))?;
        }
        Ok(Self { listing, document })
    }

    pub fn push(&mut self, diagram: &Diagram, notes: Notes) -> Result<()> {
        self.document.push(diagram, notes, &mut self.listing)
    }

    /// Writes or counts all that the generator finds, and returns its totals unless `--limit`
    /// stopped it.
    pub fn generate(&mut self, generator: &Generator) -> Result<Option<Totals>> {
        let is_stored = matches!(self.document, Document::Archive(_));
        if self.listing.only_counts && self.listing.limit.is_none() && !is_stored {
            return self.listing.count(generator).map(Some);
        }
        self.search(generator)
    }

    /// Writes all that `search` finds, and returns its totals unless `--limit` stopped it.
    pub fn search<S: Search<Diagram>>(&mut self, search: &S) -> Result<Option<S::Totals>> {
        match &mut self.document {
            Document::Text(format, writer) => {
                let mut writer = writer.for_batches();
                let encode =
                    move |diagrams: &[_], out: &mut _| Ok(writer.write_all(diagrams, out)?);
                self.listing.search(search, *format, encode)
            }
            Document::Styled(template) => self.listing.styled(search, template),
            Document::Archive(run) => self.listing.store(search, run),
            Document::Drawing(drawing) => self.listing.draw(search, drawing),
        }
    }

    pub fn finish(mut self, summary: Summary) -> Result<Answer> {
        let is_empty = self.listing.records() == 0;
        match self.document {
            Document::Text(_, writer) => self.listing.frame(|out| writer.footer(is_empty, out))?,
            Document::Drawing(drawing) => {
                self.listing.progress().working("drawing");
                self.listing.write(|out| drawing.write(out))?;
            }
            Document::Styled(_) | Document::Archive(_) => {}
        }
        self.listing.finish(summary)
    }
}

impl Document {
    fn push(&mut self, diagram: &Diagram, notes: Notes, listing: &mut Listing) -> Result<()> {
        match self {
            Self::Text(_, writer) => {
                let extras =
                    notes.coefficient.into_iter().fold(Extras::default(), Extras::coefficient);
                let extras = notes.filters.into_iter().fold(extras, Extras::filters);
                listing.push(|out| Ok(writer.write_with(diagram, extras, out)?))
            }
            Self::Drawing(drawing) => {
                drawing.push(diagram.clone(), notes.coefficient)?;
                listing.advance(1)
            }
            Self::Styled(_) => bail!("--style serves `graphs` and `read` only"),
            Self::Archive(_) => bail!(NOT_A_RUN),
        }
    }
}
