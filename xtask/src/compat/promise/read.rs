//! Reads each format as a user's program would.

use super::sheet::{Sheet, Standing};
use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

pub fn sheet(format: &str, text: &str) -> Result<Sheet> {
    let mut sheet = Sheet::default();
    match format {
        "text" if text.starts_with(' ') => table(text, &mut sheet),
        "text" => statements(text, &mut sheet),
        "json" => json(text, &mut sheet)?,
        "csv" => csv(text, &mut sheet)?,
        "latex" => latex(text, &mut sheet)?,
        "gp" => lists(text, "\\\\", '[', &mut sheet)?,
        "magma" => lists(text, "//", '<', &mut sheet)?,
        _ => bail!("there is no format {format}"),
    }
    ensure!(!sheet.frame.is_empty(), "it holds no answer");
    Ok(sheet)
}

fn standing(text: &str) -> Result<Standing> {
    Standing::of(text.trim_matches('"')).with_context(|| format!("{text} is no status"))
}

fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Splits at the commas that are outside quotes and brackets.
fn cells(line: &str) -> Vec<&str> {
    let (mut quoted, mut depth) = (false, 0);
    let cells = line.split(|c| {
        match c {
            '"' => quoted = !quoted,
            '[' if !quoted => depth += 1,
            ']' if !quoted => depth -= 1,
            _ => {}
        }
        c == ',' && !quoted && depth == 0
    });
    cells.map(str::trim).filter(|_| !line.is_empty()).collect()
}

/// A paragraph that starts with a status, and goes on with its solutions.
fn statements(text: &str, sheet: &mut Sheet) {
    for paragraph in text.split("\n\n") {
        let mut lines = paragraph.lines();
        let verdict = lines.next().and_then(|line| line.split_once(": "));
        let verdict = verdict.map(|(verdict, _)| verdict);
        // An explanation may start with the same word, but not with that word alone.
        let verdict = verdict.filter(|words| !words.contains(' ') || words.contains(", assuming"));
        if let Some(standing) = verdict.and_then(Standing::of) {
            let name = sheet.begin("", standing);
            for line in lines.take_while(|line| line.starts_with("  ")) {
                sheet.list(&name, line.trim());
            }
        }
    }
}

fn table(text: &str, sheet: &mut Sheet) {
    for (number, line) in text.lines().enumerate() {
        let words: Vec<_> = line.split_whitespace().collect();
        match words[..] {
            _ if number == 0 => sheet.frame.push(words.join(" ")),
            [c1, c2, "Open:", ..] => sheet.state(&format!("({c1}, {c2})"), Standing::Incomplete),
            [c1, c2, x, y, n] if words.iter().all(|word| is_integer(word)) => {
                sheet.list(&format!("({c1}, {c2})"), &format!("{x}, {y}, {n}"));
            }
            _ => {}
        }
    }
    let verdict = text.lines().last().and_then(Standing::of);
    if let Some(standing) = verdict {
        sheet.frame.push("the closing sentence".into());
        sheet.state("the table", standing);
    }
}

fn json(text: &str, sheet: &mut Sheet) -> Result<()> {
    for line in text.lines() {
        let answer: Value = serde_json::from_str(line)?;
        let standing = match standing(&answer["status"].to_string())? {
            Standing::Proved if answer.get("assumption").is_some() => Standing::Conditional,
            standing => standing,
        };
        let name = sheet.begin(&answer["equation"].to_string(), standing);
        for solution in answer["solutions"]
            .as_array()
            .context("`solutions` is no list")?
        {
            let values = ["x", "y", "n"].map(|key| Some(solution.get(key)?.to_string()));
            sheet.list(
                &name,
                &values.into_iter().flatten().collect::<Vec<_>>().join(", "),
            );
        }
    }
    Ok(())
}

fn csv(text: &str, sheet: &mut Sheet) -> Result<()> {
    let (header, rows) = text.split_once('\n').context("it has no header")?;
    sheet.frame.push(header.into());
    let (mut last, mut name) = (None, String::new());
    for line in rows.lines() {
        match (header.starts_with("c1"), &cells(line)[..]) {
            (true, [c1, c2, "incomplete", "", _]) => {
                sheet.state(&format!("({c1}, {c2})"), Standing::Incomplete);
            }
            (true, [c1, c2, x, y, n]) => {
                sheet.list(&format!("({c1}, {c2})"), &format!("{x}, {y}, {n}"))
            }
            (false, &[equation, status, x, y, _]) => {
                if last.replace((equation, status)) != Some((equation, status)) {
                    name = sheet.begin(equation, standing(status)?);
                }
                if !x.is_empty() {
                    sheet.list(&name, &format!("{x}, {y}"));
                }
            }
            _ => bail!("a row has not five cells: {line}"),
        }
    }
    Ok(())
}

fn latex(text: &str, sheet: &mut Sheet) -> Result<()> {
    for table in text.split("\n\\begin{longtable}").skip(1) {
        let between = |start: &str, end: &str| {
            let part = table
                .split_once(start)
                .and_then(|(_, rest)| rest.split_once(end));
            part.map(|(part, _)| part)
                .with_context(|| format!("a table has no {start} … {end}"))
        };
        // A table without a status lists open cases.
        let Some(standing) = Standing::of(between("\\caption{", "\n")?) else {
            continue;
        };
        let name = sheet.begin(between("\n\\hline ", " \\\\")?, standing);
        let rows = between("\\endfoot\n", "\\end{longtable}")?.split_terminator(" \\\\\n");
        for row in rows.filter(|row| !row.starts_with("\\multicolumn")) {
            sheet.list(&name, row);
        }
    }
    Ok(())
}

/// `tuple` opens an entry that mixes numbers and strings.
fn lists(text: &str, comment: &str, tuple: char, sheet: &mut Sheet) -> Result<()> {
    let inside = |entry: &str| entry.get(1..entry.len().max(1) - 1).map(str::to_owned);
    let mut separator = "  ";
    for line in text.lines().filter(|line| !line.starts_with(comment)) {
        if !line.starts_with([' ', ',']) {
            sheet.frame.push(line.into());
            separator = "  ";
            continue;
        }
        let entry = line.strip_prefix(std::mem::replace(&mut separator, ", "));
        let entry = entry.with_context(|| format!("a comma is wrong: {line}"))?;
        let is_tuple = entry.starts_with(tuple);
        match cells(&inside(entry).unwrap_or_default())[..] {
            [c1, c2, x, y, n] if entry.starts_with('[') => {
                sheet.list(&format!("({c1}, {c2})"), &format!("{x}, {y}, {n}"));
            }
            [c1, c2, _] if is_tuple => sheet.state(&format!("({c1}, {c2})"), Standing::Incomplete),
            [equation, status, points, _] if is_tuple => {
                let name = sheet.begin(equation, standing(status)?);
                for point in cells(&inside(points).unwrap_or_default()) {
                    sheet.list(&name, point);
                }
            }
            _ => bail!("an entry has a new shape: {line}"),
        }
    }
    Ok(())
}
