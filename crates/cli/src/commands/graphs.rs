//! `rcfeyn graphs`.

mod words;

use anyhow::Result;
use clap::{Args, ValueEnum};
use feynman::archive::{Run, Subject};
use feynman::{Expected, Generator};

pub use self::words::{summary, title};
use crate::args::{CheckArgs, OutputArgs, RecordArgs, RequestArgs, ResumeArgs, check_on_factor};
use crate::listing::{Fields, GraphListing};
use crate::output::refuse_overwriting;
use crate::report::{Answer, Report};
use crate::threads;

const EXAMPLES: &str = "\
Examples:
  rcfeyn graphs --order 4
  rcfeyn graphs --order 8 --connected --format nickel --output order8.nickel
  rcfeyn graphs --legs 4 --loops 3 --filter onepi,nosnail --unlabelled-legs --on-factor
  rcfeyn graphs --valence 3,4 --legs 2 --loops 2 --count
  rcfeyn graphs --vertices 3:2,4:1 --format jsonl
  rcfeyn graphs --model qed --in e,ebar --out e,ebar --loops 1 --output bhabha.svg
  rcfeyn graphs --model qcd --in g --out g --loops 1..2 --filter onepi --momenta --format json
  rcfeyn graphs --model sm --in g,g --out H --loops 1 --filter onepi --true 'iprop[t,3,3]'";

/// List the Feynman graphs of a scalar field or of any model, with their symmetry factors
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub struct Graphs {
    #[command(flatten)]
    request: RequestArgs,

    #[command(flatten)]
    record: RecordArgs,

    /// Search the graphs themselves, or expand RC-magic squares as Castro and Roditi do
    #[arg(long, value_enum, default_value_t, help_heading = "Run")]
    method: Method,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    resume: ResumeArgs,

    #[command(flatten)]
    check: CheckArgs,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Method {
    #[default]
    Direct,
    Aleph,
}

impl Graphs {
    pub fn run(self, report: Report) -> Result<Answer> {
        let RecordArgs { on_factor, momenta, .. } = self.record;
        refuse_overwriting(self.output.output.as_deref(), self.request.model_path())?;
        let request = self.request.request()?;
        check_on_factor(&request, on_factor)?;
        self.request.notes().iter().for_each(|note| report.note(note));
        let generator =
            Generator::new(&request).shard(self.output.shard).method(match self.method {
                Method::Direct => feynman::Method::Direct,
                Method::Aleph => feynman::Method::Aleph,
            });
        generator.validate()?;
        let check = if self.check.is_forced(&self.output)? {
            Expected::check_fully
        } else {
            Expected::check
        };

        let format = self.record.format(&self.output, report)?;
        let template = self.record.template(&request, &self.output, report)?;
        let subject = Subject::Graphs { request: request.clone(), on_factor };
        let run = Run::new(subject, self.output.shard).with_momenta(momenta);
        if self.resume.skips(&run, &self.output, format, report)? {
            return Ok(Answer::Yes);
        }
        let title = title(&request);
        let fields = Fields {
            title: &title,
            request: Some(&request),
            run: Some(&run),
            style: template.as_ref(),
            on_factor,
            momenta,
            ..Fields::default()
        };
        let mut graphs = GraphListing::open(&self.output, format, fields, report)?;
        let (expected, totals) = match graphs.listing.late_forecaster() {
            // The sum rule of a model can take a good part of the time of its search.
            Some(forecaster) if request.process().is_some() => {
                let forecast = || {
                    let expected = Expected::of(&request);
                    forecaster.announce(expected.records(), "graphs");
                    expected
                };
                threads::beside(forecast, || graphs.generate(&generator))
            }
            _ => {
                let expected = Expected::of(&request);
                graphs.listing.expect(expected.records(), "graphs");
                if matches!(self.method, Method::Aleph) {
                    // No graph's factor is known before the last square is expanded.
                    graphs.listing.progress().working("expanding squares");
                }
                (expected, graphs.generate(&generator))
            }
        };
        let totals = totals?;
        graphs.listing.show()?;
        graphs.listing.progress().working("checking");
        let whole = totals.as_ref().filter(|_| graphs.listing.is_whole());
        let checks = whole.map(|totals| check(&expected, totals));
        let summary = summary(&request, graphs.listing.records(), totals.as_ref(), checks);
        graphs.finish(summary)
    }
}
