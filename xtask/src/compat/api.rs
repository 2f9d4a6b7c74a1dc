//! The public items of each released library, by cargo-semver-checks and by the compiler.

use super::inline::{Libraries, with_dependencies};
use crate::process::{cargo, file_of, root, run};
use crate::{released, setup};
use anyhow::{Result, ensure};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// It must read the rustdoc format of the toolchain in rust-toolchain.toml.
const TOOL_VERSION: &str = "0.51.0";
const TOOL: &str = "cargo-semver-checks";

pub fn compare() -> Result<()> {
    setup::require(&setup::BUILD)?;
    // The tool looks at no type of an argument, a result or a field. These programs do.
    run(&mut cargo("test --quiet --package released-api"))?;

    let tool = find_or_install()?;
    let source = released::source()?;
    let old = document(&source, &source.join("target"))?;
    let new = document(root(), &root().join("target/api"))?;
    refuse_a_blind_tool(&tool, &old)?;
    let mut broken = Vec::new();
    for name in old.keys() {
        let output = lint(
            &tool,
            &with_dependencies(name, &old)?,
            &with_dependencies(name, &new)?,
        )?;
        if !output.status.success() {
            let [found, log] =
                [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
            println!("BROKEN {name}\n{found}{log}");
            broken.push(name.as_str());
        }
    }
    println!(
        "api: of {} libraries, {} break the promise.",
        old.len(),
        broken.len()
    );
    ensure!(
        broken.is_empty(),
        "api: the promise is broken in {}",
        broken.join(", ")
    );
    Ok(())
}

/// The tool on the PATH if it has the right version, or else a copy under target/.
fn find_or_install() -> Result<PathBuf> {
    let prefix = root().join("target/tools");
    let own = prefix.join("bin").join(TOOL);
    let fits = |program: &PathBuf| {
        let output = Command::new(program).arg("--version").output();
        output.is_ok_and(|output| {
            output
                .stdout
                .trim_ascii()
                .ends_with(TOOL_VERSION.as_bytes())
        })
    };
    if let Some(found) = [TOOL.into(), own.clone()].into_iter().find(fits) {
        return Ok(found);
    }
    eprintln!(
        "Building {TOOL} {TOOL_VERSION} into {}, once.",
        prefix.display()
    );
    let words = format!("install --locked --force {TOOL} --version {TOOL_VERSION} --root");
    run(cargo(&words).arg(prefix))?;
    Ok(own)
}

/// Rustdoc's JSON for each library of a workspace.
fn document(workspace: &Path, target: &Path) -> Result<Libraries> {
    let folder = target.join("doc");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let flags = "-Z unstable-options --output-format json --document-private-items --document-hidden-items --cap-lints allow";
    // JSON is an unstable output, which the tool itself turns on in this way.
    run(
        cargo("doc --quiet --no-deps --lib --workspace --target-dir")
            .arg(target)
            .current_dir(workspace)
            .env("RUSTC_BOOTSTRAP", "1")
            .env("RUSTDOCFLAGS", flags),
    )?;
    let mut libraries = Libraries::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if let Some(name) = path
            .file_name()
            .and_then(|name| name.to_str()?.strip_suffix(".json"))
        {
            libraries.insert(name.into(), serde_json::from_slice(&fs::read(&path)?)?);
        }
    }
    Ok(libraries)
}

/// Left to itself, the tool lets a pre-release version break anything. So it is told the kind of release.
fn lint(tool: &Path, old: &Value, new: &Value) -> Result<Output> {
    let (old, new) = (file_of([old.to_string()])?, file_of([new.to_string()])?);
    let mut command = Command::new(tool);
    command.args([
        "semver-checks",
        "--release-type",
        "minor",
        "--color",
        "never",
    ]);
    command.arg("--baseline-rustdoc").arg(old.path());
    Ok(command.arg("--current-rustdoc").arg(new.path()).output()?)
}

/// A control: with a method of `arith` renamed, the tool must object to `thue`, which re-exports it.
fn refuse_a_blind_tool(tool: &Path, released: &Libraries) -> Result<()> {
    let old = with_dependencies("thue", released)?;
    let new = serde_json::from_str(&old.to_string().replace("\"with_deadline\"", "\"renamed\""))?;
    let output = lint(tool, &old, &new)?;
    let objects = String::from_utf8_lossy(&output.stdout).contains("Budget::with_deadline");
    ensure!(
        objects && !output.status.success(),
        "{TOOL} does not notice a method that is gone:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(())
}
