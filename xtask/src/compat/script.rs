//! The commands that both builds run. No argument holds a space.

use super::transcript::Files;
use crate::fixtures;
use crate::table::PAPER;
use anyhow::Result;

pub const FORMATS: [&str; 6] = ["text", "json", "csv", "latex", "gp", "magma"];

/// Forms of a higher degree take seconds each.
const HIGHEST_DEGREE: u32 = 13;

pub enum Step {
    /// Makes an input file.
    Write {
        name: &'static str,
        text: String,
    },
    /// Copies the first half of a journal, as a killed run leaves it.
    Tear {
        from: &'static str,
        to: &'static str,
    },
    Run(String),
}

impl Step {
    /// The file that this step makes without running a program.
    pub fn file(&self, files: &Files) -> Option<(String, String)> {
        match self {
            Self::Write { name, text } => Some((name.to_string(), text.clone())),
            Self::Tear { from, to } => {
                let whole = files.get(*from)?;
                Some((
                    to.to_string(),
                    whole[..whole.floor_char_boundary(whole.len() / 2)].into(),
                ))
            }
            Self::Run(_) => None,
        }
    }
}

#[derive(Default)]
struct Script(Vec<Step>);

impl Script {
    fn write(&mut self, name: &'static str, lines: &[&str]) {
        let text = lines.join("\n") + "\n";
        self.0.push(Step::Write { name, text });
    }

    fn lrn(&mut self, words: &str) {
        self.0.push(Step::Run(format!("lrn {words}")));
    }

    fn in_every_format(&mut self, words: &str) {
        for format in FORMATS {
            self.lrn(&format!("{words} --format {format}"));
        }
    }

    /// Writes a certificate, and verifies it with both programs.
    fn certify(&mut self, words: &str, file: &str) {
        self.lrn(&format!("{words} --format csv --certificate {file}"));
        self.lrn(&format!("verify {file}"));
        self.0.push(Step::Run(format!("lrn-check {file}")));
    }

    /// Writes journals of a table, then resumes and merges them. One thread fixes their order.
    fn journals(&mut self, table: &str) {
        let table = format!("{table} --threads 1 --format csv");
        // The second run of each finds the journal that the first wrote.
        for part in [
            "whole.journal",
            "1.journal --shard 1/2",
            "2.journal --shard 2/2",
        ] {
            self.lrn(&format!("{table} --journal {part}"));
            self.lrn(&format!("{table} --journal {part}"));
        }
        self.in_every_format("merge 2.journal 1.journal");
        self.lrn("merge whole.journal 1.journal --format json");
        self.lrn("merge 1.journal");
        self.0.push(Step::Tear {
            from: "whole.journal",
            to: "torn.journal",
        });
        self.lrn(&format!("{table} --journal torn.journal"));
    }

    /// The equations of the fixtures, as `thue.txt` and `curves.txt`.
    fn write_fixtures(&mut self) -> Result<()> {
        let cases = |name| anyhow::Ok(fixtures::kinds(name)?.into_iter().flat_map(|kind| kind.1));
        let rungs = fixtures::ladder()?
            .into_iter()
            .filter(|rung| rung.0 <= HIGHEST_DEGREE);
        let forms: Vec<_> = cases("thue.jsonl")?
            .chain(rungs.flat_map(|rung| rung.1))
            .collect();
        self.write("thue.txt", &fixtures::inputs(&forms));
        let curves: Vec<_> = cases("curves.jsonl")?.collect();
        self.write("curves.txt", &fixtures::inputs(&curves));
        Ok(())
    }
}

/// Every flag, format, status and kind of file, on inputs small enough to store.
pub fn small() -> Vec<Step> {
    let mut script = Script::default();
    script.write(
        "pairs.csv",
        &[
            "C1;C2;remark",
            "5;61;",
            "2;19;three solutions",
            "2;2^2*3+1;",
        ],
    );
    script.write("bad.csv", &["2,19", "0,5", "1,10^13+37"]);
    script.write(
        "thue.txt",
        &[
            "x^3 - 2y^3 = 1",
            "u^2 - 2v^2 = 1",
            "x - y = 10^30",
            "-x^3 + 2y^3 = 4",
            "x^5 - 3y^5 = 2",
            "|x^3 - 3y^3| <= 2",
            "x^3 + y^3 = 2^89 - 1",
        ],
    );
    script.write(
        "curves.txt",
        &["[0,0,1,-1,0]", "y^2 = x^3 - 25x", "x^2 + 2 = y^3"],
    );
    for words in [
        "solve 2 43",
        "solve 2 43 --max-degree 3",
        "solve 1 1 --lambda 2 --cross-check --explain",
        "table --c1 2..3 --c2 41..47",
        "table --c1 2..3 --c2 41..47 --max-degree 3",
        "table --c1 1 --c2 4..7 --all-pairs --any-gcd --all-exponents --max-exponent 50",
        "table --input pairs.csv --timeout 600",
        "thue --input thue.txt",
        "thue --input thue.txt --max-degree 3",
        "thue x^3-2y^3=3 --explain",
        "points --input curves.txt",
        "points [1,0,1,-118,584] --generators [[13,29]] --method elliptic-log",
    ] {
        script.in_every_format(words);
    }
    for words in [
        "--format JSON --threads 2 solve 1 7 --base 2",
        "solve 1 -17 --n 3",
        "points [0,-2] --method thue --max-degree 5 --max-exponent 7 --explain",
        "table --input bad.csv --format csv",
        "solve 0 1",
        "solve 2 19 --no-such-flag",
        "thue x^3-2y^=1",
        "points [0,0]",
        "verify absent.json",
        "--help",
    ] {
        script.lrn(words);
    }
    script.journals("table --c1 2..3 --c2 41..47 --max-degree 3");
    for _ in 0..2 {
        script.lrn("table --input pairs.csv --cross-check --threads 1 --journal list.journal");
    }
    script.certify("table --c1 2 --c2 17..19", "table.json");
    script.certify("solve 1 7 --max-exponent 50 --max-degree 3", "open.json");
    script.certify("solve 1 -17 --base 2", "real.json");
    script.certify("solve 1 -1 --base 3", "squares.json");
    script.certify("thue --input thue.txt", "thue.json");
    script.lrn("verify table.json open.json --timeout 600 --threads 1");
    script.0
}

/// The ranges of the stored tables, with limits that keep each within seconds.
fn tables() -> [String; 5] {
    let limits = "--all-pairs --max-degree 7 --max-exponent 1000";
    [
        PAPER.arguments(),
        format!("table --c1 1 --c2 1..100 --any-gcd {limits}"),
        format!("table --c1 2..4 --c2 1..60 --any-gcd {limits}"),
        format!("table --c1 1..3 --c2 1..100 --lambda 2 {limits}"),
        format!("table --c1 1..3 --c2 1..100 --lambda 4 {limits}"),
    ]
}

/// The arguments for each equation of `solve.jsonl`.
fn single_pairs() -> Result<Vec<String>> {
    let cases = fixtures::kinds("solve.jsonl")?
        .into_iter()
        .flat_map(|kind| kind.1);
    Ok(cases.map(|case| format!("solve {}", case.input)).collect())
}

/// The fixtures in every format, and the help.
pub fn output() -> Result<Vec<Step>> {
    let mut script = Script::default();
    script.write_fixtures()?;
    let lists = ["thue --input thue.txt", "points --input curves.txt"].map(String::from);
    for words in tables().into_iter().chain(lists).chain(single_pairs()?) {
        script.in_every_format(&words);
        script.lrn(&format!("{words} --explain"));
    }
    script.in_every_format(&format!("{} --explain --cross-check", PAPER.arguments()));
    script.lrn("table --c1 1..10 --c2 1..1000 --max-degree 7 --format json --explain");
    for command in ["solve", "table", "merge", "thue", "points", "verify"] {
        script.lrn(&format!("{command} --help"));
    }
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        script.lrn(&format!("completions {shell}"));
    }
    Ok(script.0)
}

/// Journals and certificates of the fixtures.
pub fn files() -> Result<Vec<Step>> {
    let mut script = Script::default();
    script.write_fixtures()?;
    script.journals(
        "table --c1 1..4 --c2 1..100 --all-pairs --max-degree 5 --max-exponent 1000 --explain",
    );
    let thue = "thue --input thue.txt".to_owned();
    for (i, words) in tables()
        .into_iter()
        .chain([thue])
        .chain(single_pairs()?)
        .enumerate()
    {
        script.certify(&words, &format!("{i}.json"));
    }
    Ok(script.0)
}
