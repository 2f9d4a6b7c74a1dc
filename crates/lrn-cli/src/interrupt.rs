//! Ctrl-C and SIGTERM. The process tidies up at once, without waiting for a solver, and then dies of
//! the signal, so that a shell's loop stops too.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// What an interrupted run has to do.
pub struct Duties {
    pub remove: BTreeSet<PathBuf>,
    pub sync: Option<File>,
    /// How to resume.
    pub advice: Option<String>,
}

static DUTIES: Mutex<Duties> = Mutex::new(Duties {
    remove: BTreeSet::new(),
    sync: None,
    advice: None,
});

/// A signal waits while this is held.
pub fn duties() -> MutexGuard<'static, Duties> {
    DUTIES.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn advise(advice: impl Into<String>) {
    duties().advice = Some(advice.into());
}

#[cfg(not(unix))]
pub fn listen() {}

/// If the listener cannot start, a signal has its default effect.
#[cfg(unix)]
pub fn listen() {
    use signal_hook::consts::{SIGINT, SIGTERM};

    let (ready, started) = std::sync::mpsc::channel::<()>();
    let _ = std::thread::Builder::new().spawn(move || {
        let wanted = [SIGINT, SIGTERM].into_iter().filter(|&s| !is_ignored(s));
        let mut signals = signal_hook::iterator::Signals::new(wanted).ok()?;
        drop(ready);
        let signal = signals.forever().next()?;
        let duties = duties();
        duties.carry_out();
        signal_hook::low_level::emulate_default_handler(signal).ok()
    });
    let _ = started.recv();
}

/// A script's background job inherits the order to ignore Ctrl-C. Only Linux tells of it safely.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}

#[cfg(unix)]
impl Duties {
    fn carry_out(&self) {
        for path in &self.remove {
            let _ = std::fs::remove_file(path);
        }
        let _ = self.sync.as_ref().map(File::sync_data);
        crate::console::clear_bar();
        let mut words = vec!["interrupted"];
        if !self.remove.is_empty() {
            words.push("the unfinished file is removed");
        }
        words.extend(self.advice.as_deref());
        crate::console::note(words.join("; "));
    }
}
