//! The released commit: its source, and a build of its programs.

use crate::lrn::Lrn;
use crate::process::{cargo, root, run};
use crate::setup;
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub const COMMIT: &str = "3a813c0";

/// The released source, unpacked from git once.
pub fn source() -> Result<PathBuf> {
    let cache = root().join("target/released");
    let source = cache.join(COMMIT);
    if source.join("Cargo.toml").exists() {
        return Ok(source);
    }
    setup::require(&[setup::GIT])?;
    fs::create_dir_all(&cache)?;
    // It gets its name last, so that a broken run leaves no half of it.
    let draft = tempfile::tempdir_in(&cache)?;
    let archive = tempfile::NamedTempFile::new()?;
    let mut git = Command::new("git");
    git.current_dir(root())
        .args(["archive", COMMIT, "--output"]);
    run(git.arg(archive.path())).with_context(|| {
        format!("the release is taken from git, at {COMMIT}; a shallow clone needs `git fetch --unshallow`")
    })?;
    run(Command::new("tar")
        .arg("-xf")
        .arg(archive.path())
        .current_dir(&draft))?;
    if source.exists() {
        fs::remove_dir_all(&source)?;
    }
    fs::rename(draft.keep(), &source)?;
    Ok(source)
}

/// The released `lrn`, with `lrn-check` beside it. They are built, unless `XTASK_RELEASED` names their folder.
pub fn build() -> Result<Lrn> {
    let folder = match std::env::var_os("XTASK_RELEASED") {
        Some(folder) => PathBuf::from(folder),
        None => {
            setup::require(&setup::BUILD)?;
            let words = "build --release --locked --package lrn-cli --package lrn-check";
            let source = source()?;
            run(cargo(words)
                .args(["--target-dir", "target"])
                .current_dir(&source))?;
            source.join("target/release")
        }
    };
    let lrn = folder.join("lrn");
    ensure!(lrn.is_file(), "there is no lrn in {}", folder.display());
    Lrn::at(&lrn)
}
