//! The subcommands.

mod answers;
pub mod equations;
pub mod merge;
pub mod pairs;

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use lrn_report::Format;

use crate::args::{Command, Common};
use crate::failure::{Exit, Failure, Result};

pub fn completions(shell: clap_complete::Shell) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut crate::help::command(), "lrn", &mut script);
    let script = [script.trim_ascii_end(), b"\n"].concat();
    match io::stdout().write_all(&script).map_err(Failure::output) {
        Ok(()) | Err(Failure::ClosedPipe) => Ok(Exit::Complete),
        Err(failure) => Err(failure),
    }
}

pub fn verify(files: &[PathBuf], common: &Common) -> Result<Exit> {
    if common.format != Format::Text {
        return Err(Failure::bad_input("verify prints text only"));
    }
    let limit = common.timeout.unwrap_or(Duration::MAX);
    let threads = NonZeroUsize::new(rayon::current_num_threads()).unwrap_or(NonZeroUsize::MIN);
    Ok(
        match lrn_check::run_parallel(files, threads, limit, &mut io::stdout(), &mut io::stderr()) {
            0 => Exit::Complete,
            3 => Exit::Incomplete,
            4 => Exit::Undecided,
            _ => Exit::Failed,
        },
    )
}

/// Refuses `--certificate`, before any work, where the command has none.
pub fn require_proofs(command: &Command) -> Result<()> {
    match command {
        Command::Solve(_) | Command::Table(_) | Command::Thue(_) | Command::Points(_) => Ok(()),
        _ => Err(Failure::bad_input(
            "only solve, table, thue and points write certificates",
        )),
    }
}
