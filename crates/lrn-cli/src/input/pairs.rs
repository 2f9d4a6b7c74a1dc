//! Files of pairs (C1, C2), as people and spreadsheets save them.

use std::path::Path;

use rug::Integer;

use super::Input;
use super::cells::cells;
use super::lines::{Line, Lines};
use crate::console::{self, excerpt};
use crate::failure::Result;
use crate::sweep::{Family, Pair, Pairs};

/// The most lines that may stand above the header or the first pair.
const MAX_TITLE_LINES: usize = 20;

type Read<T> = std::result::Result<T, String>;

/// Where a header puts C1 and C2, and how many columns it has.
#[derive(Clone, Copy)]
struct Columns {
    places: [usize; 2],
    count: usize,
}

/// Reads the pairs into a spool of JSON lines, and describes the list.
pub fn read_pairs(path: &Path, family: &Family) -> Result<(Input, Pairs)> {
    let (mut lines, mut input) = (Lines::open(path)?, Input::default());
    lines.is_heading = |comment| header(&cells(comment)).is_some_and(|header| header.count == 2);
    let (mut columns, mut titles) = (None, Some(Vec::new()));
    let (mut crc32, mut ascending, mut last) = (crc32fast::Hasher::new(), true, None);
    while let Some(line) = lines.next_line()? {
        let cells = cells(&line.text);
        if let Some(header) = header(&cells) {
            // Whatever stands above a header is a title.
            (columns, titles) = (Some(header), None);
            continue;
        }
        let pair = match (pair(&cells, columns), &mut titles) {
            (Err(why), Some(above)) if above.len() < MAX_TITLE_LINES => {
                above.push((line, why));
                continue;
            }
            (pair, _) => pair,
        };
        if let Some(above) = titles.take() {
            settle(above, &lines.name, &mut input);
        }
        let valid = |[c1, c2]: [Integer; 2]| {
            family
                .problem(&c1, &c2)
                .map(|_| (c1, c2))
                .map_err(|e| e.to_string())
        };
        match pair.and_then(valid) {
            Ok((c1, c2)) => {
                crc32.update(format!("{c1} {c2}\n").as_bytes());
                let key = Some((c1.clone(), c2.clone()));
                (ascending, last) = (ascending && last < key, key);
                let pair = Pair {
                    position: input.spool.count,
                    c1,
                    c2,
                };
                input.spool.push(serde_json::json!(pair))?;
            }
            Err(why) => input.reject(&lines.name, &line, why),
        }
    }
    settle(titles.unwrap_or_default(), &lines.name, &mut input);
    let list = Pairs::List {
        count: input.spool.count,
        crc32: crc32.finalize(),
        ascending,
    };
    Ok((input.unless_empty(&lines.name, "pair")?, list))
}

/// Decides on the lines at the top that are no pairs. A mistyped first pair must not pass for a title.
fn settle(above: Vec<(Line, String)>, file: &str, input: &mut Input) {
    for (line, why) in above {
        if looks_like_data(&line.text) {
            input.reject(file, &line, why);
        } else {
            let (number, text) = (line.number, excerpt(line.text.trim()));
            console::note(format_args!(
                "{file}, line {number}: \"{text}\" is taken as a title"
            ));
        }
    }
}

fn looks_like_data(line: &str) -> bool {
    let is_number =
        |cell: &str| cell.starts_with(|c: char| c.is_ascii_digit() || "+-−.#".contains(c));
    let mut words = line.split(|c: char| !c.is_alphabetic());
    let has_word = words.any(|word| word.chars().count() > 3);
    let mut cells = cells(line);
    cells.retain(|cell| !cell.is_empty());
    match &cells[..] {
        [first, ..] if is_number(first) => cells.len() <= 2 || !has_word,
        [_, second] if is_number(second) => !has_word || line.contains([',', ';', '\t']),
        // Half a header that puts the columns the other way round must not be skipped either.
        [first, second] => name(first) == "c2" || name(second) == "c1",
        _ => false,
    }
}

/// A heading in lower case without its ornaments: `$C_{1}$` and `C₁` are both c1.
fn name(cell: &str) -> String {
    let plain = cell.to_lowercase().replace('₁', "1").replace('₂', "2");
    plain.chars().filter(|c| c.is_alphanumeric()).collect()
}

fn header(cells: &[String]) -> Option<Columns> {
    let place = |wanted| {
        cells
            .iter()
            .position(|cell| cell.contains(['c', 'C']) && name(cell) == wanted)
    };
    Some(Columns {
        places: [place("c1")?, place("c2")?],
        count: cells.len(),
    })
}

fn pair(cells: &[String], columns: Option<Columns>) -> Read<[Integer; 2]> {
    let filled = cells
        .iter()
        .rposition(|cell| !cell.is_empty())
        .map_or(0, |last| last + 1);
    let first = cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let places = match columns {
        Some(Columns { places, count }) if filled <= count => places,
        Some(Columns { count, .. }) => {
            return Err(format!(
                "this line has {filled} columns, and the header has {count}"
            ));
        }
        None if filled - first == 2 => [first, first + 1],
        None if filled - first < 2 => return Err("expected two numbers, C1 and C2".into()),
        None => {
            let count = filled - first;
            return Err(format!(
                "expected two numbers, but found {count} columns; a header can name those of C1 and C2"
            ));
        }
    };
    let read = |name, place: usize| match cells.get(place).filter(|cell| !cell.is_empty()) {
        Some(cell) => number(cell).map_err(|why| format!("{name} is \"{}\": {why}", excerpt(cell))),
        None => Err(format!("{name} is missing")),
    };
    Ok([read("C1", places[0])?, read("C2", places[1])?])
}

fn number(cell: &str) -> Read<Integer> {
    // A column of floats holds integers of 15 digits exactly. But 1.000 may mean a thousand.
    let whole = cell.strip_suffix(".0").or_else(|| cell.strip_suffix(".00"));
    let digits = whole.filter(|whole| whole.len() <= 15).unwrap_or(cell);
    // A spreadsheet turns some entries into dates, which would read as subtractions.
    let parts: Vec<_> = digits.split('-').collect();
    if parts.len() == 3 && parts.iter().all(|part| part.parse::<u16>().is_ok()) {
        return Err("this is a date".into());
    }
    crate::console::integer(digits).map_err(|error| error.message().to_owned())
}
