//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use crate::interrupt;

/// A file that is being written. It is removed if the run ends first, by a failure or by Ctrl-C.
pub struct Partial {
    path: PathBuf,
}

impl Partial {
    /// Takes charge of the file that `create` makes and names.
    pub fn new(create: impl FnOnce() -> io::Result<(File, PathBuf)>) -> io::Result<(File, Self)> {
        let mut duties = interrupt::duties();
        let (file, path) = create()?;
        duties.remove.insert(path.clone());
        Ok((file, Self { path }))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Gives the file, which must be synced, its final name.
    pub fn rename(&self, target: &Path) -> io::Result<()> {
        let mut duties = interrupt::duties();
        fs::rename(&self.path, target)?;
        duties.remove.remove(&self.path);
        sync_folder(target)
    }

    /// Leaves the file under its present name.
    pub fn keep(&self) {
        interrupt::duties().remove.remove(&self.path);
    }
}

impl Drop for Partial {
    fn drop(&mut self) {
        let mut duties = interrupt::duties();
        if duties.remove.remove(&self.path) {
            // The failure that ended the run is the one to report.
            let _ = fs::remove_file(&self.path);
        }
    }
}

/// Makes a new name survive a crash of the machine, where the system can.
pub fn sync_folder(file: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    let synced = File::open(folder(&resolved(file))).and_then(|folder| folder.sync_all());
    synced.or_else(|error| match error.kind() {
        InvalidInput | PermissionDenied | Unsupported => Ok(()),
        _ => Err(error),
    })
}

/// The path without links and dots, even if the file does not exist yet.
pub fn resolved(path: &Path) -> PathBuf {
    let in_folder = || Some(folder(path).canonicalize().ok()?.join(path.file_name()?));
    let whole = path.canonicalize().ok().or_else(in_folder);
    whole.unwrap_or_else(|| path.into())
}

fn folder(file: &Path) -> &Path {
    let parent = file.parent().filter(|parent| *parent != "");
    parent.unwrap_or(".".as_ref())
}
