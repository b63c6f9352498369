//! The pool of threads on which every command runs.

use std::error::Error;
use std::panic::resume_unwind;
use std::thread::{self, available_parallelism};

use anyhow::{Context, Result};

use crate::report::{Report, counted};

/// So many threads are granted on any machine, in case it reports fewer cores than it can use.
const ALWAYS_GRANTED: usize = 8;

/// Starts rayon's global pool with the threads that `--threads` asks for, or one for each core.
pub fn start(asked: Option<usize>, report: Report) -> Result<()> {
    let cores = available_parallelism().map_or(1, usize::from);
    // Each thread walks the top of the search and keeps its own tables, so idle ones are not free.
    let threads = asked.unwrap_or(cores).min(cores.max(ALWAYS_GRANTED));
    if let Some(asked) = asked.filter(|&asked| asked > threads) {
        report.note(format_args!(
            "using {threads} threads, not {asked}: on {} more would only be slower",
            counted(cores, "core")
        ));
    }
    match rayon::ThreadPoolBuilder::new().num_threads(threads).build_global() {
        // An error with no cause means that the process has its pool already.
        Err(error) if error.source().is_some() => Err(error)
            .with_context(|| format!("cannot start {threads} threads; give fewer with --threads")),
        _ => Ok(()),
    }
}

/// Does `aside` while the pool does `work`, or before it if the run has only one thread. The pool
/// itself would not do: a search keeps all its threads until it ends.
pub fn beside<A: Send, W>(aside: impl Fn() -> A + Sync, work: impl FnOnce() -> W) -> (A, W) {
    thread::scope(|scope| {
        let has_cores = rayon::current_num_threads() > 1;
        match has_cores.then(|| thread::Builder::new().spawn_scoped(scope, &aside)) {
            Some(Ok(thread)) => {
                let done = work();
                (thread.join().unwrap_or_else(|cause| resume_unwind(cause)), done)
            }
            _ => (aside(), work()),
        }
    })
}
