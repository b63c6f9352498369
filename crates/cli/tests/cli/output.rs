//! What holds for the output of every command: order, parts, files, pipes and full disks.

use std::fs;
use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt};

use itertools::Itertools;
use serde_json::Value;

use crate::sandbox::Sandbox;

const LISTS: [&str; 8] = [
    "graphs --order 8",
    "graphs --order 5 --method aleph --shard 0/1",
    "graphs --legs 4 --loops 2 --valence 3,4 --filter onepi",
    "squares --size 6",
    "inspect --input graphs.nickel",
    "expand '1 1 1 1; 1 1 1 1; 1 1 1 1; 1 1 1 1'",
    "decompose '1 1 1 1; 1 1 1 1; 1 1 1 1; 1 1 1 1'",
    "count graphs --order 1..6",
];

fn sandbox_with_graphs() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.ok("graphs --order 7 --output graphs.nickel");
    sandbox
}

#[test]
fn the_bytes_are_the_same_for_any_number_of_threads() {
    let sandbox = sandbox_with_graphs();
    for (list, format) in LISTS.iter().cartesian_product(["table", "jsonl"]) {
        let runs =
            [1, 2, 7].map(|t| sandbox.ok(&format!("{list} --format {format} --threads {t}")));
        assert!(runs.iter().map(|run| (&run.out, &run.err)).all_equal(), "{list}");
    }
}

/// Past 16 MB, space is reserved ahead and a thread syncs the file.
#[test]
fn a_large_file_is_whole_and_takes_no_spare_room() {
    let (sandbox, list) = (Sandbox::new(), "graphs --order 10 --format jsonl");
    let printed = sandbox.ok(list).out;
    assert!(printed.len() > 16 << 20, "{}", printed.len());
    sandbox.ok(&format!("{list} --output large.jsonl"));
    let path = sandbox.path("large.jsonl");
    assert!(fs::read_to_string(&path).unwrap() == printed);
    assert!(fs::metadata(&path).unwrap().blocks() * 512 < printed.len() as u64 + (1 << 20));
}

#[test]
fn count_limit_and_shards_agree_with_the_whole() {
    let sandbox = sandbox_with_graphs();
    for list in LISTS {
        let lines = |flags: &str| {
            let out = sandbox.ok(&format!("{list} --format jsonl {flags}")).out;
            out.lines().map(str::to_owned).collect_vec()
        };
        let whole = lines("");
        assert_eq!(lines("--count"), [whole.len().to_string()], "{list}");
        assert_eq!(lines("--limit 3"), whole[..3], "{list}");
        assert_eq!(lines("--limit 0 --count"), ["0"], "{list}");
        if !list.contains("--shard") {
            let parts = (0..3).flat_map(|index| lines(&format!("--shard {index}/3")));
            assert!(parts.sorted().eq(whole.into_iter().sorted()), "{list}");
        }
    }
}

#[test]
fn the_extension_chooses_the_format() {
    let sandbox = Sandbox::new();
    let check = |name: &str, flags: &str, format: &str| {
        assert_eq!(sandbox.ok(&format!("graphs --order 2 --output {name} {flags}")).out, "");
        let printed = sandbox.ok(&format!("graphs --order 2 --format {format}")).out;
        assert_eq!(sandbox.read(name), printed.as_bytes(), "{name}");
    };
    check("a.CSV", "", "csv");
    check("a.jsonl", "", "jsonl");
    check("a.tex", "", "tikz");
    check("b.tex", "", "LaTeX");
    check("a.dat", "", "table");
    check("a", "", "table");
    check("b.csv", "--format nickel", "nickel");
    sandbox.refuses(
        "graphs --order 2 --output a.pdf",
        &[".pdf", ".tex", "pdflatex", ".svg", "--format"],
    );
    sandbox.refuses("squares --size 2 --output a.svg", &["svg", "table, json, jsonl or csv"]);
}

#[test]
fn json_is_the_array_of_the_json_lines() {
    let sandbox = sandbox_with_graphs();
    sandbox.ok("graphs --order 5 --output run.rcf");
    let others = ["read run.rcf", "matrix '3 1; 1 3'", "equivalent 4 4"];
    let limits = ["", "--limit 0", "--limit 2"];
    for (list, limit) in LISTS.iter().chain(&others).cartesian_product(limits) {
        let array = sandbox.ok(&format!("{list} {limit} --format json")).out;
        let array: Vec<Value> = serde_json::from_str(&array).expect(list);
        assert!(array == sandbox.json(&format!("{list} {limit}")), "{list} {limit}");
    }
}

#[test]
fn the_extension_json_means_lines_and_points_to_the_array() {
    let sandbox = Sandbox::new();
    sandbox.ok("graphs --order 2 --output a.json").says(&["note", "--format json"]);
    assert_eq!(
        sandbox.read("a.json"),
        sandbox.ok("graphs --order 2 --format jsonl").out.as_bytes()
    );
    assert!(!sandbox.ok("graphs --order 2 --output a.json --format json").err.contains("note"));
}

#[test]
fn a_closed_pipe_ends_the_run_in_silence() {
    for list in ["graphs --order 14", "squares --size 9"] {
        let run = Sandbox::new().sh(&format!("(rcfeyn {list}; echo $? >&2) | head -n 1"));
        assert_eq!((run.out.lines().count(), &*run.err), (1, "0\n"), "{list}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_an_error() {
    let sandbox = sandbox_with_graphs();
    for (list, flags) in LISTS.iter().cartesian_product(["> /dev/full", "--count -o /dev/full"]) {
        sandbox.refuses(&format!("{list} {flags}"), &["No space left", "make room"]);
    }
    assert_eq!(sandbox.ok("graphs --order 4 --count 2> /dev/full").out, "20\n");
}

#[test]
fn a_failed_write_leaves_the_older_file() {
    let sandbox = Sandbox::new();
    sandbox.write("all.csv", "older");
    let run = sandbox.sh("ulimit -f 8; rcfeyn graphs --order 8 --output all.csv");
    assert_eq!(run.status, 2);
    run.says(&["cannot write all.csv", "make room"]);
    assert_eq!(
        (sandbox.files(), sandbox.read("all.csv")),
        (vec!["all.csv".into()], "older".into())
    );
    sandbox.refuses("graphs --order 2 --output absent/all.csv", &["absent/all.csv", "directory"]);
    sandbox.refuses("graphs --order 2 --output .", &["name of a file"]);
}

#[test]
fn links_pipes_and_modes_survive() {
    let sandbox = Sandbox::new();
    let run = sandbox.sh("set -e; count='rcfeyn graphs --order 4 --count --quiet --output'
        echo older > real; chmod 640 real; ln -s real link; $count link; cat real
        ln -s new dangling; $count dangling; cat new
        mkfifo fifo; cat fifo & $count fifo; wait
        $count /dev/null; $count /dev/stdout; $count -");
    assert_eq!((run.status, run.out), (0, "20\n".repeat(5)), "{}", run.err);
    assert_eq!(sandbox.files(), ["dangling", "fifo", "link", "new", "real"]);
    let found = |name| fs::symlink_metadata(sandbox.path(name)).unwrap();
    assert!(found("link").is_symlink() && found("fifo").file_type().is_fifo());
    assert_eq!(found("real").permissions().mode() & 0o777, 0o640);
}
