//! The JSON objects of a file, however another program has indented or encoded it.

use crate::clock;
use crate::limits::MAX_LINE_BYTES;
use crate::rejection::{Fault, Rejection, Result, limit};
use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

/// How the characters of a certificate, which are all ASCII, are stored.
#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// Objects one after another, or in one array.
pub struct Objects<R> {
    input: BufReader<Chain<Cursor<Vec<u8>>, R>>,
    encoding: Encoding,
    /// The line on which the last object starts.
    pub line: usize,
    line_ends: usize,
    /// `None` before the first object.
    in_array: Option<bool>,
}

impl<R: Read> Objects<R> {
    pub fn new(mut input: R) -> Result<Self> {
        let mut first = Vec::new();
        let read = input.by_ref().take(3).read_to_end(&mut first);
        read.map_err(unreadable)?;
        let (encoding, mark) = match first[..] {
            [0xef, 0xbb, 0xbf] => (Encoding::Utf8, 3),
            [0xff, 0xfe, ..] => (Encoding::Utf16(u16::from_le_bytes), 2),
            [0xfe, 0xff, ..] => (Encoding::Utf16(u16::from_be_bytes), 2),
            [_, 0, ..] => (Encoding::Utf16(u16::from_le_bytes), 0),
            [0, ..] => (Encoding::Utf16(u16::from_be_bytes), 0),
            _ => (Encoding::Utf8, 0),
        };
        Ok(Self {
            input: BufReader::new(Cursor::new(first.split_off(mark)).chain(input)),
            encoding,
            line: 1,
            line_ends: 0,
            in_array: None,
        })
    }

    /// The text of the next object, up to the brace that closes it, or nothing at the end. Whether
    /// it is JSON is for the parser to say.
    pub fn next_text(&mut self) -> Result<Vec<u8>> {
        let (mut text, mut nesting, mut count) = (Vec::new(), Nesting::default(), 0);
        loop {
            count += 1;
            limit(count, MAX_LINE_BYTES, "the number of bytes in a line")?;
            let byte = self.next_byte().map_err(unreadable)?;
            if text.is_empty() {
                self.line = self.line_ends + 1;
            }
            let Some(byte) = byte else { break };
            self.line_ends += usize::from(byte == b'\n');
            if text.is_empty() && self.is_between_objects(byte) {
                continue;
            }
            text.push(byte);
            if nesting.ends_at(byte) {
                break;
            }
            // What is in the buffer needs no decoding, and is taken at once.
            if let Encoding::Utf8 = self.encoding {
                let ready = self.input.buffer();
                let ready = &ready[..ready.len().min(MAX_LINE_BYTES - count)];
                let end = ready.iter().position(|&byte| nesting.ends_at(byte));
                let taken = &ready[..end.map_or(ready.len(), |end| end + 1)];
                text.extend_from_slice(taken);
                self.line_ends += taken.iter().filter(|&&byte| byte == b'\n').count();
                count += taken.len();
                clock::spend(taken.len() as u64);
                self.input.consume(taken.len());
                if end.is_some() {
                    break;
                }
            }
        }
        Ok(text)
    }

    fn is_between_objects(&mut self, byte: u8) -> bool {
        byte.is_ascii_whitespace()
            || match self.in_array {
                None => *self.in_array.insert(byte == b'['),
                Some(in_array) => in_array && b",]".contains(&byte),
            }
    }

    /// A character of UTF-16 that is not ASCII becomes a byte that JSON refuses.
    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        clock::spend(0);
        let mut bytes = self.input.by_ref().bytes();
        let first = bytes.next().transpose()?;
        let (Some(first), Encoding::Utf16(unit)) = (first, self.encoding) else {
            return Ok(first);
        };
        let unit = bytes
            .next()
            .transpose()?
            .map(|second| unit([first, second]));
        let ascii = unit.and_then(|unit| u8::try_from(unit).ok().filter(u8::is_ascii));
        Ok(Some(ascii.unwrap_or(u8::MAX)))
    }
}

/// How deep a text is in braces and strings.
#[derive(Default)]
struct Nesting {
    depth: usize,
    in_string: bool,
    escaped: bool,
}

impl Nesting {
    /// Takes the next byte, and says whether it closes the object or breaks a string.
    #[inline]
    fn ends_at(&mut self, byte: u8) -> bool {
        match byte {
            b'\n' if self.in_string => return true,
            _ if self.escaped => self.escaped = false,
            b'\\' => self.escaped = self.in_string,
            b'"' => self.in_string = !self.in_string,
            b'{' if !self.in_string => self.depth += 1,
            b'}' if !self.in_string => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        self.depth == 0
    }
}

pub fn unreadable(cause: impl ToString) -> Rejection {
    Rejection::new(Fault::Unreadable, cause.to_string())
}
