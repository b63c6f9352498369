//! Runs a command and takes its time, memory and count.

use std::ffi::OsString;
use std::io::{Read, Seek};
use std::path::Path;
use std::process::{ChildStdout, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// A command that has had this long is not repeated.
const ENOUGH: Duration = Duration::from_secs(20);

/// A command that lists something and says on standard error how many it found.
#[derive(Clone)]
pub struct Job {
    pub name: String,
    program: OsString,
    arguments: Vec<String>,
    pub expected_count: Option<u64>,
    is_doubled: bool,
}

/// What one run took and said.
#[derive(Clone)]
pub struct Usage {
    /// User and system time, of all the processes of a pipeline.
    pub cpu: Duration,
    pub wall: Duration,
    /// The largest resident set of any one process; 0 if it was not measured.
    pub peak_bytes: u64,
    pub count: u64,
    pub summary: String,
}

/// How often a short command is run.
#[derive(Clone, Copy)]
pub struct Repeats(pub u32);

impl Job {
    /// `unnamed` arguments are passed but left out of the name.
    pub fn rcfeyn(binary: &Path, named: &str, unnamed: &str, expected_count: Option<u64>) -> Self {
        let words = named.split_whitespace().chain(unnamed.split_whitespace());
        let arguments = words.map(String::from).collect();
        Self {
            name: named.into(),
            program: binary.into(),
            arguments,
            expected_count,
            is_doubled: false,
        }
    }

    pub fn pipeline(text: &str, expected_count: u64) -> Self {
        let arguments = vec!["-c".into(), text.into()];
        Self {
            name: text.into(),
            program: "sh".into(),
            arguments,
            expected_count: Some(expected_count),
            is_doubled: false,
        }
    }

    /// Another program, under a name that says what it is.
    pub fn peer(name: &str, program: &Path, arguments: Vec<String>) -> Self {
        Self {
            name: name.into(),
            program: program.into(),
            arguments,
            expected_count: None,
            is_doubled: false,
        }
    }

    /// The same command in two processes at once. Its times are their mean.
    pub fn doubled(&self) -> Self {
        Self { is_doubled: true, ..self.clone() }
    }

    /// Runs once, with the output going to `/dev/null`.
    pub fn run(&self) -> Result<Usage> {
        let run = || self.run_into(Stdio::null(), |_| Ok(()));
        if !self.is_doubled {
            return run();
        }
        let (own, other) = thread::scope(|scope| {
            let other = scope.spawn(run);
            (run(), other.join())
        });
        let (own, other) = (own?, other.unwrap_or_else(|cause| std::panic::resume_unwind(cause))?);
        Ok(Usage { cpu: (own.cpu + other.cpu) / 2, wall: (own.wall + other.wall) / 2, ..own })
    }

    /// Runs once into a pipe that is read at 64 MB a second at most.
    pub fn run_with_slow_reader(&self) -> Result<Usage> {
        let mut lines = 0;
        let usage = self.run_into(Stdio::piped(), |mut pipe| {
            let mut buffer = vec![0; 1 << 16];
            while let length @ 1.. = pipe.read(&mut buffer)? {
                lines += buffer[..length].iter().filter(|&&byte| byte == b'\n').count() as u64;
                thread::sleep(Duration::from_millis(1));
            }
            Ok(())
        })?;
        ensure!(lines == usage.count, "`{}` wrote {lines} lines, not {}", self.name, usage.count);
        Ok(usage)
    }

    fn run_into(
        &self,
        output: Stdio,
        read: impl FnOnce(ChildStdout) -> Result<()>,
    ) -> Result<Usage> {
        let name = &self.name;
        let mut errors = tempfile::tempfile()?;
        let mut command = Command::new(&self.program);
        command
            .args(&self.arguments)
            .stdin(Stdio::null())
            .stdout(output)
            .stderr(errors.try_clone()?);

        let start = Instant::now();
        let mut child = command.spawn().with_context(|| format!("cannot run `{name}`"))?;
        let reading = child.stdout.take().map_or(Ok(()), read);
        let end = child.wait4()?;
        let wall = start.elapsed();
        reading?;

        let mut summary = String::new();
        errors.rewind()?;
        errors.read_to_string(&mut summary)?;
        ensure!(end.status.success(), "`{name}` ended with {}: {summary}", end.status);
        let count = count_in(&summary).with_context(|| format!("no count in: {summary}"))?;
        if let Some(expected) = self.expected_count {
            ensure!(count == expected, "`{name}` found {count}, but the reference is {expected}");
        }
        let cpu = end.rusage.utime + end.rusage.stime;
        Ok(Usage { cpu, wall, peak_bytes: end.rusage.maxrss, count, summary })
    }
}

impl Repeats {
    /// Runs the jobs in turn, so that a drift in the machine's speed meets them all. Gives for
    /// each its median times and its greatest memory.
    pub fn in_turn<const N: usize>(self, jobs: [&Job; N]) -> Result<[Usage; N]> {
        let mut runs = [const { Vec::<Usage>::new() }; N];
        for _ in 0..self.0 {
            for (job, runs) in jobs.iter().zip(&mut runs) {
                if runs.iter().map(|run| run.wall).sum::<Duration>() < ENOUGH {
                    runs.push(job.run()?);
                }
            }
        }
        Ok(runs.map(|runs| Usage {
            cpu: median(runs.iter().map(|run| run.cpu)),
            wall: median(runs.iter().map(|run| run.wall)),
            peak_bytes: runs.iter().map(|run| run.peak_bytes).max().unwrap_or(0),
            ..runs[0].clone()
        }))
    }
}

fn median(times: impl Iterator<Item = Duration>) -> Duration {
    let mut times: Vec<_> = times.collect();
    times.sort();
    (times[(times.len() - 1) / 2] + times[times.len() / 2]) / 2
}

/// The number of results: the first number of rcfeyn's summary, or what multig says that it made
/// after saying what it read.
fn count_in(summary: &str) -> Option<u64> {
    let results = summary.split_once("read from stdin;").map_or(summary, |(_, rest)| rest);
    let lines = results.lines().filter(|line| !line.starts_with("note:"));
    lines.flat_map(str::split_whitespace).find_map(|word| word.replace(',', "").parse().ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(pipeline: &str, expected_count: u64, error: Option<&str>) {
        let message = Job::pipeline(pipeline, expected_count).run().err().map(|e| e.to_string());
        assert_eq!(message.map(|text| text.replace(pipeline, "it")).as_deref(), error);
    }

    #[test]
    fn only_a_successful_run_with_the_right_count_is_timed() {
        // The line is nauty 2.8.6's.
        let multig = "echo '>Z 78 graphs read from stdin; 97 multigraphs written to stdout' >&2";
        check(multig, 97, None);
        check(multig, 78, Some("`it` found 97, but the reference is 78"));
        check("echo 1,635 graphs >&2", 1635, None);
        check("(echo note: using 8 threads; echo 97 graphs) >&2", 97, None);
        check(
            "printf '97 graphs' >&2; exit 1",
            97,
            Some("`it` ended with exit status: 1: 97 graphs"),
        );
        check("true", 0, Some("no count in: "));
    }

    #[test]
    fn the_median_ignores_an_outlier() {
        let median_of = |seconds: &[u64]| median(seconds.iter().copied().map(Duration::from_secs));
        assert_eq!(median_of(&[9, 1, 2]).as_secs(), 2);
        assert_eq!(median_of(&[1, 90, 4, 2]).as_secs(), 3);
    }
}
