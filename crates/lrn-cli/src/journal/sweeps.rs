//! The checkpoints of pairs that are in the middle of a long sweep, in a file beside the journal.
//!
//! Losing this file costs only time, so a failure to write it is a note and not an error.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, Once};
use std::time::{Duration, Instant};

use lrn_driver::{Checkpoint, Options};
use serde::{Deserialize, Serialize};

use super::line;
use crate::console;
use crate::files::sync_folder;
use crate::run::lock;

const VERSION: u32 = 1;
/// How every version of a line starts.
const MAGIC: &[u8] = br#"{"lrn_sweep":"#;
/// This bounds the sieving that a killed process loses.
const WRITE_EVERY: Duration = Duration::from_secs(1);

#[derive(Serialize, Deserialize)]
struct Line {
    lrn_sweep: u32,
    position: u64,
    checkpoint: String,
}

pub struct Sweeps {
    path: PathBuf,
    state: Mutex<State>,
    failed: Once,
}

struct State {
    /// By the position of their pair.
    checkpoints: BTreeMap<u64, Vec<Checkpoint>>,
    written: Instant,
}

impl Sweeps {
    /// Those of the journal at `journal`. It is `None` if some other file has their name.
    pub fn open(journal: &Path) -> Option<Arc<Self>> {
        let mut path = journal.as_os_str().to_owned();
        path.push(".sweeps");
        let (path, mut checkpoints) = (PathBuf::from(path), BTreeMap::<_, Vec<_>>::new());
        let text = match path.metadata() {
            Ok(found) => found.is_file().then(|| std::fs::read(&path).ok()).flatten(),
            Err(_) => Some(Vec::new()),
        };
        let Some(text) = text.filter(|text| text.is_empty() || text.starts_with(MAGIC)) else {
            console::note(format_args!(
                "{} is not a file of checkpoints, so a pair cannot be resumed in the middle",
                path.display()
            ));
            return None;
        };
        for bytes in text.split(|&byte| byte == b'\n') {
            if let Some(Line {
                lrn_sweep: VERSION,
                position,
                checkpoint,
            }) = line::unseal(bytes).map(|line| line.object)
            {
                checkpoints
                    .entry(position)
                    .or_default()
                    .extend(Checkpoint::parse(&checkpoint));
            }
        }
        let state = Mutex::new(State {
            checkpoints,
            written: Instant::now(),
        });
        Some(Arc::new(Self {
            path,
            state,
            failed: Once::new(),
        }))
    }

    /// Makes the sweeps of the pair at `position` go on from its checkpoints, and leave new ones.
    pub fn attach(self: &Arc<Self>, position: u64, options: Options) -> Options {
        let earlier = lock(&self.state)
            .checkpoints
            .get(&position)
            .cloned()
            .unwrap_or_default();
        let sweeps = self.clone();
        options.with_checkpoints(earlier.into(), move |checkpoint| {
            let mut state = lock(&sweeps.state);
            let known = state.checkpoints.entry(position).or_default();
            known.retain(|old| !checkpoint.supersedes(old));
            known.push(checkpoint.clone());
            if state.written.elapsed() >= WRITE_EVERY {
                sweeps.write(&mut state);
            }
        })
    }

    /// Forgets a pair whose answer is in the journal; or keeps where its time ran out.
    pub fn finish(&self, position: u64, was_cut_short: bool) {
        let mut state = lock(&self.state);
        if state.checkpoints.contains_key(&position) {
            if !was_cut_short {
                state.checkpoints.remove(&position);
            }
            self.write(&mut state);
        }
    }

    fn write(&self, state: &mut State) {
        state.written = Instant::now();
        if let Err(error) = self.replace(state) {
            self.failed.call_once(|| {
                console::note(format_args!(
                    "cannot write {}: {error}",
                    self.path.display()
                ))
            });
        }
    }

    /// Each line has its checksum, so a torn file is as good as its whole lines.
    fn replace(&self, state: &State) -> io::Result<()> {
        if state.checkpoints.is_empty() {
            return std::fs::remove_file(&self.path).or_else(|error| {
                if self.path.exists() {
                    Err(error)
                } else {
                    Ok(())
                }
            });
        }
        let mut text = Vec::new();
        for (&position, checkpoints) in &state.checkpoints {
            let sealed = |checkpoint: &Checkpoint| {
                line::seal(&Line {
                    lrn_sweep: VERSION,
                    position,
                    checkpoint: checkpoint.to_string(),
                })
            };
            text.extend(checkpoints.iter().flat_map(sealed));
        }
        let is_new = !self.path.exists();
        let mut file = std::fs::File::options()
            .write(true)
            .create(true)
            .truncate(false)
            .open(&self.path)?;
        file.write_all(&text)?;
        file.set_len(text.len() as u64)?;
        file.sync_data()?;
        if is_new {
            sync_folder(&self.path)
        } else {
            Ok(())
        }
    }
}
