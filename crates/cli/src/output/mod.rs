//! Where results go: standard output, a device, or a file that appears only when it is whole.

mod disk;
mod inputs;
mod signals;
mod staged;

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::os::fd::AsFd;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use self::disk::Disk;
pub use self::inputs::refuse_overwriting;
use self::staged::Staged;
use crate::progress::Progress;
use crate::report::{Answer, Report};

/// The size of one batch of records, and of one write to a pipe.
pub const BATCH_BYTES: usize = 64 << 10;
/// A file is written in whole blocks of this size, which costs the kernel less than odd pieces.
/// Larger ones take large pages of memory, which can be very slow to come by in a virtual machine.
const BLOCK_BYTES: usize = 256 << 10;
/// How long results may wait in the buffer while more keep coming.
const SHOWN_EVERY: Duration = Duration::from_millis(100);

/// A buffered destination whose errors name it. A file is discarded unless it is committed.
///
/// When the reader of a pipe leaves, the process ends there and then, since other threads may be
/// far from their next result.
pub struct Output {
    writer: BufWriter<File>,
    staged: Option<Staged>,
    disk: Disk,
    name: String,
    is_terminal: bool,
    next_showing: Instant,
    /// The exit status if the reader of the pipe leaves.
    answer: Answer,
    /// It may share a terminal with the results, and must be gone before the process is.
    progress: Arc<Progress>,
}

impl Output {
    /// Opens `path`, or standard output.
    pub fn open(path: Option<&Path>, report: Report) -> io::Result<Self> {
        let name = path.map_or("standard output".to_owned(), |path| path.display().to_string());
        let (staged, file) = open(path).map_err(|error| explain(&name, &error))?;
        let capacity = if staged.is_some() { BLOCK_BYTES } else { BATCH_BYTES };
        Ok(Self {
            is_terminal: file.is_terminal(),
            writer: BufWriter::with_capacity(capacity, file),
            staged,
            disk: Disk::default(),
            name,
            next_showing: Instant::now(),
            answer: Answer::Yes,
            progress: Progress::start(report).into(),
        })
    }

    pub fn progress(&self) -> &Arc<Progress> {
        &self.progress
    }

    /// Makes `answer` the exit status even if the reader of the pipe leaves early.
    pub fn set_answer(&mut self, answer: Answer) {
        self.answer = answer;
    }

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// For bytes that are no text.
    pub fn refuse_terminal(&self) -> io::Result<()> {
        if self.is_terminal {
            return Err(io::Error::other("an .rcf file is not for a terminal; give --output FILE"));
        }
        Ok(())
    }

    /// Lets a reader see what is written so far. A staged file has no reader yet.
    pub fn show(&mut self) -> io::Result<()> {
        self.next_showing = Instant::now() + SHOWN_EVERY;
        if self.staged.is_none() { self.flush() } else { Ok(()) }
    }

    /// Keeps a slow search from holding its results back.
    pub fn show_if_due(&mut self) -> io::Result<()> {
        if Instant::now() < self.next_showing { Ok(()) } else { self.show() }
    }

    /// Makes the results final.
    pub fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        let synced = self.disk.finish(self.writer.get_ref());
        self.named(synced)?;
        let staged = self.staged.take();
        self.named(staged.map_or(Ok(()), |staged| staged.commit(self.writer.get_ref())))
    }

    fn named<T>(&self, result: io::Result<T>) -> io::Result<T> {
        result.map_err(|error| {
            self.progress.wipe();
            match error.kind() {
                ErrorKind::BrokenPipe if self.staged.is_none() => {
                    let _held = staged::remove_all();
                    std::process::exit(self.answer.status().into())
                }
                _ => explain(&self.name, &error),
            }
        })
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let result = if self.is_terminal {
            self.progress.hidden_during(|| self.writer.get_mut().write(bytes))
        } else if self.staged.is_some() {
            // Filling the buffer to the brim keeps it from being flushed as a part of a block.
            let room = BLOCK_BYTES - self.writer.buffer().len() % BLOCK_BYTES;
            let taken = &bytes[..bytes.len().min(room)];
            self.disk.note_write(self.writer.get_ref(), taken.len());
            self.writer.write(taken)
        } else if bytes.len() >= BATCH_BYTES / 4 {
            // A system call costs less than copying so much, above all from another core's cache.
            self.writer.flush().and_then(|()| self.writer.get_mut().write(bytes))
        } else {
            self.writer.write(bytes)
        };
        self.named(result)
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.writer.flush();
        self.named(result)
    }
}

fn open(path: Option<&Path>) -> io::Result<(Option<Staged>, File)> {
    let Some(path) = path.filter(|&path| path != "-" && path != "/dev/stdout") else {
        // `Stdout` itself would search every batch for line ends, and hides a bad descriptor.
        return Ok((None, io::stdout().as_fd().try_clone_to_owned()?.into()));
    };
    match staged::replaceable(path)? {
        Some(target) => Staged::create(target).map(|(staged, file)| (Some(staged), file)),
        None => Ok((None, File::options().append(true).open(path)?)),
    }
}

fn explain(name: &str, error: &io::Error) -> io::Error {
    let fix = match error.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            "make room, or write elsewhere with --output"
        }
        ErrorKind::NotFound => "create its directory first",
        ErrorKind::IsADirectory => "give --output the name of a file",
        _ => "write elsewhere with --output",
    };
    io::Error::new(error.kind(), format!("cannot write {name}: {error}; {fix}"))
}
