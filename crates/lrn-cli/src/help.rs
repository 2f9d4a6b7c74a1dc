//! Which of the common options each subcommand's help lists. The others are accepted and ignored.

use clap::{Command, CommandFactory, FromArgMatches};

use crate::args::Cli;

/// Whether a subcommand obeys a common option.
fn obeys(subcommand: &str, option: &str) -> bool {
    match subcommand {
        "solve" | "table" => true,
        "thue" => option != "max_exponent",
        "points" => !["certificate", "max_degree", "max_exponent"].contains(&option),
        "merge" => ["format", "explain"].contains(&option),
        "verify" => ["threads", "timeout"].contains(&option),
        _ => false,
    }
}

pub fn command() -> Command {
    let root = Cli::command();
    let common = root.get_arguments().filter(|arg| arg.is_global_set());
    let common: Vec<_> = common.cloned().collect();
    // A subcommand's own copy of a global option takes the place of the inherited one.
    root.mut_subcommands(|subcommand| {
        let name = subcommand.get_name().to_owned();
        subcommand.args(common.iter().map(|arg| {
            let option = arg.get_id().as_str();
            let arg = arg.clone().hide(!obeys(&name, option));
            match (name.as_str(), option) {
                ("verify", "timeout") => {
                    arg.help("Time limit for each file; one that takes longer gets no verdict")
                }
                _ => arg,
            }
        }))
    })
}

/// The command line. This exits if it is wrong, or asks for help.
pub fn parse() -> Cli {
    let parsed = command()
        .try_get_matches()
        .and_then(|matches| Cli::from_arg_matches(&matches));
    parsed.unwrap_or_else(|error| {
        // An equation without quotes arrives in pieces.
        if error.use_stderr() && std::env::args_os().any(|word| word == "=" || word == "+") {
            crate::console::note("put an equation in quotes, as in 'x^2 + 7 = 2^n'");
        }
        let words: Vec<_> = std::env::args_os().map(|word| word.to_string_lossy().into_owned()).collect();
        let is_equation = |word: &String| !word.starts_with("--") && word.contains('=') && word.contains(['^', '²', '³']);
        if error.use_stderr() && words.iter().any(|word| word == "table") && words.iter().any(is_equation) {
            crate::console::note("table takes pairs; for an equation, use lrn solve 'EQUATION', or lrn solve --input FILE");
        }
        error.exit()
    })
}
