//! Splitting a stream of JSON objects, however it is indented.
//!
//! A JSON parser stops at the first fault. This also tells where each object starts, and a last line
//! that a kill has torn from other damage.

use std::io::{self, BufRead};

/// No answer comes near this length, and a file without line ends must not fill the memory.
const MAX_BYTES: usize = 1 << 28;

/// The text of one object, or what stands in place of one.
pub struct Piece {
    pub text: Vec<u8>,
    pub offset: u64,
    /// The line on which it starts.
    pub line: u64,
    pub starts_line: bool,
}

impl Piece {
    pub fn is_one_line(&self) -> bool {
        !self.text.iter().any(|byte| b"\r\n".contains(byte))
    }
}

/// Objects one after another, or in one array as `jq --slurp` writes them.
pub struct Objects<R> {
    reader: R,
    /// The bytes read so far.
    pub offset: u64,
    line: u64,
    /// Whether only spaces were read since the last line end.
    pub at_line_start: bool,
    pub in_array: bool,
    started: bool,
}

impl<R: BufRead> Objects<R> {
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            offset: 0,
            line: 1,
            at_line_start: true,
            in_array: false,
            started: false,
        }
    }

    pub fn next_piece(&mut self) -> io::Result<Option<Piece>> {
        let (mut in_array, started) = (self.in_array, std::mem::replace(&mut self.started, true));
        self.read_while(|byte| match byte {
            b'[' if !started => !std::mem::replace(&mut in_array, true),
            b',' | b']' => in_array,
            _ => byte.is_ascii_whitespace(),
        })?;
        self.in_array = in_array;
        let (offset, line, starts_line) = (self.offset, self.line, self.at_line_start);
        let text = match self.reader.fill_buf()?.first() {
            None => return Ok(None),
            Some(b'{') => {
                let mut object = Nesting::default();
                self.read_while(|byte| object.takes(byte))?
            }
            Some(_) => self.read_while(|byte| byte != b'\n')?,
        };
        Ok(Some(Piece {
            text,
            offset,
            line,
            starts_line,
        }))
    }

    /// Whether the stream ends on the current line.
    pub fn ends_on_this_line(&mut self) -> io::Result<bool> {
        self.read_while(|byte| !b"\r\n".contains(&byte))?;
        Ok(self.reader.fill_buf()?.is_empty())
    }

    fn read_while(&mut self, mut takes: impl FnMut(u8) -> bool) -> io::Result<Vec<u8>> {
        let mut text = Vec::new();
        loop {
            let buffer = self.reader.fill_buf()?;
            let taken = buffer.iter().take_while(|&&byte| takes(byte)).count();
            let is_over = taken < buffer.len() || taken == 0;
            text.extend_from_slice(&buffer[..taken]);
            self.reader.consume(taken);
            if text.len() >= MAX_BYTES {
                return Err(io::Error::other("a line is too long"));
            } else if is_over {
                break;
            }
        }
        self.offset += text.len() as u64;
        self.line += text.iter().filter(|&&byte| byte == b'\n').count() as u64;
        if let Some(&last) = text.iter().rfind(|byte| !b" \t".contains(byte)) {
            self.at_line_start = last == b'\n';
        }
        Ok(text)
    }
}

/// How far one object has been read.
#[derive(Default)]
struct Nesting {
    depth: usize,
    in_string: bool,
    escaped: bool,
    after_object: bool,
}

impl Nesting {
    /// Whether the byte still belongs to the object. A broken one ends where that is plain.
    fn takes(&mut self, byte: u8) -> bool {
        if self.in_string {
            self.in_string = self.escaped || byte != b'"';
            self.escaped = !self.escaped && byte == b'\\';
            return byte != b'\n';
        } else if self.after_object && (self.depth == 0 || byte == b'{') {
            return false;
        }
        match byte {
            b'"' => self.in_string = true,
            b'{' => self.depth += 1,
            b'}' => self.depth -= 1,
            _ if byte.is_ascii_whitespace() => return true,
            _ => {}
        }
        self.after_object = byte == b'}';
        true
    }
}
