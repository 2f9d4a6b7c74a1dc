//! Timing one piece of work, in the working tree's build and perhaps in the released one.

use crate::lrn::Lrn;
use crate::process::Usage;
use anyhow::Result;
use std::ops::RangeInclusive;

/// A quick command runs this often, or until it has taken [`ENOUGH_SECONDS`].
const RUNS: usize = 15;
const ENOUGH_SECONDS: f64 = 3.0;

/// Single runs differ by more than two builds do, so those take many turns, unless one is long.
const TURNS: RangeInclusive<usize> = 3..=30;
const SECONDS_OF_TURNS: f64 = 15.0;
const LONG_SECONDS: f64 = 30.0;

pub struct Builds {
    pub ours: Lrn,
    pub released: Option<Lrn>,
}

/// What the same work took in each build.
#[derive(Clone, Copy, Default)]
pub struct Timing {
    pub ours: Usage,
    pub released: Option<Usage>,
}

impl Timing {
    /// The timing of work that only the working tree's build did.
    pub fn alone(ours: Usage) -> Self {
        Self {
            ours,
            released: None,
        }
    }

    /// The time for one of `repeats` equal parts of the work.
    pub fn divided(self, repeats: f64) -> Self {
        let part = |usage: Usage| Usage {
            cpu: usage.cpu / repeats,
            wall: usage.wall / repeats,
            ..usage
        };
        Self {
            ours: part(self.ours),
            released: self.released.map(part),
        }
    }
}

impl Builds {
    /// Our result, and the least times of several runs. The builds take turns.
    pub fn fastest<T>(
        &self,
        mut run: impl FnMut(&Lrn) -> Result<(T, Usage)>,
    ) -> Result<(T, Timing)> {
        let Some(released) = &self.released else {
            let (result, ours) = fastest(|| run(&self.ours))?;
            return Ok((result, Timing::alone(ours)));
        };
        let (result, ours) = run(&self.ours)?;
        let mut best = [ours, run(released)?.1];
        let slower = ours.wall.max(best[1].wall);
        let turns = if slower < LONG_SECONDS {
            ((SECONDS_OF_TURNS / slower) as usize).clamp(*TURNS.start(), *TURNS.end())
        } else {
            1
        };
        for turn in 1..turns {
            // Neither always goes first.
            for side in [turn % 2, 1 - turn % 2] {
                best[side] = least(best[side], run([&self.ours, released][side])?.1);
            }
        }
        Ok((
            result,
            Timing {
                ours: best[0],
                released: Some(best[1]),
            },
        ))
    }

    /// One run of each build, with the release's result too, for work that it may not finish.
    pub fn each<T>(
        &self,
        run: impl Fn(&Lrn) -> Result<(T, Usage)>,
    ) -> Result<(T, Option<T>, Timing)> {
        let (result, ours) = run(&self.ours)?;
        let (theirs, released) = self.released.as_ref().map(run).transpose()?.unzip();
        Ok((result, theirs, Timing { ours, released }))
    }

    /// One run, where no other build is to be compared with it.
    pub fn once<T>(&self, mut run: impl FnMut(&Lrn) -> Result<(T, Usage)>) -> Result<(T, Timing)> {
        if self.released.is_some() {
            return self.fastest(run);
        }
        let (result, ours) = run(&self.ours)?;
        Ok((result, Timing::alone(ours)))
    }
}

/// The first result, and the least times of several runs.
pub fn fastest<T>(mut run: impl FnMut() -> Result<(T, Usage)>) -> Result<(T, Usage)> {
    let (result, mut best) = run()?;
    let repeats = ((ENOUGH_SECONDS / best.wall) as usize).min(RUNS - 1);
    for _ in 0..repeats {
        best = least(best, run()?.1);
    }
    Ok((result, best))
}

/// A busy machine only ever adds time.
fn least(a: Usage, b: Usage) -> Usage {
    Usage {
        cpu: a.cpu.min(b.cpu),
        wall: a.wall.min(b.wall),
        ..a
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_builds_take_turns_and_each_keeps_its_least_time() {
        let [ours, released] = ["/n", "/o"].map(|path| Lrn::at(path.as_ref()).unwrap());
        let builds = Builds {
            ours,
            released: Some(released),
        };
        let (mut order, mut times) = (String::new(), [9.0, 8.0, 5.0, 7.0, 6.0, 8.0].into_iter());
        let timed = builds.fastest(|lrn| {
            order += &lrn.command("").get_program().to_string_lossy()[1..];
            let seconds = times.next().unwrap();
            Ok((
                (),
                Usage {
                    cpu: seconds,
                    wall: seconds,
                    megabytes: 1.0,
                },
            ))
        });
        let Timing { ours, released } = timed.unwrap().1;
        assert_eq!(
            (&*order, ours.cpu, released.unwrap().cpu),
            ("noonno", 6.0, 5.0)
        );
    }
}
