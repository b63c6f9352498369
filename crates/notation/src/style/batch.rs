//! The text of some diagrams, with holes for what depends on the diagrams before them.

use std::sync::atomic::AtomicU8;
use std::sync::{Mutex, Weak};

use super::buffer::Buffer;
use super::error::StyleError;
use super::keyword::Aspect;
use super::outline::{Novelty, Outline};

/// The most buffers that a renderer keeps.
const MAX_SPARES: usize = 32;

/// What a renderer gets back from its batches that have been printed.
#[derive(Debug, Default)]
pub struct Home {
    pub spares: Mutex<Vec<Buffer>>,
    /// The length of the last `<diagram_index>`.
    pub index_digits: AtomicU8,
}

/// Consecutive diagrams from a [`Renderer`](super::Renderer), for
/// [`Printer::write_batch`](super::Printer::write_batch) or
/// [`finish_batch`](super::Printer::finish_batch).
#[derive(Clone, Debug, Default)]
pub struct Batch {
    pub(super) text: Buffer,
    /// Each with its offset in `text`, ascending.
    pub(super) marks: Vec<(usize, Mark)>,
    pub(super) diagrams: u64,
    /// The first and the last diagram, if the style has a `<new_…>` keyword.
    pub(super) first: Outline,
    pub(super) last: Outline,
    /// What ended the batch. It travels with the diagrams so that it comes in order.
    pub(super) error: Option<StyleError>,
    /// Where `text` goes back to.
    pub(super) home: Weak<Home>,
}

impl Drop for Batch {
    fn drop(&mut self) {
        if let Some(home) = self.home.upgrade()
            && let Ok(mut spares) = home.spares.lock()
            && spares.len() < MAX_SPARES
        {
            spares.push(std::mem::take(&mut self.text));
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Mark {
    /// A diagram begins. For the first of a batch, the printer works out the novelty itself.
    Start(Novelty),
    /// The text keeps so many bytes free for it, which is a guess.
    Index(u8),
    New(Aspect),
    /// A `<back>` straight after a hole, whose length is not known yet.
    Back,
}

impl Mark {
    /// The bytes of the text that stand in for what is to come here.
    #[inline]
    pub fn width(self) -> usize {
        match self {
            Self::Index(digits) => digits.into(),
            Self::New(_) => 1,
            Self::Start(_) | Self::Back => 0,
        }
    }
}

impl Batch {
    /// The number of diagrams.
    pub fn diagrams(&self) -> u64 {
        self.diagrams
    }

    /// Keeps only the first diagrams. No other batch may be printed after one that was cut.
    pub fn truncate(&mut self, diagrams: u64) {
        let marks = self.marks.iter().enumerate();
        let mut starts = marks.filter(|(_, (_, mark))| matches!(mark, Mark::Start(_)));
        let cut = usize::try_from(diagrams).ok().and_then(|kept| starts.nth(kept));
        if let Some((place, &(offset, _))) = cut {
            self.text.truncate(offset);
            self.marks.truncate(place);
            self.diagrams = diagrams;
            self.error = None;
        }
    }

    #[inline]
    pub(super) fn leave_hole(&mut self, mark: Mark) {
        self.marks.push((self.text.length, mark));
        self.text.skip(mark.width());
    }

    pub(super) fn clone_without_text(&self) -> Self {
        Self {
            text: Buffer::default(),
            marks: self.marks.clone(),
            diagrams: self.diagrams,
            first: self.first.clone(),
            last: self.last.clone(),
            error: self.error.clone(),
            home: Weak::new(),
        }
    }

    pub(super) fn clear(&mut self) {
        self.text.truncate(0);
        self.marks.clear();
        self.diagrams = 0;
        self.error = None;
    }
}
