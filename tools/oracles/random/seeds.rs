//! A range of seeds, and the threads that share it.

use std::fmt;
use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::{Mutex, MutexGuard};
use std::thread;

use anyhow::{Context, Result};
use clap::Args;

use crate::scratch::Scratch;

#[derive(Args)]
pub struct Seeds {
    /// The seeds to make programs from: one number, or FIRST-LAST
    #[arg(long, value_name = "RANGE", default_value = "1-1000", value_parser = parse_range)]
    seeds: RangeInclusive<u64>,
    /// Check so many programs at once [default: the number of processors]
    #[arg(long, value_name = "COUNT")]
    jobs: Option<NonZeroUsize>,
    /// Start no further seed once so many have failed
    #[arg(long, value_name = "COUNT", default_value_t = 50)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    max_failures: u64,
}

pub struct Tally {
    waiting: RangeInclusive<u64>,
    agreed: u64,
    pub failed: u64,
    has_error: bool,
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} programs agree and {} fail", self.agreed, self.failed)
    }
}

fn parse_range(text: &str) -> Result<RangeInclusive<u64>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.parse().ok().zip(last.parse().ok()).map(|(first, last)| first..=last);
    range.filter(|range| !range.is_empty()).ok_or("expected a number, or a range such as 1-500")
}

fn lock(tally: &Mutex<Tally>) -> MutexGuard<'_, Tally> {
    tally.lock().expect("nothing panics while it holds the lock")
}

impl Seeds {
    pub fn range(&self) -> RangeInclusive<u64> {
        self.seeds.clone()
    }

    /// Calls `check` with each seed and a scratch folder. It says whether the seed passes.
    pub fn check_each(&self, check: impl Fn(u64, &Path) -> Result<bool> + Sync) -> Result<Tally> {
        let tally = Tally { waiting: self.range(), agreed: 0, failed: 0, has_error: false };
        let tally = Mutex::new(tally);
        let work = || self.work(&tally, &check).inspect_err(|_| lock(&tally).has_error = true);
        let jobs = self.jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        thread::scope(|scope| {
            let start = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
            let others: Vec<_> = (1..jobs).map_while(start).collect();
            work()?;
            others.into_iter().try_for_each(|other| other.join().expect("a check has panicked"))
        })?;
        Ok(tally.into_inner().expect("all threads have ended"))
    }

    fn work(&self, tally: &Mutex<Tally>, check: impl Fn(u64, &Path) -> Result<bool>) -> Result<()> {
        let scratch = Scratch::new()?;
        let next = || {
            let mut tally = lock(tally);
            tally.waiting.next().filter(|_| tally.failed < self.max_failures && !tally.has_error)
        };
        while let Some(seed) = next() {
            let passes = check(seed, scratch.path()).with_context(|| format!("at seed {seed}"))?;
            let mut tally = lock(tally);
            *(if passes { &mut tally.agreed } else { &mut tally.failed }) += 1;
        }
        Ok(())
    }
}
