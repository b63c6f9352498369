//! Sends a large file to the disk while the rest is still being made. The sync that ends a run
//! would otherwise wait for all of it, with every core idle.

use std::fs::File;
use std::io;
use std::sync::mpsc::{self, SyncSender};
use std::thread::{self, JoinHandle};

const SYNCED_EVERY: usize = 16 << 20;

#[derive(Default)]
pub struct Syncer {
    unsynced: usize,
    running: Option<(SyncSender<()>, JoinHandle<io::Result<()>>)>,
}

impl Syncer {
    /// Call with each write to the file.
    pub fn note_write(&mut self, file: &File, bytes: usize) {
        self.unsynced += bytes;
        if self.unsynced < SYNCED_EVERY {
            return;
        }
        self.unsynced = 0;
        if self.running.is_none() {
            // Without the thread, the last sync does it all.
            self.running = start(file).ok();
        }
        if let Some((requests, _)) = &self.running {
            // One request that waits will do for all.
            let _ = requests.try_send(());
        }
    }

    /// Waits for the thread. The system reports a failed sync only once, so this passes it on.
    pub fn finish(&mut self) -> io::Result<()> {
        let Some((requests, thread)) = self.running.take() else { return Ok(()) };
        drop(requests);
        thread.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause))
    }
}

fn start(file: &File) -> io::Result<(SyncSender<()>, JoinHandle<io::Result<()>>)> {
    let (file, (requests, received)) = (file.try_clone()?, mpsc::sync_channel(1));
    let sync = move || received.iter().try_for_each(|()| file.sync_data());
    Ok((requests, thread::Builder::new().spawn(sync)?))
}
