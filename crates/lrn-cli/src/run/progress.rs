//! The progress bar and the closing summary, which only a terminal gets.

use std::fmt::Display;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use lrn_report::Tally;
use lrn_report::support::count;

use super::lock;
use crate::console::{self, excerpt};

/// A run shorter than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

pub struct Progress {
    shown: bool,
    start: Instant,
    size: OnceLock<u64>,
    solved: AtomicU64,
    recalled: AtomicU64,
    /// Each thread's job, and when it began.
    running: Mutex<Vec<Option<(Instant, String)>>>,
}

impl Progress {
    pub fn new(wanted: bool) -> Self {
        Self {
            shown: wanted && console::is_watched(),
            start: Instant::now(),
            size: OnceLock::new(),
            solved: AtomicU64::new(0),
            recalled: AtomicU64::new(0),
            running: Mutex::new(vec![None; rayon::current_num_threads()]),
        }
    }

    pub fn started(&self, thread: usize, job: &impl Display) {
        if self.shown {
            lock(&self.running)[thread] = Some((Instant::now(), job.to_string()));
        }
    }

    pub fn finished(&self, thread: usize) {
        if self.shown {
            lock(&self.running)[thread] = None;
            self.solved.fetch_add(1, Relaxed);
        }
    }

    pub fn recalled(&self) {
        self.recalled.fetch_add(1, Relaxed);
    }

    /// The bar is that of the jobs to solve: those recalled from a journal would flatter the rate.
    pub fn draw(&self, size: impl FnOnce() -> u64, subject: &str) {
        if !self.shown || self.start.elapsed() < PATIENCE {
            return;
        }
        let size = *self.size.get_or_init(size);
        let solved = self.solved.load(Relaxed);
        let size = size.max(solved + 1);
        let rate = solved as f64 / self.start.elapsed().as_secs_f64();
        let left = match solved {
            0 => String::new(),
            _ => format!(", {} left", duration((size - solved) as f64 / rate)),
        };
        let digits = if rate < 10.0 { 2 } else { 0 };
        let slowest = lock(&self.running)
            .iter()
            .flatten()
            .min()
            .map(|(since, job)| {
                format!(
                    "slowest running: {} for {}",
                    excerpt(job),
                    duration(since.elapsed().as_secs_f64())
                )
            });
        let bar = console::bar();
        bar.update(|state| {
            state.set_len(size);
            state.set_pos(solved);
        });
        bar.set_prefix(format!(
            "{solved}/{}, {rate:.digits$}/s{left}",
            count(size, subject)
        ));
        bar.set_message(slowest.unwrap_or_default());
    }

    pub fn summarize(&self, tally: &Tally, subject: &str) {
        if !console::is_watched() {
            return;
        }
        let mut line = count(tally.answers, subject);
        if let recalled @ 1.. = self.recalled.load(Relaxed) {
            line += &format!(" ({recalled} from the journal)");
        }
        let proved = tally.answers - tally.infinite - tally.incomplete;
        let (time, solutions) = (
            duration(self.start.elapsed().as_secs_f64()),
            count(tally.solutions, "solution"),
        );
        line += &format!(" in {time}: {solutions}, {proved} proved, ");
        if tally.infinite > 0 {
            line += &format!("{} infinite, ", tally.infinite);
        }
        line += &format!("{} open", tally.incomplete);
        let kinds: Vec<_> = tally
            .kinds
            .iter()
            .map(|(kind, n)| format!("{kind}: {n}"))
            .collect();
        if !kinds.is_empty() {
            line += &format!(" ({})", kinds.join(", "));
        }
        console::say(line);
    }
}

fn duration(seconds: f64) -> String {
    match seconds as u64 {
        0..10 => format!("{seconds:.1} s"),
        s @ ..100 => format!("{s} s"),
        s @ ..3600 => format!("{} min {} s", s / 60, s % 60),
        s @ ..86_400 => format!("{} h {} min", s / 3600, s / 60 % 60),
        s => format!("{} d {} h", s / 86_400, s / 3600 % 24),
    }
}
