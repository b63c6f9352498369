//! Writes diagrams on a searching thread.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use diagram::parts::{DiagramParts, Symmetry};
use diagram::{Diagram, Legs};
use rcmagic::stream::Collector;

use super::batch::{Batch, Home, Mark};
use super::buffer::Buffer;
use super::compile::Action;
use super::flows::Flows;
use super::layout::{Change, Layout};
use super::memo::Memo;
use super::outline::{Novelty, Outline};
use super::phrase::Scene;
use super::program::{Instruction, Program, Programs};
use super::rows::Rows;
use super::template::{Compiled, Template};
use crate::fault::Fault;

/// A batch is full at so many bytes, or at so many marks if the diagrams have little other text.
const BATCH_BYTES: usize = 64 << 10;
const BATCH_MARKS: usize = 4096;

/// The [`Collector`] of one searching thread, which turns its diagrams into [`Batch`]es.
#[derive(Clone, Debug)]
pub struct Renderer {
    template: Template,
    work: Workspace,
    pub(super) batch: Batch,
    home: Arc<Home>,
}

/// What is kept from one diagram to the next.
#[derive(Clone, Debug, Default)]
struct Workspace {
    layout: Layout,
    programs: Programs,
    /// The one for `layout`.
    program: Arc<Program>,
    flows: Flows,
    rows: Rows,
    memo: Memo,
    outline: Outline,
    /// How much room to leave for `<diagram_index>`.
    index_digits: u8,
}

impl Template {
    /// Makes the collector for one thread of a search.
    pub fn collector(&self) -> Renderer {
        Renderer {
            template: self.clone(),
            work: Workspace::default(),
            batch: Batch::default(),
            home: Arc::default(),
        }
    }
}

impl Collector<Diagram> for Renderer {
    type Batch = Batch;

    fn push(&mut self, diagram: &Diagram) {
        if self.batch.error.is_none()
            && let Err(fault) = self.work.write(&self.template.0, diagram, &mut self.batch)
        {
            self.batch.error = Some(fault.into());
        }
    }

    #[inline]
    fn is_full(&self) -> bool {
        let Batch { text, marks, error, .. } = &self.batch;
        text.length >= BATCH_BYTES || marks.len() >= BATCH_MARKS || error.is_some()
    }

    fn spans_units(&self) -> bool {
        true
    }

    fn take(&mut self) -> Batch {
        // The same few buffers go round, so they stay in the processor's cache.
        let spare = self.home.spares.lock().ok().and_then(|mut spares| spares.pop());
        let text = std::mem::replace(&mut self.batch.text, spare.unwrap_or_default());
        let mut batch = self.batch.clone_without_text();
        (batch.text, batch.home) = (text, Arc::downgrade(&self.home));
        self.work.index_digits = self.home.index_digits.load(Relaxed);
        self.batch.clear();
        batch
    }
}

impl Workspace {
    #[inline]
    fn write(
        &mut self,
        style: &Compiled,
        diagram: &Diagram,
        batch: &mut Batch,
    ) -> Result<(), Fault> {
        self.move_to(style, diagram)?;
        let Self { layout, program, flows, rows, memo, outline, index_digits, .. } = self;
        let novelty =
            if style.writes_novelty { novelty(outline, layout, batch) } else { Novelty::ALL };
        batch.diagrams += 1;
        batch.marks.push((batch.text.length, Mark::Start(novelty)));

        let rows = rows.current();
        for instruction in &program.instructions {
            match instruction {
                Instruction::Act(action) => act(*action, style, diagram, *index_digits, batch),
                Instruction::Write(addresses, items) => {
                    let mut next = 0;
                    loop {
                        next += memo.copy_short(&addresses[next..], rows, &mut batch.text);
                        let Some(&address) = addresses.get(next) else { break };
                        batch.text.append(memo.text(address, rows, |text| {
                            let words = &program.phrases[address.column];
                            scene(style, diagram, layout, flows).write(words, items[next], text);
                        }));
                        next += 1;
                    }
                }
            }
        }
        Ok(())
    }

    /// Brings everything up to date, and keeps what the last diagram has in common with this one.
    #[inline]
    fn move_to(&mut self, style: &Compiled, diagram: &Diagram) -> Result<(), Fault> {
        let Self { layout, programs, program, flows, rows, memo, .. } = self;
        let assignment = diagram.assignment();
        if assignment.map(|assignment| assignment.process()) != style.process.as_ref() {
            return Err(Fault::new("the style was compiled for another model or other legs"));
        }
        let change = layout.update(diagram)?;
        let is_relabelled = change == Change::LegLabels;
        let is_new =
            change == Change::Topology || (is_relabelled && !Flows::cover_labellings(layout));
        let mut must_forget = memo.is_full();
        if is_new {
            // Rows whose states do not tell all of a momentum serve no other layout. The shape
            // decides that, so they are not mistaken for the rows of another program.
            must_forget |= style.writes_momenta && !Flows::cover_topologies(layout);
            if programs.is_full() {
                programs.clear();
                must_forget = true;
            }
            flows.reset(layout, style.writes_momenta);
            *program = programs.get(&style.diagram, scene(style, diagram, layout, flows));
        }
        if must_forget {
            rows.forget(memo);
        }
        if is_new || must_forget {
            rows.start(layout, program, memo);
        }
        if change != Change::Nothing {
            flows.relabel(layout);
        }
        rows.update(layout, assignment, flows, program, memo);
        Ok(())
    }
}

fn scene<'a>(
    style: &'a Compiled,
    diagram: &'a Diagram,
    layout: &'a Layout,
    flows: &'a mut Flows,
) -> Scene<'a> {
    let (names, tables) = (&style.names, &style.tables[..]);
    Scene { layout, assignment: diagram.assignment(), flows, names, tables }
}

/// Compares the current diagram with the one before it in the batch.
fn novelty(spare: &mut Outline, layout: &Layout, batch: &mut Batch) -> Novelty {
    spare.set(layout);
    if batch.diagrams == 0 {
        batch.first.set(layout);
    }
    std::mem::swap(spare, &mut batch.last);
    batch.last.novelty_after(spare)
}

#[inline]
fn act(action: Action, style: &Compiled, diagram: &Diagram, index_digits: u8, batch: &mut Batch) {
    let Batch { text, marks, .. } = batch;
    let is_at_end = |&(offset, mark): &(usize, Mark)| offset + mark.width() == text.length;
    match action {
        Action::Index => batch.leave_hole(Mark::Index(index_digits)),
        Action::New(aspect) => batch.leave_hole(Mark::New(aspect)),
        // The last mark is the start of this diagram or a hole in it, which the printer deals with.
        Action::Back if marks.last().is_some_and(is_at_end) => batch.leave_hole(Mark::Back),
        Action::Back => text.delete_character(),
        Action::Sign => text.append(&[if diagram.sign() < 0 { b'-' } else { b'+' }]),
        Action::Minus if diagram.sign() < 0 => text.append(b"-"),
        Action::Minus => {}
        Action::SymmetryFactor | Action::SymmetryNumber => {
            let is_inverse = action == Action::SymmetryFactor;
            if style.has_labelled_factors {
                write_symmetry(&Diagram::of(&diagram.graph(), Legs::Labelled), is_inverse, text);
            } else {
                write_symmetry(diagram, is_inverse, text);
            }
        }
    }
}

/// Writes s, or 1/s.
#[inline]
fn write_symmetry(diagram: &Diagram, is_inverse: bool, text: &mut Buffer) {
    let symmetry = &diagram.parts().symmetry;
    if is_inverse && !matches!(symmetry, Symmetry::Small(1)) {
        text.append(b"1/");
    }
    match *symmetry {
        Symmetry::Small(digit @ 0..10) => text.append(&[b'0' + digit as u8]),
        Symmetry::Small(factor) => text.append(itoa::Buffer::new().format(factor).as_bytes()),
        Symmetry::Big(ref factor) => text.append(factor.to_string().as_bytes()),
    }
}
