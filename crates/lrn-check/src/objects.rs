//! The JSON objects of a file, however another program has indented or encoded it.

use crate::clock;
use crate::limits::MAX_LINE_BYTES;
use crate::rejection::{Fault, Rejection, Result, limit};
use std::io::{self, BufReader, Bytes, Chain, Cursor, Read};

/// How the characters of a certificate, which are all ASCII, are stored.
#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// Objects one after another, or in one array.
pub struct Objects<R> {
    bytes: Bytes<BufReader<Chain<Cursor<Vec<u8>>, R>>>,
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
            bytes: BufReader::new(Cursor::new(first.split_off(mark)).chain(input)).bytes(),
            encoding,
            line: 1,
            line_ends: 0,
            in_array: None,
        })
    }

    /// The text of the next object, up to the brace that closes it, or nothing at the end. Whether
    /// it is JSON is for the parser to say.
    pub fn next_text(&mut self) -> Result<Vec<u8>> {
        let (mut text, mut depth) = (Vec::new(), 0_usize);
        let (mut in_string, mut escaped) = (false, false);
        for count in 1_usize.. {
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
            match byte {
                b'\n' if in_string => break,
                _ if escaped => escaped = false,
                b'\\' => escaped = in_string,
                b'"' => in_string = !in_string,
                b'{' if !in_string => depth += 1,
                b'}' if !in_string => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth == 0 {
                break;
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
        let first = self.bytes.next().transpose()?;
        let (Some(first), Encoding::Utf16(unit)) = (first, self.encoding) else {
            return Ok(first);
        };
        let unit = self
            .bytes
            .next()
            .transpose()?
            .map(|second| unit([first, second]));
        let ascii = unit.and_then(|unit| u8::try_from(unit).ok().filter(u8::is_ascii));
        Ok(Some(ascii.unwrap_or(u8::MAX)))
    }
}

pub fn unreadable(cause: impl ToString) -> Rejection {
    Rejection::new(Fault::Unreadable, cause.to_string())
}
