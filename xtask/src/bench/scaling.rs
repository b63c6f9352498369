//! The rows that measure rcfeyn against itself.

use std::time::Duration;

use anyhow::{Result, ensure};

use super::measure::{Job, Usage};
use super::report::{Line, Target, grouped, time};
use super::{Bench, NICKEL};
use crate::reference;

const SHARDS: u32 = 64;

impl Bench {
    pub fn jsonl(&self) -> Result<Line> {
        let order = self.size(12, 8);
        let (jsonl, nickel) =
            (self.connected(order, "--format jsonl")?, self.connected(order, NICKEL)?);
        self.against_own(&jsonl, &nickel, "nickel", 3.0)
    }

    pub fn on_factor(&self) -> Result<Line> {
        let job = |flags| self.connected(self.size(11, 7), flags);
        self.against_own(
            &job("--format jsonl --on-factor")?,
            &job("--format jsonl")?,
            "without",
            10.0,
        )
    }

    pub fn threads(&self, on_one: &Job, times_faster: f64) -> Result<Line> {
        let job = self.ours(&format!("{} --threads 2", on_one.name), on_one.expected_count);
        let [two, one, apart] = self.repeats.in_turn([&job, on_one, &on_one.doubled()])?;
        // Processes share nothing, so their gain is the most that the machine has to give.
        let against = format!(
            "wall time: {} on one thread, {} on two; two processes gain {:.2}×",
            time(one.wall),
            time(two.wall),
            2.0 * one.wall.div_duration_f64(apart.wall)
        );
        let ratio = one.wall.div_duration_f64(two.wall);
        Ok(Line::new(&job, two).compared(against, ratio, "× faster", Target::AtLeast(times_faster)))
    }

    pub fn per_graph(&self, order: u32) -> Result<Line> {
        let (first, job) = (self.size(11, 7), self.connected(order, NICKEL)?);
        let [usage, base] = self.repeats.in_turn([&job, &self.connected(first, NICKEL)?])?;
        let [here, there] = [&usage, &base].map(|run| run.cpu.as_secs_f64() / run.count as f64);
        let shown = |seconds| time(Duration::from_secs_f64(seconds));
        let against = format!("{} a graph; {} at order {first}", shown(here), shown(there));
        Ok(Line::new(&job, usage).compared(against, here / there, "×", Target::AtMost(1.5)))
    }

    /// The loop runs in another process, on all cores, and reports its own wall time.
    pub fn python(&self) -> Result<Line> {
        let order = self.size(11, 7);
        let (wall, count) = crate::python::iterate(order, self.repeats.0)?;
        let job = Job::pipeline(&format!("for g in rcfeyn.graphs(order={order})"), count);
        let usage = Usage { cpu: wall, wall, peak_bytes: 0, count, summary: String::new() };
        let microseconds = wall.as_secs_f64() * 1e6 / count as f64;
        let line = Line::new(&job, usage).remark("wall time on all cores");
        Ok(line.compared(String::new(), microseconds, " µs a graph", Target::AtMost(2.0)))
    }

    pub fn slow_reader(&self) -> Result<Line> {
        let job = self.connected(self.size(12, 8), "--format jsonl --threads 2")?;
        Ok(Line::new(&job, job.run_with_slow_reader()?).remark("into a slow pipe"))
    }

    /// Labels or fields carry the work of these, so the shards are cut below the topologies.
    pub fn deep_shards(&self) -> Result<Vec<Line>> {
        let requests = [
            format!("--loops 1 --valence 3 --legs {}", self.size(9, 5)),
            format!("--model sm --in e,ebar --out Wp,Wm --loops {}", self.size(2, 0)),
        ];
        let slowest = |request: &String| {
            let [slowest, _] =
                self.shards(&self.ours(&format!("graphs {request} {NICKEL}"), None))?;
            Ok(slowest)
        };
        requests.iter().map(slowest).collect()
    }

    pub fn shards(&self, job: &Job) -> Result<[Line; 2]> {
        let [whole] = self.repeats.in_turn([job])?;
        let shard = |index| self.ours(&format!("{} --shard {index}/{SHARDS}", job.name), None);
        let mut shards = (0..SHARDS)
            .map(|index| self.repeats.in_turn([&shard(index)]).map(|[usage]| usage))
            .collect::<Result<Vec<_>>>()?;
        shards.sort_by_key(|shard| std::cmp::Reverse(shard.cpu));
        let slowest = shards[0].clone();
        let all = Usage {
            cpu: shards.iter().map(|shard| shard.cpu).sum(),
            count: shards.iter().map(|shard| shard.count).sum(),
            peak_bytes: shards.iter().map(|shard| shard.peak_bytes).max().unwrap_or(0),
            ..slowest.clone()
        };
        ensure!(all.count == whole.count, "the shards hold {}, not {}", all.count, whole.count);

        let line = |usage: &Usage, which: &str, base: &str, base_time: Duration, bound: f64| {
            let against = format!("{base}: {}", time(base_time));
            let ratio = usage.cpu.div_duration_f64(base_time);
            let line = Line::new(job, usage.clone()).remark(&format!("{which} {SHARDS} shards"));
            line.compared(against, ratio, "×", Target::AtMost(bound))
        };
        Ok([
            line(&slowest, "the slowest of", "the mean", all.cpu / SHARDS, 2.0),
            line(&all, "all", "one run", whole.cpu, 1.1),
        ])
    }

    pub fn pruning(&self) -> Result<[Line; 2]> {
        let pruned = |full: Job, filter: &str| {
            let job = self.ours(&format!("{} --filter {filter}", full.name), None);
            self.against_own(&job, &full, "no filter", 0.5)
        };
        let four_point = format!("graphs --legs 4 --loops {} {NICKEL}", self.size(8, 4));
        Ok([
            pruned(self.ours(&four_point, None), "onepi,nosnail")?,
            pruned(self.connected(self.size(13, 9), NICKEL)?, "primitive")?,
        ])
    }

    pub fn largest_size(&self) -> Result<Line> {
        let size = self.size(9, 6);
        let request = format!("squares --size {size} --format csv");
        let job = self.ours(&request, reference::square_classes(size)?);
        Ok(Line::new(&job, job.run()?).with_summary())
    }

    fn against_own(&self, job: &Job, base: &Job, base_name: &str, bound: f64) -> Result<Line> {
        let [usage, base] = self.repeats.in_turn([job, base])?;
        let against = format!("{base_name}: {} for {}", time(base.cpu), grouped(base.count));
        let ratio = usage.cpu.div_duration_f64(base.cpu);
        Ok(Line::new(job, usage).compared(against, ratio, "× the time", Target::AtMost(bound)))
    }
}
