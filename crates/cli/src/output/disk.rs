//! Keeps the disk in step with a large file that is still being made.
//!
//! Space is reserved ahead, which costs ext4 less than finding it block by block. And what is
//! written goes to the disk at once, as the sync that ends a run would otherwise wait for all of it.

use std::fs::File;
use std::io;
use std::sync::mpsc::{self, SyncSender};
use std::thread::{self, JoinHandle};

/// How much is reserved, and synced, at a time. A smaller file needs neither.
const STEP_BYTES: u64 = 16 << 20;

#[derive(Default)]
pub struct Disk {
    written: u64,
    /// Takes requests to sync.
    syncer: Option<(SyncSender<()>, JoinHandle<io::Result<()>>)>,
}

impl Disk {
    /// Call with each write to the file.
    pub fn note_write(&mut self, file: &File, bytes: usize) {
        let steps_before = self.written / STEP_BYTES;
        self.written += bytes as u64;
        let steps = self.written / STEP_BYTES;
        if steps == steps_before {
            return;
        }
        reserve(file, steps * STEP_BYTES, STEP_BYTES);
        if self.syncer.is_none() {
            // Without the thread, the last sync does it all.
            self.syncer = start_syncing(file).ok();
        }
        if let Some((requests, _)) = &self.syncer {
            // One request that waits will do for all.
            let _ = requests.try_send(());
        }
    }

    /// Call when all is written. The system reports a failed sync only once, so this passes it on.
    pub fn finish(&mut self, file: &File) -> io::Result<()> {
        if let Some((requests, thread)) = self.syncer.take() {
            drop(requests);
            thread.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause))?;
        }
        if self.written >= STEP_BYTES {
            // This gives back the space past the end.
            file.set_len(file.metadata()?.len())?;
        }
        Ok(())
    }
}

/// Leaves the length of the file as it is. If it fails, the writes find their own space.
#[cfg(target_os = "linux")]
fn reserve(file: &File, start: u64, length: u64) {
    use rustix::fs::{FallocateFlags, fallocate, fstatfs};

    // Others may gain nothing, or stop compressing the file.
    const EXT4: u32 = 0xef53;
    if fstatfs(file).is_ok_and(|system| system.f_type as u32 == EXT4) {
        let _ = fallocate(file, FallocateFlags::KEEP_SIZE, start, length);
    }
}

#[cfg(not(target_os = "linux"))]
fn reserve(_: &File, _: u64, _: u64) {}

fn start_syncing(file: &File) -> io::Result<(SyncSender<()>, JoinHandle<io::Result<()>>)> {
    let (file, (requests, received)) = (file.try_clone()?, mpsc::sync_channel(1));
    let sync = move || received.iter().try_for_each(|()| file.sync_data());
    Ok((requests, thread::Builder::new().spawn(sync)?))
}
