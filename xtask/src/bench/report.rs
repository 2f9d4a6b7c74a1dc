//! The rows of the benchmark's table, in Markdown.

use super::timing::Timing;
use crate::process::Usage;

/// No work may take more than this many times as long as in the release.
const SLOWEST: f64 = 1.05;

pub const HEADER: &str = "| work | lrn | memory | peer | speed-up | target | met |\n| --- | --- | --- | --- | --- | --- | --- |";

/// One piece of work, and the targets that it must all meet.
pub struct Row {
    work: String,
    seconds: f64,
    released: Option<f64>,
    megabytes: f64,
    peers: Vec<String>,
    speed_ups: Vec<String>,
    targets: Vec<String>,
    met: bool,
}

/// The time of another program on the same work.
pub struct Peer {
    pub name: String,
    pub seconds: f64,
    /// Whether it finished all the work. If not, its time is a lower bound.
    pub finished: bool,
}

impl Row {
    /// Work on one thread, timed by the CPU.
    pub fn cpu(work: impl Into<String>, timing: Timing) -> Self {
        Self::new(work.into(), timing, |usage| usage.cpu)
    }

    /// Work on several threads, timed by the clock.
    pub fn wall(work: impl Into<String>, timing: Timing) -> Self {
        Self::new(work.into(), timing, |usage| usage.wall)
    }

    fn new(work: String, timing: Timing, seconds: fn(Usage) -> f64) -> Self {
        let mut row = Self {
            work,
            seconds: seconds(timing.ours),
            released: timing.released.map(seconds),
            megabytes: timing.ours.megabytes,
            peers: Vec::new(),
            speed_ups: Vec::new(),
            targets: Vec::new(),
            met: true,
        };
        let Some(released) = row.released else {
            return row;
        };
        row.peers
            .push(format!("the release: {}", duration(released)));
        row.speed_ups
            .push(format!("{:.3}×", released / row.seconds));
        let met = row.seconds <= SLOWEST * released;
        row.target(
            format!("at most {:.0}% slower", 100.0 * (SLOWEST - 1.0)),
            met,
        )
    }

    pub fn target(mut self, target: impl Into<String>, met: bool) -> Self {
        self.targets.push(target.into());
        self.met &= met;
        self
    }

    pub fn beside(mut self, peer: &Peer) -> Self {
        let over = if peer.finished { "" } else { "> " };
        self.peers
            .push(format!("{}: {over}{}", peer.name, duration(peer.seconds)));
        self.speed_ups
            .push(format!("{over}{:.1}×", peer.seconds / self.seconds));
        self
    }

    pub fn faster_than(self, peer: &Peer, factor: f64) -> Self {
        let met = self.seconds * factor <= peer.seconds;
        self.beside(peer).target(format!("{factor}×"), met)
    }

    /// A target only where the release was measured.
    pub fn faster_than_release(self, factor: f64) -> Self {
        match self.released {
            Some(released) => {
                let met = self.seconds * factor <= released;
                self.target(format!("{factor}× the release"), met)
            }
            None => self,
        }
    }

    /// Says what the release left unproved, if it was measured.
    pub fn release_unproved(mut self, count: Option<usize>) -> Self {
        self.peers.extend(
            count
                .filter(|&count| count > 0)
                .map(|count| format!("with {count} unproved")),
        );
        self
    }

    pub fn within_seconds(self, limit: f64) -> Self {
        let met = self.seconds <= limit;
        self.target(format!("{limit} s"), met)
    }

    pub fn within_megabytes(self, limit: f64) -> Self {
        let met = self.megabytes <= limit;
        self.target(format!("{limit} MB"), met)
    }

    /// A time counts only for work that is done.
    pub fn unproved(mut self, count: usize, allowed: usize) -> Self {
        if count > 0 {
            self.work += &format!(" ({count} unproved)");
        }
        self.met &= count <= allowed;
        self
    }

    pub fn print(self) {
        let verdict = match (self.met, self.targets.is_empty()) {
            (false, _) => "**no**",
            (true, false) => "yes",
            (true, true) => "",
        };
        println!(
            "| {} | {} | {:.0} MB | {} | {} | {} | {verdict} |",
            self.work,
            duration(self.seconds),
            self.megabytes,
            self.peers.join(", "),
            self.speed_ups.join(", "),
            self.targets.join(", ")
        );
    }
}

/// About three significant digits.
pub fn duration(seconds: f64) -> String {
    let (value, unit) = if seconds < 0.9995 {
        (seconds * 1e3, "ms")
    } else {
        (seconds, "s")
    };
    let decimals = usize::from(value < 9.995) + usize::from(value < 99.95);
    format!("{value:.decimals$} {unit}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn five_percent_slower_than_the_release_is_the_limit() {
        let usage = |cpu| Usage {
            cpu,
            ..Usage::default()
        };
        let met = |cpu| {
            Row::cpu(
                "",
                Timing {
                    ours: usage(cpu),
                    released: Some(usage(1.0)),
                },
            )
            .met
        };
        assert!(met(0.5) && met(1.04) && !met(1.06));
    }
}
