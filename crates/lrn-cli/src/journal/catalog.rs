//! Reading journals: the best answer for each pair, found by position in constant memory.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use lrn_report::Status;

use super::line::{self, Header, MAGIC, VERSION};
use super::{Entry, Sample};
use crate::failure::{Failure, Result};
use crate::index::{Index, Place};
use crate::sweep::Sweep;

/// No answer comes near this length, and a file without line ends must not fill the memory.
const MAX_LINE: u64 = 1 << 28;
/// Well below the usual limit on open files.
const MAX_OPEN: usize = 128;

/// What a pass over one journal found.
#[derive(Default)]
pub struct Contents {
    /// `None` if the writer died before the header was whole.
    pub table: Option<Sweep>,
    /// The length without a torn last line.
    pub intact: u64,
    /// Whether the last intact line has lost only its line end.
    pub unterminated: bool,
}

#[derive(Default)]
pub struct Catalog {
    paths: Vec<PathBuf>,
    readers: HashMap<usize, BufReader<File>>,
    index: Index,
    pub conflicts: Sample,
}

impl Catalog {
    /// Adds a journal. `expect` sees its table first, and may refuse it; `visit` sees each entry
    /// that becomes the best for its pair, with the one that it replaces.
    pub fn load(
        &mut self,
        path: &Path,
        expect: impl FnOnce(&Sweep) -> Result<()>,
        mut visit: impl FnMut(&Entry, Option<&Entry>),
    ) -> Result<Contents> {
        let unreadable = |error| {
            Failure::bad_input(format_args!(
                "cannot read the journal {}: {error}",
                path.display()
            ))
        };
        let mut reader = BufReader::with_capacity(1 << 16, open_regular(path).map_err(unreadable)?);
        let file = self.paths.len();
        self.paths.push(path.into());

        let mut text = read_line(&mut reader).map_err(unreadable)?;
        let Some(table) = header(path, &text)? else {
            return Ok(Contents::default());
        };
        expect(&table)?;
        let mut contents = Contents {
            table: Some(table),
            ..Contents::default()
        };
        for number in 2_u64.. {
            contents.intact += text.len() as u64;
            contents.unterminated = !text.ends_with(b"\n");
            if contents.unterminated {
                break;
            }
            text = read_line(&mut reader).map_err(unreadable)?;
            match line::unseal(&text) {
                Some(entry) => self.add(
                    &entry,
                    Place {
                        file,
                        offset: contents.intact,
                    },
                    &mut visit,
                )?,
                None if !text.ends_with(b"\n") => break,
                None if text.trim_ascii().is_empty() => {}
                None => return Err(damaged(path, number)),
            }
        }
        Ok(contents)
    }

    /// A proof is final. Of two open answers, the later or the more costly attempt stands.
    fn add(
        &mut self,
        entry: &Entry,
        place: Place,
        visit: &mut impl FnMut(&Entry, Option<&Entry>),
    ) -> Result<()> {
        let Some(old_place) = self.index.get(entry.position)? else {
            visit(entry, None);
            return self.index.set(entry.position, place);
        };
        let old = self.read(old_place)?;
        if old.answer.contradicts(&entry.answer) {
            let [first, second] = [old_place, place].map(|place| self.paths[place.file].display());
            self.conflicts
                .add(|| format!("{} in {first} and {second}", entry.answer.pair()));
        }
        let retried = old_place.file == place.file || entry.limits.exceed(&old.limits);
        let better = match [&old, entry].map(|entry| entry.answer.status == Status::Proved) {
            [old, new] if old != new => new,
            _ => retried,
        };
        if better {
            visit(entry, Some(&old));
            self.index.set(entry.position, place)?;
        }
        Ok(())
    }

    pub fn has(&mut self, position: u64) -> Result<bool> {
        Ok(self.index.get(position)?.is_some())
    }

    pub fn get(&mut self, position: u64) -> Result<Option<Entry>> {
        self.index
            .get(position)?
            .map(|place| self.read(place))
            .transpose()
    }

    fn read(&mut self, place: Place) -> Result<Entry> {
        let text = self.line_at(place);
        let path = self.paths[place.file].display();
        let text = text
            .map_err(|error| Failure::Other(format!("cannot read the journal {path}: {error}")))?;
        line::unseal(&text)
            .ok_or_else(|| Failure::Other(format!("the journal {path} changed while it was read")))
    }

    fn line_at(&mut self, place: Place) -> io::Result<Vec<u8>> {
        let mut reader = match self.readers.remove(&place.file) {
            Some(reader) => reader,
            None => BufReader::with_capacity(2048, File::open(&self.paths[place.file])?),
        };
        reader.seek(SeekFrom::Start(place.offset))?;
        let text = read_line(&mut reader);
        if self.readers.len() < MAX_OPEN {
            self.readers.insert(place.file, reader);
        }
        text
    }
}

fn open_regular(path: &Path) -> io::Result<File> {
    match path.metadata()?.is_file() {
        true => File::open(path),
        false => Err(io::Error::other("it is not a regular file")),
    }
}

fn read_line(reader: &mut BufReader<File>) -> io::Result<Vec<u8>> {
    let mut text = Vec::with_capacity(1024);
    match reader.take(MAX_LINE).read_until(b'\n', &mut text)? as u64 {
        MAX_LINE => Err(io::Error::other("a line is too long")),
        _ => Ok(text),
    }
}

/// The table that the first line names; `None` if that line is torn.
fn header(path: &Path, text: &[u8]) -> Result<Option<Sweep>> {
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    let name = path.display();
    match line::version(text) {
        None if MAGIC.starts_with(text) => Ok(None),
        None => Err(Failure::bad_input(format_args!(
            "{name} is not a journal as lrn writes them"
        ))),
        Some(VERSION) => match line::unseal::<Header>(text) {
            Some(header) => Ok(Some(header.table)),
            None if !text.contains(&b'\n') && !text.contains(&b'\r') => Ok(None),
            None => Err(damaged(path, 1)),
        },
        Some(version) => Err(Failure::bad_input(format_args!(
            "the journal {name} has version {version}, and this lrn reads version {VERSION}"
        ))),
    }
}

fn damaged(path: &Path, line: u64) -> Failure {
    let remedy = if line == 1 {
        ""
    } else {
        "; delete that line to have its pair solved again"
    };
    Failure::bad_input(format_args!(
        "the journal {} is damaged at line {line}{remedy}",
        path.display()
    ))
}
