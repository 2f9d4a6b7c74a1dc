//! Which cells of a row are C1 and C2.

use rug::Integer;

use super::cells::{Row, SEPARATORS, is_numeric};
use super::latex;
use crate::console::excerpt;

type Read<T> = Result<T, String>;

/// The columns of C1 and C2.
type Places = [usize; 2];

/// What a header says.
pub struct Columns {
    /// A wide table has several pairs side by side.
    groups: Vec<Places>,
    count: usize,
    separator: Option<char>,
    /// A header in a comment may be a sentence, so it names no column that a row does not have.
    commented: bool,
    /// Whether a heading is a number, so that the line may hold data.
    pub has_number: bool,
    pub has_lambda: bool,
}

/// What a line holds.
pub struct Reading {
    pub pairs: Vec<[Integer; 2]>,
    /// The start of the words after a pair, if no header has a column for them.
    pub remark: Option<String>,
    /// The liberties that were taken with its numbers.
    pub notes: Vec<String>,
}

impl Columns {
    pub fn of_header(line: &str) -> Option<Self> {
        if !line.contains(['c', 'C']) {
            return None;
        }
        let rows = SEPARATORS.map(|separator| Row::new(line, Some(separator)));
        rows.iter().find_map(Self::of_row)
    }

    /// A header that is written as a comment, as NumPy writes them.
    pub fn of_comment(text: &str) -> Option<Self> {
        let columns = Self::of_header(text)?;
        let is_sentence = text.contains(['<', '>', '=', '≤', '≥'])
            || columns.separator.is_none()
                && (columns.last() > 1 || columns.count > 2 && columns.first_places() != [0, 1]);
        (!is_sentence).then_some(Self {
            commented: columns.count > 2,
            ..columns
        })
    }

    fn of_row(Row { cells, separator }: &Row) -> Option<Self> {
        let places = |wanted| (0..cells.len()).filter(move |&i| name(&cells[i]) == wanted);
        let mut groups: Vec<Places> = places("c1").zip(places("c2")).map(Into::into).collect();
        if places("c1").count() != places("c2").count() {
            groups.truncate(1);
        }
        let [c1, c2] = *groups.first()?;
        let next = |place: usize| cells[place + 1..].iter().find(|cell| !cell.is_empty());
        let has_value = |place| next(place).is_some_and(|cell| is_numeric(cell));
        let is_data = has_value(c1) && has_value(c2) || cells[..2].iter().all(|c| is_numeric(c));
        let is_title = separator.is_none() && next(c1).is_some_and(|word| word == "and");
        (!is_data && !is_title).then_some(Self {
            groups,
            count: cells.len(),
            separator: *separator,
            commented: false,
            has_number: cells.iter().any(|cell| is_numeric(cell)),
            has_lambda: cells
                .iter()
                .any(|cell| ["lambda", "λ"].contains(&name(cell).as_str())),
        })
    }

    /// The columns of the first pair of a row.
    pub fn first_places(&self) -> Places {
        self.groups[0]
    }

    fn last(&self) -> usize {
        self.groups.iter().flatten().copied().max().unwrap_or(0)
    }
}

/// A heading in lower case without its ornaments: `$C_{1}$` and `C₁` are both c1.
pub fn name(cell: &str) -> String {
    let last_group = cell
        .strip_prefix("\\multicolumn{1}")
        .and_then(|rest| rest.split_once('}'));
    let cell = last_group.map_or(cell, |(_, content)| latex::unwrapped(content));
    let plain = cell.to_lowercase().replace('₁', "1").replace('₂', "2");
    plain.chars().filter(|c| c.is_alphanumeric()).collect()
}

pub fn read(line: &str, header: Option<&Columns>) -> Read<Reading> {
    let separator = header.and_then(|header| header.separator);
    let row = Row::new(line, separator);
    read_row(&row, header).or_else(|why| {
        // The comma of `2 19 Nagell, Ljunggren` is within the remark.
        let words = Row::new(row.cells.first().map_or("", String::as_str), None);
        let ends_in_remark = words.cells.last().is_some_and(|last| !is_numeric(last));
        match separator.is_none() && row.separator.is_some() && ends_in_remark {
            true => read_row(&words, header).map_err(|_| why),
            false => Err(why),
        }
    })
}

fn read_row(row: &Row, header: Option<&Columns>) -> Read<Reading> {
    let (cells, mut notes) = (&row.cells, Vec::new());
    let is_filled = |cell: &String| !cell.is_empty();
    let first = cells.iter().position(is_filled).unwrap_or(0);
    let end = cells.iter().rposition(is_filled).map_or(0, |last| last + 1);
    let fits =
        |header: &&Columns| !header.commented || row.separator.is_some() && end == header.count;
    let Some(header) = header.filter(fits) else {
        let count = end - first;
        if count < 2 {
            return Err("expected two numbers, C1 and C2".into());
        } else if count > 2 && !is_remark(&cells[first + 2..end], row.separator) {
            return Err(format!(
                "expected two numbers, but found {count} columns; a header can name those of C1 and C2"
            ));
        }
        let places = match header.is_some_and(|header| header.groups[0] == [1, 0]) {
            true => [first + 1, first],
            false => [first, first + 1],
        };
        return Ok(Reading {
            pairs: vec![pair(cells, places, &mut notes)?],
            notes,
            remark: row.filled().get(2).map(|&remark| remark.into()),
        });
    };
    let count = header.count;
    if end > count && !is_remark(&cells[header.last() + 1..end], row.separator) {
        return Err(format!(
            "this line has {end} columns, and the header has {count}"
        ));
    }
    let is_used = |places: &&Places| places.iter().any(|&i| cells.get(i).is_some_and(is_filled));
    let mut groups: Vec<_> = header.groups.iter().filter(is_used).collect();
    if groups.is_empty() {
        groups.push(&header.groups[0]);
    }
    let pairs = groups
        .into_iter()
        .map(|&places| pair(cells, places, &mut notes));
    Ok(Reading {
        pairs: pairs.collect::<Read<_>>()?,
        remark: None,
        notes,
    })
}

/// Whether the cells after a pair are words. A number may be the rest of C2, or the true C2.
fn is_remark(cells: &[String], separator: Option<char>) -> bool {
    let is_word = |cell: &String| {
        let letters = cell.trim_start_matches('(').chars();
        letters.take_while(|c| c.is_alphabetic()).count() >= 2
    };
    let continues_number = |cell: &String| cell.starts_with(|c: char| c.is_ascii_digit());
    !cells.iter().any(|cell| is_numeric(cell))
        && !cells.first().is_some_and(continues_number)
        && (separator.is_some() || cells.first().is_some_and(is_word))
}

fn pair(cells: &[String], [c1, c2]: Places, notes: &mut Vec<String>) -> Read<[Integer; 2]> {
    let mut read = |name, place: usize| match cells.get(place).filter(|cell| !cell.is_empty()) {
        Some(cell) => {
            number(cell, notes).map_err(|why| format!("{name} is \"{}\": {why}", excerpt(cell)))
        }
        None => Err(format!("{name} is missing")),
    };
    Ok([read("C1", c1)?, read("C2", c2)?])
}

fn number(cell: &str, notes: &mut Vec<String>) -> Read<Integer> {
    // A column of floats holds integers of 15 digits exactly. But 1.000 may mean a thousand.
    let whole = cell.strip_suffix(".0").or_else(|| cell.strip_suffix(".00"));
    let digits = whole.filter(|whole| whole.len() <= 15).unwrap_or(cell);
    // A spreadsheet turns some entries into dates, which would read as subtractions.
    if is_date(digits) {
        return Err("this is a date".into());
    }
    let read = polyparse::noted_integer(digits).map_err(|error| error.message().to_owned())?;
    notes.extend(
        read.notes
            .iter()
            .map(|note| format!("{}: {note}", excerpt(digits))),
    );
    Ok(read.value)
}

pub fn is_date(cell: &str) -> bool {
    let parts: Vec<_> = cell.split('-').collect();
    parts.len() == 3 && parts.iter().all(|part| part.parse::<u16>().is_ok())
}
