//! The results of the checks, and their three forms: a table, JSON and JUnit XML.

use std::time::Instant;

use anyhow::Result;
use serde_json::{Map, Value, json};

use crate::chain::Chain;
use crate::table::Align::{Left, Right};
use crate::table::table;
use crate::terminal::show_progress;

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Passed,
    Failed,
    Skipped,
}

impl Status {
    fn name(self) -> &'static str {
        match self {
            Status::Passed => "passed",
            Status::Failed => "failed",
            Status::Skipped => "skipped",
        }
    }
}

struct Entry {
    name: String,
    status: Status,
    detail: String,
    seconds: f64,
}

pub struct Report {
    left_out: Vec<String>,
    entries: Vec<Entry>,
    hashes: Map<String, Value>,
}

impl Report {
    pub fn new(left_out: Vec<String>) -> Report {
        Report { left_out, entries: Vec::new(), hashes: Map::new() }
    }

    /// Runs a check, unless it is to be left out, and records how it went.
    pub fn check(&mut self, name: &str, check: impl FnOnce() -> Result<String>) {
        let kind = name.split_once(':').map_or(name, |(kind, _)| kind);
        if self.left_out.iter().any(|left_out| left_out == kind) {
            return self.skip(name, "left out by --skip");
        }
        show_progress(format!("checking {name}"));
        let start = Instant::now();
        let (status, detail) = match check() {
            Ok(detail) => (Status::Passed, detail),
            Err(error) => (Status::Failed, format!("{error:#}")),
        };
        self.add(name, status, &detail, start.elapsed().as_secs_f64());
    }

    pub fn skip(&mut self, name: &str, reason: &str) {
        self.add(name, Status::Skipped, reason, 0.0);
    }

    fn add(&mut self, name: &str, status: Status, detail: &str, seconds: f64) {
        self.entries.push(Entry {
            name: name.to_owned(),
            status,
            detail: detail.lines().next().unwrap_or_default().to_owned(),
            seconds,
        });
    }

    pub fn record_hashes(&mut self, chain: &Chain) {
        for (path, binary) in chain.products() {
            self.hashes.insert(path.to_owned(), binary.sha256().into());
        }
    }

    pub fn passed(&self) -> bool {
        self.count(Status::Failed) == 0
    }

    fn count(&self, status: Status) -> usize {
        let entries = self.entries.iter();
        entries.filter(|entry| entry.status == status).count()
    }

    pub fn table(&self) -> String {
        let columns = [("Check", Left), ("Result", Left), ("Time", Right), ("Detail", Left)];
        let rows = self.entries.iter().map(|entry| {
            [
                entry.name.clone(),
                entry.status.name().to_owned(),
                format!("{:.1} s", entry.seconds),
                entry.detail.clone(),
            ]
        });
        let totals = [Status::Passed, Status::Failed, Status::Skipped]
            .map(|status| format!("{} {}", self.count(status), status.name()));
        format!("{}\n\n{}", table(columns, rows), totals.join(", "))
    }

    pub fn json(&self) -> String {
        let check = |entry: &Entry| {
            json!({
                "name": entry.name,
                "status": entry.status.name(),
                "detail": entry.detail,
                "seconds": entry.seconds,
            })
        };
        let checks: Vec<_> = self.entries.iter().map(check).collect();
        let report = json!({ "passed": self.passed(), "checks": checks, "sha256": self.hashes });
        format!("{report:#}")
    }

    pub fn junit(&self) -> String {
        let cases: String = self.entries.iter().map(junit_case).collect();
        let (failures, skipped) = (self.count(Status::Failed), self.count(Status::Skipped));
        let tests = self.entries.len();
        format!(
            r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="selfsame verify" tests="{tests}" failures="{failures}" skipped="{skipped}">
{cases}</testsuite>
"#
        )
    }
}

fn junit_case(entry: &Entry) -> String {
    let (name, detail) = (escape_xml(&entry.name), escape_xml(&entry.detail));
    let body = match entry.status {
        Status::Passed => format!("<system-out>{detail}</system-out>"),
        Status::Failed => format!(r#"<failure message="{detail}"/>"#),
        Status::Skipped => format!(r#"<skipped message="{detail}"/>"#),
    };
    let attributes = format!(r#"classname="verify" name="{name}" time="{:.3}""#, entry.seconds);
    format!("  <testcase {attributes}>{body}</testcase>\n")
}

fn escape_xml(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(char::is_control, " ")
}
