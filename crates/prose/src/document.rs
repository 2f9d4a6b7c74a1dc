//! Lines of an argument, and their two renderings.

use crate::sources::SOURCES;
use crate::tex;
use std::fmt::{self, Display};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Heading,
    /// The first line of a paragraph.
    Opening,
    /// A further line of the paragraph.
    Further,
    /// A paragraph whose formulas are not marked.
    Unmarked,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Line {
    depth: usize,
    role: Role,
    text: String,
}

/// An argument, as paragraphs at several depths. It displays as plain text, a sentence or two to a line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose {
    lines: Vec<Line>,
}

impl Prose {
    fn push(&mut self, depth: usize, role: Role, text: impl Display) -> &mut Self {
        self.lines.push(Line {
            depth,
            role,
            text: text.to_string(),
        });
        self
    }

    /// Starts a part with this title.
    pub fn heading(&mut self, text: impl Display) -> &mut Self {
        self.push(0, Role::Heading, text)
    }

    /// Starts a paragraph, indented to `depth`.
    pub fn begin(&mut self, depth: usize, text: impl Display) -> &mut Self {
        self.push(depth, Role::Opening, text)
    }

    /// Adds a line to the last paragraph.
    pub fn then(&mut self, text: impl Display) -> &mut Self {
        self.push(
            self.lines.last().map_or(0, |line| line.depth),
            Role::Further,
            text,
        )
    }

    /// Adds a paragraph for each line of any text. Its formulas are guessed, and a dollar sign stays one.
    pub fn unmarked(&mut self, depth: usize, text: impl Display) -> &mut Self {
        for line in text.to_string().lines() {
            let words = line.trim_start();
            self.push(
                depth + (line.len() - words.len()) / 2,
                Role::Unmarked,
                words,
            );
        }
        self
    }

    /// Adds another argument, indented by `depth`.
    pub fn nest(&mut self, depth: usize, inner: Self) -> &mut Self {
        let indented = |line: Line| Line {
            depth: line.depth + depth,
            ..line
        };
        self.lines.extend(inner.lines.into_iter().map(indented));
        self
    }

    /// The references of the sources that it cites.
    fn references(&self) -> Self {
        let mut list = Self::default();
        for (label, reference) in SOURCES {
            if self.lines.iter().any(|line| line.text.contains(label)) {
                if list.lines.is_empty() {
                    list.heading("References");
                }
                list.begin(1, format_args!("{label} {reference}"));
            }
        }
        list
    }

    /// A section with this title, which may hold formulas. It needs no package and no second run.
    pub fn latex(&self, title: &str) -> String {
        let mut out = format!(
            "\\section{{{}}}\n\\begingroup\\sloppy\\parindent=0pt\\parskip=\\smallskipamount\n",
            tex::marked(title)
        );
        for Line { depth, role, text } in self.lines.iter().chain(&self.references().lines) {
            let opening = format!("\\par\\leftskip={}em\\relax ", (*depth).min(6));
            out += &match role {
                Role::Heading => {
                    format!("\\par\\leftskip=0pt\\subsection*{{{}}}", tex::marked(text))
                }
                Role::Opening => opening + &tex::marked(text),
                Role::Further => tex::marked(text),
                Role::Unmarked => opening + &tex::prose(text),
            };
            out.push('\n');
        }
        out + "\\par\\endgroup"
    }
}

impl Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, line) in self
            .lines
            .iter()
            .chain(&self.references().lines)
            .enumerate()
        {
            write!(
                f,
                "{}{:2$}",
                if i == 0 { "" } else { "\n" },
                "",
                2 * line.depth
            )?;
            match line.role {
                Role::Unmarked => f.write_str(&line.text)?,
                _ => line
                    .text
                    .split('$')
                    .try_for_each(|part| f.write_str(part))?,
            }
        }
        Ok(())
    }
}

/// The names of new unknowns that stand for `names`: with the index `level`, or with that many primes
/// where an index could be mistaken.
///
/// ```
/// assert_eq!(prose::variant(["r", "s"], 1), ["r1", "s1"]);
/// assert_eq!(prose::variant(["x", "x1"], 2), ["x''", "x1''"]);
/// ```
pub fn variant(names: [&str; 2], level: usize) -> [String; 2] {
    let is_plain = names.iter().all(|name| name.ends_with(char::is_alphabetic));
    names.map(|name| {
        if is_plain {
            format!("{name}{level}")
        } else {
            format!("{name}{}", "'".repeat(level))
        }
    })
}
