//! Records as text, formatted on the threads that find them.

use std::io::Write;

use anyhow::{Error, Result};
use feynman::record::Format;
use rcmagic::stream::Collector;

use super::limit::Records;
use super::{Listing, Search};
use crate::output::BATCH_BYTES;

/// Under `--count` a batch has no bytes to fill it, and the progress bar still has to move.
const BATCH_RECORDS: u64 = 1 << 16;

impl Listing {
    /// Writes all that `search` finds, and returns its totals unless `--limit` stopped it.
    /// `encode` must be a writer's copy for batches.
    pub(super) fn search<Item, S: Search<Item>>(
        &mut self,
        search: &S,
        format: Format,
        encode: impl FnMut(&[Item], &mut Vec<u8>) -> Result<()> + Clone + Sync,
    ) -> Result<Option<S::Totals>> {
        let (encode, has_limit) = ((!self.only_counts).then_some(encode), self.limit.is_some());
        let new_collector =
            || Batcher { encode: encode.clone(), has_limit, batch: Batch::default() };
        let mut is_first = true;
        self.gather(search, new_collector, |batch, output| {
            let opens = std::mem::take(&mut is_first);
            output.write_all(if opens { format.trim_first(&batch.bytes) } else { &batch.bytes })?;
            batch.error.map_or(Ok(()), Err)
        })
    }
}

/// Some records, and the error of the last. It travels with them so that it comes in order.
#[derive(Default)]
struct Batch {
    bytes: Vec<u8>,
    records: u64,
    /// Where each record ends in `bytes`; kept only under `--limit`.
    ends: Vec<usize>,
    error: Option<Error>,
}

impl Records for Batch {
    fn count(&self) -> u64 {
        self.records
    }

    fn keep(&mut self, count: u64) {
        self.bytes.truncate(self.ends.get(count as usize - 1).copied().unwrap_or(0));
        (self.records, self.error) = (count, None);
    }
}

struct Batcher<F> {
    /// `None` under `--count`.
    encode: Option<F>,
    has_limit: bool,
    batch: Batch,
}

impl<Item, F: FnMut(&[Item], &mut Vec<u8>) -> Result<()>> Collector<Item> for Batcher<F> {
    type Batch = Batch;

    #[inline]
    fn push(&mut self, item: &Item) {
        self.push_some(std::slice::from_ref(item));
    }

    #[inline(always)]
    fn push_some(&mut self, items: &[Item]) -> usize {
        let items = if self.has_limit { &items[..1] } else { items };
        self.batch.records += items.len() as u64;
        if let Some(encode) = &mut self.encode {
            if let Err(error) = encode(items, &mut self.batch.bytes) {
                self.batch.error = Some(error);
            }
            if self.has_limit {
                self.batch.ends.push(self.batch.bytes.len());
            }
        }
        items.len()
    }

    #[inline]
    fn is_full(&self) -> bool {
        let Batch { bytes, records, error, .. } = &self.batch;
        bytes.len() >= BATCH_BYTES || *records >= BATCH_RECORDS || error.is_some()
    }

    fn spans_units(&self) -> bool {
        true
    }

    fn take(&mut self) -> Batch {
        let mut batch = std::mem::take(&mut self.batch);
        let buffer = &mut self.batch.bytes;
        if batch.bytes.len() >= BATCH_BYTES / 4 {
            buffer.reserve_exact(BATCH_BYTES + BATCH_BYTES / 4);
        } else {
            // Many small batches may wait at once, so each is a copy with no room to spare.
            let copy = batch.bytes.clone();
            *buffer = std::mem::replace(&mut batch.bytes, copy);
            buffer.clear();
        }
        batch
    }
}
