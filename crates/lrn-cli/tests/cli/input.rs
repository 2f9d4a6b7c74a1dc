//! Files as people save them.

use crate::{Desk, Ran, utf16};

fn table(desk: &Desk, contents: impl AsRef<[u8]>) -> Ran {
    desk.write("pairs", contents);
    desk.lrn("table --input pairs --format json")
}

fn pairs(ran: &Ran) -> Vec<String> {
    ran.json()
        .iter()
        .map(|answer| format!("{} {}", answer["c1"], answer["c2"]).replace('"', ""))
        .collect()
}

#[test]
fn every_spelling_gives_the_same_pairs() {
    let desk = Desk::new();
    let texts = [
        "2,19\n3,8\n",
        "2;19\r\n3;8",
        "2\t19\r3\t8\r",
        "  2   19\n\n\n3\u{a0}8  \n",
        "2, 19,\n3,\t2^3\n,,\n",
        "\u{feff}C1,C2\n2,19\n3,8\n",
        "c2 c1\n19 2\n8 3\n",
        "\"c1\",\"c2\"\n\"2\",\"19\"\n\"3\", \"8\"\n",
        "sep=;\n2024 results;;\nname;C_1;C₂;note\n\"a;b\";2;19;x, y\n;3;8\n",
        ",c1,c2\n0,2.0,19.0\n1,3.0,8.0\n",
        "# pairs\n2 19 # three solutions\n// more\n3 8\n",
        "# c2,c1\n19,2\n8,3\n",
        "My pairs, second try\n2,19\n3,8\n",
        "Table 1\n2 19\n3 8\n",
        "(2, 19),\n[3, 8]\n",
        "```csv\n2,19\n3,8\n```\n",
        "c1,c2\n2,19\nc1,c2\n3,8\n",
        "2,19,Nagell\n3,8\n",
        "2 19 Nagell, Ljunggren\n3 8 (no solution)\n",
        "2,19,Nagell; Ljunggren\n3,8,a|b\n",
        "C1,C2,remark\n2,19,Nagell; Ljunggren\n3,8,a|b, c & d\n",
        "remark,C1,C2\na;b,2,19\nc|d\te,3,8\n",
        "a; b,C1,C2\nNagell #1,2,19\n50 % done,3,8\n",
        "remark,C1,C2\n#1,2,19\n\"#B\",3,8\n",
        "#,C2,C1\n1,19,2\n# 2,8,3\n",
        "# C2,C1,remark\n19,2,Nagell\n8,3\n",
        "# pairs, C1, C2\n2,19\n3,8\n",
        "#1,2,19\n#2: 3 8 # last\n",
        "Values of C1 and C2\n2,19\n3,8\n",
        "Exported,2024-01-05\n2024\nC1,C2\n2,19\n3,8\n",
        "2 & 19 \\\\\n3&8\\\\\n",
        "\\hline $2$ & $19$ \\\\[2pt] \\hline \\textbf{3} & $2^{3}$ \\\\ % a & b \\\\ c\n",
        "\\begin{table}[h]\n\\centering\n\\caption{The 2 pairs, of 10}\n\\begin{tabular}{|r|r|}\n\
         \\toprule\n$C_2$ & \\textbf{$C_{1}$} & $x$ \\\\ \\cmidrule(lr){1-2}\n19 & 2 & 33 \\\\\n\
         8 & 3 & \\end{tabular}\n\\end{table}\n",
        "C1 & C2 & x & C1 & C2 & x \\\\\n2 & 19 & 33 & 3 & 8 & 1 \\\\\n",
        "2 19 \\\\ Bugeaud & Mignotte\n3 8\n",
        "| C1 | C2 |\n|---|---|\n| 2 | 19 |\n| 3 | 8 |\n",
    ];
    let encoded = [
        utf16("\u{feff}c1\tc2\r\n2\t19\r\n3\t8\r\n", u16::to_le_bytes),
        utf16("\u{feff}2,19\n3,8", u16::to_be_bytes),
        utf16("2,19\n3,8", u16::to_le_bytes),
        b"# Gy\xf6ry\n2,19\n3,8\n".to_vec(),
    ];
    for contents in texts.map(Vec::from).into_iter().chain(encoded) {
        let ran = table(&desk, &contents);
        assert_eq!(
            pairs(&ran),
            ["2 19", "3 8"],
            "{}\n{}",
            String::from_utf8_lossy(&contents),
            ran.err
        );
        ran.exits(0);
    }
    assert_eq!(
        pairs(&desk.shell("echo 2 19 | lrn table --input - --format json")),
        ["2 19"]
    );
}

#[test]
fn a_bad_line_is_named_and_the_others_are_solved() {
    let desk = Desk::new();
    for (line, cause) in [
        ("2,1E+20", "scientific notation"),
        ("2,1.23457E+11", "scientific notation"),
        ("2,1,000", "3 columns"),
        ("2,1,000 (Nagell)", "3 columns"),
        ("2;1,000", "\"1,000\""),
        ("2;1.000", "\"1.000\""),
        ("2;1 000", "\"1 000\""),
        ("2,100000000000000000000.0", "C2"),
        ("2,2024-01-05", "date"),
        ("2,l9", "\"l9\""),
        ("x,19", "\"x\""),
        ("2,#N/A", "#N/A"),
        ("#DIV/0!,19", "#DIV/0!"),
        ("#N/A;19", "#N/A"),
        ("####\t19", "####"),
        (",19", "two numbers"),
        ("2", "two numbers"),
        ("0,5", "positive"),
        ("2,1O,Nagell", "\"1O\""),
        ("Nagell,2,19", "3 columns"),
        ("2 3 times 5", "4 columns"),
        ("2,5;19", "\"5;19\""),
        ("1,000 & 19 \\\\", "C2"),
        ("C1 = 2 C2 = 19", "columns"),
        ("#1,2,1O", "\"1O\""),
    ] {
        for (contents, place) in [
            (format!("{line}\n3,8\n"), "line 1:"),
            (format!("3,8\n\n{line}\n"), "line 3:"),
        ] {
            assert_eq!(
                pairs(&table(&desk, contents).exits(2).says(place).says(cause)),
                ["3 8"]
            );
        }
    }
    table(&desk, "c1,c2\n2,1,000\n3,8\n")
        .exits(2)
        .says("the header has 2");
}

#[test]
fn files_that_hold_no_pairs_are_refused() {
    let desk = Desk::new();
    table(&desk, "").exits(2).says("holds no valid pair");
    table(&desk, b"PK\x03\x04").exits(2).says("spreadsheet");
    table(&desk, b"2,19\n\0\0").exits(2).says("not text");
    table(&desk, "1".repeat(3_000_000))
        .exits(2)
        .says("longer than");
}

#[test]
fn files_of_equations_are_as_tolerant() {
    let desk = Desk::new();
    for (command, good) in [("thue", "x³ − 2y³ = 1"), ("points", "[0,0,1,-1,0]")] {
        let lrn = |contents: &[u8]| {
            desk.write("equations", contents);
            desk.lrn(&format!("{command} --input equations --format json"))
        };
        let expected = lrn(good.as_bytes()).exits(0).out;
        let saved = format!("\u{feff}Equation,\r\n# a comment\r\n\"{good}\",\r\n\r\n");
        assert_eq!(lrn(&utf16(&saved, u16::to_le_bytes)).exits(0).out, expected);
        let flawed = format!("nonsense\n{good}\nx^3 + = 1\n{good}\n");
        assert_eq!(
            lrn(flawed.as_bytes())
                .exits(2)
                .says("line 1:")
                .says("line 3:")
                .out,
            expected.repeat(2)
        );
    }
}

#[test]
fn mistyped_rows_above_a_header_are_reported() {
    let desk = Desk::new();
    for line in [
        "2,1O",
        "3,1E+20",
        "l2,l9",
        "x;19",
        "2.19",
        "first,2,19",
        "2 1O Nagell",
    ] {
        let ran = table(&desk, format!("{line}\nC1,C2\n3,8\n"));
        assert_eq!(pairs(&ran.exits(2).says("line 1:")), ["3 8"]);
    }
}

#[test]
fn data_in_a_comment_is_named() {
    let desk = Desk::new();
    for contents in [
        "3,8\n#2,19\n",
        "3,8\n# 2 19\n",
        "\n3 8 \\\\ 2 19 \\\\\n",
        "remark,C1,C2\n# not yet,2,19\nnow,3,8\n",
    ] {
        let ran = table(&desk, contents)
            .exits(0)
            .says("line 2: this looks like data");
        assert_eq!(pairs(&ran), ["3 8"]);
    }
    assert_eq!(table(&desk, "# 2 pairs of 2024\n3,8\n").exits(0).err, "");
}

#[test]
fn a_repeated_pair_is_counted_once() {
    let desk = Desk::new();
    desk.write("once", "2 19\n2 1\n1 7\n");
    desk.write("twice", "2 19\n2 19\n2 1\n1 7\n2 20-1\n1 7\n");
    let table =
        |options: &str| desk.lrn(&format!("table --max-degree 3 --max-exponent 20 {options}"));
    for shard in [1, 2] {
        table(&format!(
            "--input twice --shard {shard}/2 --journal {shard}"
        ));
    }
    for format in ["text", "csv", "latex", "gp", "magma"] {
        let once = table(&format!("--input once --format {format}"));
        let twice = table(&format!("--input twice --format {format}"));
        assert_eq!(twice.exits(3).says("3 repeats").out, once.out);
        assert_eq!(desk.lrn(&format!("merge 1 2 --format {format}")), once);
    }
    assert_eq!(table("--input twice --format json").json().len(), 6);
    assert_eq!(desk.lrn("merge 1 2 --format json").json().len(), 6);
    desk.write("twice", "2 19\n2 19\n");
    table("--input twice").prints("exactly 3 solutions");
}

#[test]
fn equations_may_have_a_title_and_labels() {
    let desk = Desk::new();
    for (command, good) in [("thue", "x^3 - 2y^3 = 1"), ("points", "[0,0,1,-1,0]")] {
        let lrn = |contents: String| {
            desk.write("equations", contents);
            desk.lrn(&format!("{command} --input equations --format json"))
        };
        let expected = lrn(good.into()).exits(0).out;
        for (above, code, words) in [
            (
                "Curves of rank one\nTable 2",
                0,
                "line 2: \"Table 2\" is taken as a title",
            ),
            ("Nagell's y^2 = x^3 +", 2, "line 1:"),
            ("curve 0 0 1 -1 O", 2, "line 1:"),
            ("#1: y^2 = x^3 +", 2, "line 1:"),
            (&format!("# {good}"), 0, "line 1: this looks like data"),
        ] {
            assert_eq!(
                lrn(format!("{above}\n{good}\n"))
                    .exits(code)
                    .says(words)
                    .out,
                expected
            );
        }
        let labelled = lrn(format!("#1: {good}\n#2,\"{good}\"\n#3 is next\n"));
        assert_eq!(labelled.exits(0).out, expected.repeat(2));
    }
    desk.write("equations", "#2 x^3 - 2y^3 = 1\n");
    desk.lrn("thue --input equations")
        .exits(2)
        .says("a label or a coefficient");
}
