//! Lines that were copied from a LaTeX table.

/// Commands that lay a table out, and hold no data.
const LAYOUT: &str = "begin caption cline cmidrule documentclass end label noalign renewcommand setlength usepackage";
/// Those that take no group in braces. One that follows them may hold data.
const BARE_LAYOUT: &str = "addlinespace bottomrule centering endfirsthead endfoot endhead endlastfoot \
    footnotesize hline midrule small toprule";

/// What may enclose the content of a cell.
const WRAPPERS: [(&str, &str); 7] = [
    ("$", "$"),
    ("\\(", "\\)"),
    ("{", "}"),
    ("\\textbf{", "}"),
    ("\\mathbf{", "}"),
    ("\\boldsymbol{", "}"),
    ("\\num{", "}"),
];

/// The rows of a line, without rules and environments. Any other line comes back as it is.
pub fn rows(line: &str) -> Vec<String> {
    if !line.contains('\\') {
        return vec![line.into()];
    }
    let line = line.replace("\\tabularnewline", "\\\\");
    let (mut rows, mut rest) = (Vec::new(), without_layout(&line));
    // Without `&` before it, `\\` starts a comment of PARI/GP.
    while let Some((row, next)) = rest.split_once("\\\\")
        && row.contains('&')
        && !row.replace("\\%", "").contains('%')
    {
        rows.push(row.into());
        rest = without_layout(after_arguments(next.strip_prefix('*').unwrap_or(next), "["));
    }
    let end = rest.rfind("\\end{");
    let end = end.filter(|&end| without_layout(&rest[end..]).trim().is_empty());
    rows.push(rest[..end.unwrap_or(rest.len())].into());
    rows
}

fn without_layout(mut text: &str) -> &str {
    while let Some(command) = text.trim_start().strip_prefix('\\') {
        let rest = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let name = &command[..command.len() - rest.len()];
        let is_in = |list: &str| list.split(' ').any(|known| known == name);
        let openings = match name {
            "cmidrule" => "[({",
            _ if is_in(LAYOUT) => "[{",
            _ if is_in(BARE_LAYOUT) => "[",
            _ => break,
        };
        text = after_arguments(rest, openings);
    }
    text
}

/// The text after the bracketed groups that it starts with.
fn after_arguments<'a>(mut text: &'a str, openings: &str) -> &'a str {
    while let Some(open) = text.chars().next().filter(|&c| openings.contains(c)) {
        let close = match open {
            '[' => ']',
            '(' => ')',
            _ => '}',
        };
        let mut depth = 0;
        let end = text.find(|c| {
            depth += i32::from(c == open) - i32::from(c == close);
            depth == 0
        });
        // No argument in square brackets has a comma, but a pair or a curve does.
        match end.filter(|&end| open == '{' || !text[..end].contains(',')) {
            Some(end) => text = &text[end + 1..],
            None => break,
        }
    }
    text
}

/// The content of `$19$` or `\textbf{19}`.
pub fn unwrapped(mut cell: &str) -> &str {
    while let Some(inner) = WRAPPERS.iter().find_map(|(open, close)| {
        let inner = cell.strip_prefix(open)?.strip_suffix(close)?;
        // The ends of `{2}^{3}` are no pair.
        let closes_early = inner
            .find(close)
            .is_some_and(|at| !inner[..at].contains('{'));
        (!closes_early).then_some(inner)
    }) {
        cell = inner.trim();
    }
    cell
}
