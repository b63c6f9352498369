//! Writes one document in order, and fills the holes of its batches.

use std::sync::atomic::Ordering::Relaxed;

use diagram::Diagram;
use rcmagic::stream::Collector;

use super::batch::{Batch, Mark};
use super::buffer::delete_character;
use super::error::StyleError;
use super::frame;
use super::outline::{Novelty, Outline};
use super::renderer::Renderer;
use super::template::Template;

/// Writes a prologue, then diagrams or batches of them in their order, and then an epilogue.
/// Every method appends to its `out`, which the caller may empty at any time.
#[derive(Clone, Debug)]
pub struct Printer {
    template: Template,
    renderer: Renderer,
    position: Position,
}

/// What is known of the diagrams that were printed.
#[derive(Clone, Debug, Default)]
struct Position {
    diagrams: u64,
    last: Outline,
}

impl Template {
    /// Starts a document.
    pub fn printer(&self) -> Printer {
        Printer {
            template: self.clone(),
            renderer: self.collector(),
            position: Position::default(),
        }
    }
}

impl Printer {
    /// Writes the prologue.
    pub fn prologue(&self, out: &mut Vec<u8>) {
        let compiled = &self.template.0;
        frame::write(&compiled.prologue, &compiled.commands, 0, out);
    }

    /// Writes the next diagram. This fails only if the diagram is not of the template's process,
    /// or is larger than any that a search makes.
    pub fn write(&mut self, diagram: &Diagram, out: &mut Vec<u8>) -> Result<(), StyleError> {
        self.renderer.push(diagram);
        let result = self.position.print(&self.template, &self.renderer.batch, out);
        self.renderer.batch.clear();
        result
    }

    /// Writes the next diagrams. They must come from a [collector](Template::collector) of the
    /// same template. This fails as [`write`](Self::write) does.
    pub fn write_batch(&mut self, batch: &Batch, out: &mut Vec<u8>) -> Result<(), StyleError> {
        self.position.print(&self.template, batch, out)
    }

    /// Like [`write_batch`](Self::write_batch), but it lends the text to `write`. That is mostly
    /// the batch's own text with the holes filled in place, so that nothing is copied.
    pub fn finish_batch<T>(
        &mut self,
        mut batch: Batch,
        write: impl FnOnce(&[u8]) -> T,
    ) -> Result<T, StyleError> {
        let Self { template, position, .. } = self;
        let digits =
            |added: u64| index_of(template, position.diagrams + added).max(1).ilog10() as u8 + 1;
        let (first, last) = (digits(1), digits(batch.diagrams));
        if let Some(home) = batch.home.upgrade() {
            home.index_digits.store(last, Relaxed);
        }
        let fits = |&(_, mark): &(usize, Mark)| match mark {
            Mark::Index(room) => room == first && room == last,
            Mark::Back => false,
            Mark::Start(_) | Mark::New(_) => true,
        };
        if !batch.marks.iter().all(fits) {
            let mut copy = Vec::with_capacity(batch.text.length);
            return position.print(template, &batch, &mut copy).map(|()| write(&copy));
        }
        let mut text = std::mem::take(&mut batch.text);
        position.fill(template, &batch, |offset, _, filling| {
            text.bytes[offset..][..filling.len()].copy_from_slice(filling);
        })?;
        batch.text = text;
        Ok(write(batch.text.as_bytes()))
    }

    /// Writes the epilogue.
    pub fn epilogue(&self, out: &mut Vec<u8>) {
        let compiled = &self.template.0;
        frame::write(&compiled.epilogue, &compiled.commands, self.position.diagrams, out);
    }
}

impl Position {
    /// Copies a batch, with its holes filled.
    fn print(
        &mut self,
        template: &Template,
        batch: &Batch,
        out: &mut Vec<u8>,
    ) -> Result<(), StyleError> {
        // How much of the batch is copied, and where in `out` the current diagram begins.
        let (mut copied, mut floor) = (0, out.len());
        let text = batch.text.as_bytes();
        let result = self.fill(template, batch, |offset, mark, filling| {
            if let Mark::Start(_) = mark {
                floor = out.len() + offset - copied;
                return;
            }
            out.extend_from_slice(&text[copied..offset]);
            copied = offset + mark.width();
            out.extend_from_slice(filling);
            if let Mark::Back = mark {
                delete_character(out, floor);
            }
        });
        out.extend_from_slice(&text[copied..]);
        result
    }

    /// Moves past a batch. `put` gets each mark with its offset, and what belongs there.
    #[inline]
    fn fill(
        &mut self,
        template: &Template,
        batch: &Batch,
        mut put: impl FnMut(usize, Mark, &[u8]),
    ) -> Result<(), StyleError> {
        let mut first_novelty = Some(match self.diagrams {
            0 => Novelty::ALL,
            _ => batch.first.novelty_after(&self.last),
        });
        let mut novelty = Novelty::ALL;
        let mut digits = itoa::Buffer::new();
        for &(offset, mark) in &batch.marks {
            match mark {
                Mark::Start(within_batch) => {
                    self.diagrams += 1;
                    novelty = first_novelty.take().unwrap_or(within_batch);
                    put(offset, mark, b"");
                }
                Mark::Index(_) => {
                    let index = index_of(template, self.diagrams);
                    let index = match u64::try_from(index) {
                        Ok(small) => digits.format(small),
                        Err(_) => digits.format(index),
                    };
                    put(offset, mark, index.as_bytes());
                }
                Mark::New(aspect) => {
                    put(offset, mark, if novelty.has(aspect) { b"1" } else { b"0" })
                }
                Mark::Back => put(offset, mark, b""),
            }
        }
        if template.0.writes_novelty && batch.diagrams > 0 {
            self.last.clone_from(&batch.last);
        }
        batch.error.clone().map_or(Ok(()), Err)
    }
}

/// The `<diagram_index>` of the last of so many diagrams.
fn index_of(template: &Template, diagrams: u64) -> u128 {
    u128::from(diagrams) + u128::from(template.0.index_offset)
}
