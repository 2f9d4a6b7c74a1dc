//! What each format prints, and that the programs it is meant for read it.

use serde_json::json;

use crate::{Desk, PAPER, paper_table};

const FORMATS: [&str; 6] = ["text", "json", "csv", "latex", "gp", "magma"];

#[test]
fn the_papers_table_is_the_same_on_any_number_of_threads() {
    let desk = Desk::new();
    let ran = desk.lrn(&format!("{PAPER} --format csv")).exits(0);
    assert_eq!((ran.out, ran.err), (paper_table(), String::new()));
    let [one, five] =
        [1, 5].map(|t| desk.lrn(&format!("{PAPER} --format json --explain --threads {t}")));
    assert_eq!(one.json().len(), 262);
    assert_eq!(one, five);
}

#[test]
fn text_states_the_theorem() {
    let desk = Desk::new();
    let expected = "Proved: 2*x^2 + 1 = y^n has exactly 1 solution with x >= 1, y >= 2, \
                    n = 4 or an odd prime.\n  x = 11, y = 3, n = 5\n";
    assert_eq!(desk.lrn("solve 2 1").exits(0).out, expected);
    desk.lrn(PAPER)
        .prints("exactly 72 solutions")
        .prints("the 262 pairs with 2 <= C1 <= 10");
}

#[test]
fn json_has_the_documented_keys() {
    let desk = Desk::new();
    let pair = &desk
        .lrn("solve 1 3 --lambda 4 --format json")
        .exits(0)
        .json()[0];
    assert_eq!(
        [
            &pair["c1"],
            &pair["c2"],
            &pair["status"],
            &pair["x_with_y_one"]
        ],
        ["1", "3", "proved", "1"]
    );
    assert_eq!(
        (&pair["solutions"], &pair["open"]),
        (&json!([{"x": "37", "y": "7", "n": 3}]), &json!([]))
    );
    assert!(pair["exponents"][0].is_string());

    let checked = &desk
        .lrn("solve 2 31 --n 4 --cross-check --format json")
        .exits(0)
        .json()[0];
    assert_eq!(checked["cross_checks"][0]["n"], 4);
    let pell = &desk.lrn("thue x^2-2y^2=1 --format json").exits(0).json()[0];
    assert_eq!(
        [&pell["status"], &pell["families"][0]["trace"]],
        ["infinite", "6"]
    );
}

#[test]
fn no_format_hides_an_open_case_or_an_assumption() {
    let desk = Desk::new();
    for format in FORMATS {
        let lrn = |command: &str| desk.lrn(&format!("{command} --format {format}"));
        for command in [
            "solve 1 7 --max-exponent 20 --max-degree 3",
            "table --c1 2 --c2 1..30 --max-degree 2",
            "thue x^3-2y^3=1 --max-degree 2",
            "points [0,0,1,-7,6] --timeout 0",
        ] {
            let out = lrn(command).exits(3).out;
            assert!(
                out.to_lowercase().contains("incomplete") && out.contains("searched"),
                "{out}"
            );
        }
        lrn("points [0,1,1,-2,0] --generators [[0,0],[1,0]] --method elliptic-log")
            .exits(0)
            .prints("the curve has rank");
        lrn("thue x^2-2y^2=1").exits(0).prints("for all integers");
    }
}

#[test]
fn csv_is_sorted_and_holds_no_formula() {
    let desk = Desk::new();
    desk.write("pairs", "10 1\n2 5\n2 1\n2 5\n");
    assert_eq!(
        desk.lrn("table --input pairs --format csv").out,
        "c1,c2,x,y,n\n2,1,11,3,5\n2,5,13,7,3\n"
    );
    assert_eq!(
        desk.lrn("table --input pairs --format json").json()[0]["c1"],
        "10"
    );
    let expected = "equation,status,x,y,note\n\" -x^2 - y^2 = 3\",proved,,,\n";
    assert_eq!(desk.lrn("thue -x^2-y^2=3 --format csv").out, expected);
}

#[test]
fn gp_reads_its_lists() {
    let desk = Desk::new();
    if !desk.has("gp") {
        return;
    }
    let read = |command: &str, question: &str| {
        desk.write(
            "out.gp",
            desk.lrn(&format!("{command} --format gp --explain")).out,
        );
        desk.shell(&format!(
            "(cat out.gp; echo 'print({question})') | gp -q -f 2>&1"
        ))
        .out
    };
    let holds = "#[s | s <- solutions, s[1]*s[3]^2 + s[2] == s[4]^s[5]]";
    assert_eq!(read(PAPER, &format!("[{holds}, #incomplete]")), "[72, 0]\n");
    assert_eq!(
        read("solve 1 7 --max-exponent 20", "incomplete[1][1..2]"),
        "[1, 7]\n"
    );
    assert_eq!(read("solve 1 1", "solutions"), "[]\n");
    assert_eq!(
        read("thue x^3-2y^3=1", "results[1][2..3]"),
        "[\"proved\", [[-1, -1], [1, 0]]]\n"
    );
}

#[test]
fn latex_compiles_alone_and_within_a_document() {
    let desk = Desk::new();
    if !desk.has("pdflatex") {
        return;
    }
    desk.write("equations", "α^3 - 2β^3 = 1\nx^2 - 991y^2 = 1\ninput^3 + 2*width^3 = 3\nж^2 + я^2 = 3\n|x_1^2 + x_2^2| <= 2\n");
    let mut document =
        String::from(r"\documentclass{article}\usepackage{longtable}\begin{document}");
    for (i, command) in [
        PAPER,
        "table --c1 1..2 --c2 1..60 --max-degree 2 --lambda 4 --explain",
        "solve 1 1",
        "thue --input equations",
        "thue --input equations --explain",
        "solve 1 7 --max-exponent 20 --max-degree 3 --explain",
        "solve 1 -17 --base 2 --explain",
        "solve 1 -1 --base 3 --explain",
        "solve 1 -17 --n 3 --explain",
        "points [-25,0] --method elliptic-log --explain",
    ]
    .into_iter()
    .enumerate()
    {
        desk.write(
            &format!("{i}.tex"),
            desk.lrn(&format!("{command} --format latex")).out,
        );
        document += &format!(r"\input{{{i}}}");
    }
    desk.write(
        "all.tex",
        document + r"\typeout{reached the end}\end{document}",
    );
    let compile = |name| {
        desk.shell(&format!(
            "pdflatex -halt-on-error -interaction=nonstopmode {name}"
        ))
        .exits(0)
    };
    compile("0.tex").prints("Output written");
    compile("all.tex").prints("reached the end");
}
