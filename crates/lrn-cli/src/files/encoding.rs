//! The one place that decodes a user's file.

use std::io::{self, BufReader, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

const UTF_8_MARK: &[u8] = "\u{feff}".as_bytes();

/// A file in UTF-8 or UTF-16, as UTF-8 without a byte-order mark. UTF-8 is passed on unchecked.
pub struct Text {
    pub reader: BufReader<Box<dyn Read>>,
    /// Where the reader's bytes start in the file; `None` if they are decoded from UTF-16.
    pub start: Option<u64>,
}

impl Text {
    pub fn new(mut source: impl Read + 'static) -> io::Result<Self> {
        let mut first = Vec::new();
        source.by_ref().take(4).read_to_end(&mut first)?;
        let refuse = |what: &str| {
            Err(io::Error::other(format!(
                "it is {what}; save it as CSV or text in UTF-8"
            )))
        };
        let wide = match first[..] {
            [b'P', b'K', 3, 4] | [0xd0, 0xcf, 0x11, 0xe0] => {
                return refuse("a spreadsheet or an archive");
            }
            [0x1f, 0x8b, ..] => return refuse("compressed"),
            [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] => return refuse("in UTF-32"),
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => Some(UTF_16LE),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => Some(UTF_16BE),
            _ => None,
        };
        let rest = first.strip_prefix(UTF_8_MARK).unwrap_or(&first).to_vec();
        let start = wide.is_none().then_some((first.len() - rest.len()) as u64);
        let bytes = Cursor::new(rest).chain(source);
        let reader: Box<dyn Read> = match wide {
            None => Box::new(bytes),
            Some(_) => {
                let mut builder = DecodeReaderBytesBuilder::new();
                Box::new(builder.encoding(wide).strip_bom(true).build(bytes))
            }
        };
        Ok(Self {
            reader: BufReader::with_capacity(1 << 16, reader),
            start,
        })
    }
}
