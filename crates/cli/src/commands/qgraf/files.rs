//! The output files of a control file, all written from one search.

use std::fs;
use std::io::{self, Write};
use std::ops::ControlFlow::{Break, Continue};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::{Error, Result, anyhow, bail, ensure};
use feynman::control::Job;
use feynman::style::{Batch, Printer, Renderer, Template};
use feynman::{Collector, Diagram, Generator, Totals};

use crate::output::Output;
use crate::progress::Progress;
use crate::report::Report;

/// Files that get their names only on [`commit`](Self::commit).
pub struct Files {
    templates: Vec<Template>,
    documents: Vec<Document>,
}

struct Document {
    printer: Printer,
    output: Output,
    buffer: Vec<u8>,
}

impl Files {
    /// Begins each file of the job with its prologue.
    pub fn create(job: &Job, may_replace: bool) -> Result<Self> {
        let mut files = Self { templates: Vec::new(), documents: Vec::new() };
        for (path, template) in &job.outputs {
            ensure!(
                may_replace || !path.is_file(),
                "the output file {} exists already; remove it, or write `config = delete;`",
                path.display()
            );
            // In a control file, `-` is a name like any other.
            let path = if path == "-" { Path::new("./-") } else { path };
            let output = Output::open(Some(path), Report { quiet: true }).map_err(reworded)?;
            let mut document = Document { printer: template.printer(), output, buffer: Vec::new() };
            document.printer.prologue(&mut document.buffer);
            document.flush()?;
            files.documents.push(document);
            files.templates.push(template.clone());
        }
        Ok(files)
    }

    pub fn is_empty(&self) -> bool {
        self.documents.is_empty()
    }

    /// Adds all that the generator finds to every file.
    pub fn write_all(&mut self, generator: &Generator, progress: &Progress) -> Result<Totals> {
        let new_collector = || Renderers(self.templates.iter().map(Template::collector).collect());
        let mut write = |batches: Vec<Batch>| {
            progress.add(batches.first().map_or(0, Batch::diagrams));
            for (Document { printer, output, .. }, batch) in self.documents.iter_mut().zip(batches)
            {
                printer.finish_batch(batch, |text| output.write_all(text))?.map_err(reworded)?;
            }
            Ok(())
        };
        match generator.in_batches(new_collector, |all| write(all).map_or_else(Break, Continue))? {
            Continue(totals) => Ok(totals),
            Break(error) => Err(error),
        }
    }

    /// Ends each file with its epilogue. None gets its name before all are written.
    pub fn commit(mut self) -> Result<()> {
        for document in &mut self.documents {
            document.printer.epilogue(&mut document.buffer);
            document.flush()?;
            document.output.flush().map_err(reworded)?;
        }
        let mut outputs = self.documents.into_iter().map(|document| document.output);
        outputs.try_for_each(Output::commit).map_err(reworded)
    }
}

impl Document {
    fn flush(&mut self) -> Result<()> {
        self.output.write_all(&self.buffer).map_err(reworded)?;
        self.buffer.clear();
        Ok(())
    }
}

/// Here a statement names the file, and no flag.
fn reworded(error: io::Error) -> Error {
    anyhow!(error.to_string().replace("--output", "`output`"))
}

/// One renderer for each file. Their batches hold the same diagrams.
struct Renderers(Vec<Renderer>);

impl Collector<Diagram> for Renderers {
    type Batch = Vec<Batch>;

    #[inline]
    fn push(&mut self, diagram: &Diagram) {
        self.0.iter_mut().for_each(|renderer| renderer.push(diagram));
    }

    #[inline]
    fn is_full(&self) -> bool {
        self.0.iter().any(Renderer::is_full)
    }

    fn spans_units(&self) -> bool {
        true
    }

    fn take(&mut self) -> Vec<Batch> {
        self.0.iter_mut().map(Renderer::take).collect()
    }
}

/// Refuses to write one file twice, or over any input.
pub fn refuse_collisions(job: &Job, control: &Path, messages: Option<&Path>) -> Result<()> {
    let inputs = job.inputs.iter().map(PathBuf::as_path).chain([control]);
    let mut taken: Vec<_> = inputs.map(|input| (identity(input), "an input")).collect();
    for path in job.outputs.iter().map(|(path, _)| path.as_path()).chain(messages) {
        let own = identity(path);
        if let Some((_, role)) = taken.iter().find(|other| own.is_some() && other.0 == own) {
            bail!("cannot write {}, as it is also {role} of this run", path.display());
        }
        taken.push((own, "another output"));
    }
    Ok(())
}

#[derive(PartialEq)]
enum Identity {
    Existing { device: u64, inode: u64 },
    New(PathBuf),
}

/// What all names of one file have in common. A device may be named twice, so it has none.
fn identity(path: &Path) -> Option<Identity> {
    if let Ok(found) = fs::metadata(path) {
        return found
            .is_file()
            .then(|| Identity::Existing { device: found.dev(), inode: found.ino() });
    }
    let directory = Path::new(".").join(path.parent()?).canonicalize().ok()?;
    Some(Identity::New(directory.join(path.file_name()?)))
}
