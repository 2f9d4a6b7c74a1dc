//! Statements on several threads, with their results in the order of the file.

use crate::Limit;
use crate::rejection::Result;
use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;

/// Reading pauses while this many jobs for each thread wait for their turn,
const WINDOW: usize = 256;
/// or while their text has this many bytes.
const WINDOW_BYTES: usize = 64 << 20;
/// As large as that of a main thread.
const STACK: usize = 8 << 20;

/// Does each job, which comes with the size of its text, and passes the results to `take` in order.
/// The first error in that order ends the run, whether it is from `jobs` or from `work`.
///
/// Only `work` leaves the calling thread. It must obey the limit that it is given.
pub fn in_order<J: Send, T: Send>(
    threads: NonZeroUsize,
    limit: &Limit,
    jobs: impl Iterator<Item = Result<(J, usize)>>,
    work: impl Fn(J, &Limit) -> Result<T> + Sync,
    mut take: impl FnMut(T),
) -> Result<()> {
    let (limit, stop) = limit.with_stop();
    let (queue, inbox) = mpsc::channel::<(J, SyncSender<Result<T>>)>();
    let inbox = Mutex::new(inbox);
    let serve = || {
        while let Some((job, reply)) = inbox.lock().ok().and_then(|inbox| inbox.recv().ok()) {
            // Nobody listens after an earlier error.
            let _ = reply.send(work(job, &limit));
        }
    };
    thread::scope(|scope| {
        // However this closure is left, dropping these ends the workers.
        let (queue, _stop) = (queue, stop);
        let (mut window, mut workers) = (Window::default(), 0);
        for job in jobs {
            let (job, bytes) = match job {
                Ok(job) => job,
                Err(error) => return window.hand_over(0, &mut take).and(Err(error)),
            };
            if threads.get() > 1 && workers < threads.get() {
                let worker = thread::Builder::new().stack_size(STACK);
                workers += usize::from(worker.spawn_scoped(scope, serve).is_ok());
            }
            if workers == 0 {
                take(work(job, &limit)?);
                continue;
            }
            let (reply, result) = mpsc::sync_channel(1);
            queue.send((job, reply)).expect("the inbox is open");
            window.results.push_back((result, bytes));
            window.bytes += bytes;
            window.hand_over(WINDOW * workers, &mut take)?;
        }
        window.hand_over(0, &mut take)
    })
}

/// The jobs whose results have not been taken, in order and with their sizes.
struct Window<T> {
    results: VecDeque<(Receiver<Result<T>>, usize)>,
    bytes: usize,
}

impl<T> Default for Window<T> {
    fn default() -> Self {
        let (results, bytes) = Default::default();
        Self { results, bytes }
    }
}

impl<T> Window<T> {
    /// Passes on the first results that are ready, and waits until fewer than `most` jobs are left.
    fn hand_over(&mut self, most: usize, take: &mut impl FnMut(T)) -> Result<()> {
        while let Some((first, bytes)) = self.results.front() {
            let is_full = self.results.len() >= most || self.bytes >= WINDOW_BYTES;
            let result = match first.try_recv() {
                Ok(result) => result,
                Err(_) if is_full => first.recv().expect("a worker has panicked"),
                Err(_) => break,
            };
            self.bytes -= bytes;
            self.results.pop_front();
            take(result?);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clock;
    use std::cell::Cell;

    const THREE: NonZeroUsize = NonZeroUsize::new(3).unwrap();

    #[test]
    fn reading_keeps_within_the_window() {
        for (bytes, most) in [(1, 3 * WINDOW), (WINDOW_BYTES / 4, 4), (WINDOW_BYTES, 1)] {
            let (read, mut taken) = (Cell::new(0), 0);
            let jobs = (0..3000).inspect(|i| read.set(i + 1));
            let take = |i| {
                assert!(i == taken && read.get() <= i + most);
                taken += 1;
            };
            let jobs = jobs.map(|i| Ok((i, bytes)));
            in_order(THREE, &Limit::default(), jobs, |i, _| Ok(i), take).unwrap();
            assert_eq!(taken, 3000);
        }
    }

    /// Job 0 fails only once job 1 has, and job 2 would never end.
    #[test]
    fn the_first_failure_wins_and_stops_the_rest() {
        let meeting = std::sync::Barrier::new(3);
        let work = |i, limit: &Limit| -> Result<()> {
            meeting.wait();
            match i {
                0 => thread::sleep(std::time::Duration::from_millis(20)),
                1 => {}
                _ => clock::until(limit, || {
                    loop {
                        clock::spend(0);
                    }
                })?,
            }
            reject!("job {i}")
        };
        let jobs = (0..3).map(|i| Ok((i, 1)));
        let jobs = jobs.chain([Err(crate::objects::unreadable("the end"))]);
        let error = in_order(THREE, &Limit::default(), jobs, work, |()| {}).unwrap_err();
        assert_eq!(error.to_string(), "job 0");
    }

    #[test]
    #[should_panic(expected = "a worker has panicked")]
    fn a_panic_reaches_the_caller() {
        let jobs = (0..3000).map(|i| Ok((i, 1)));
        let work = |_, _: &Limit| -> Result<()> { panic!() };
        let _ = in_order(THREE, &Limit::default(), jobs, work, |()| {});
    }
}
