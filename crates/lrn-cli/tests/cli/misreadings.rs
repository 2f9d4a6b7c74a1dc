//! Input that could be taken for something else is read rightly, noted or refused.

use crate::{Desk, Ran};

/// The pairs that a file gives, and the run.
fn pairs(text: &str) -> (Vec<String>, Ran) {
    let desk = Desk::new();
    desk.write("pairs", text);
    let ran = desk.lrn("table --input pairs --n 3 --format json");
    let pair =
        |answer: &serde_json::Value| format!("{} {}", answer["c1"], answer["c2"]).replace('"', "");
    (ran.json().iter().map(pair).collect(), ran)
}

fn curves(text: &str) -> Ran {
    let desk = Desk::new();
    desk.write("curves", text);
    desk.lrn("points --input curves")
}

#[test]
fn a_remark_or_a_comment_does_not_move_the_columns_in_silence() {
    assert_eq!(
        pairs("C1;C2;n;note\n2;19;3\n3;5;3;odd n, C1, C2\n5;7;3\n").0,
        ["2 19", "3 5", "5 7"]
    );
    for comment in ["# C2 C1 coprime", "# C2 >C1"] {
        assert_eq!(pairs(&format!("{comment}\n2 19\n")).0, ["2 19"]);
    }
    let (read, ran) = pairs("# C2,C1\n19,2\n");
    assert_eq!(read, ["2 19"]);
    ran.says("C1 in column 2");
    pairs("5 7\nC1 C2 2 19\n").1.says("line 2");
    pairs("C1,C2,lambda\n1,1,2\n").1.says("--lambda");
}

#[test]
fn latex_swallows_no_data() {
    pairs("2 & 19 \\\\\n\\small{3 & 5} \\\\\n")
        .1
        .exits(2)
        .says("line 2");
    curves("y^2 = x^3 + 1 \\\\ y^2 = x^3 + 2 \\\\ y^2 = x^3 + 3\n").says("looks like data");
    curves("y^2 = x^3 + 1\ny^2 = x^3 - 2x \\\\ + 5\n")
        .exits(2)
        .says("line 2");
    curves("y^2 = x^3 + 1 \\\\ - see the table\n").exits(0);
    for label in ["#6a:", "#E2"] {
        curves(&format!("y^2 = x^3 + 1\n{label} y^2 = x^3 + 2\n")).says("line 2");
    }
}

#[test]
fn a_label_after_dashes_is_not_subtracted() {
    for leader in [" ------ ", " ---", "——", " - - - ", " --> "] {
        curves(&format!("y^2 = x^3 - 2{leader}(3)\n"))
            .exits(0)
            .prints("y^2 = x^3 - 2 ")
            .says("label");
    }
    for doubtful in [" -- ", " — "] {
        curves(&format!("y^2 = x^3 - 2{doubtful}(3)\n")).exits(2);
    }
    curves("y^2 = x^3 - 2 - (3)\n")
        .exits(0)
        .prints("y^2 = x^3 - 5 ");
}

#[test]
fn two_curves_on_one_line_are_refused() {
    for first in ["E=ellinit([0,3]);", "y^2 = x^3 + 3;"] {
        curves(&format!("{first} F=EllipticCurve([0,4]);\n")).exits(2);
    }
}

#[test]
fn a_shard_that_proves_less_keeps_its_earlier_proofs() {
    let desk = Desk::new();
    let shard = "table --c1 2 --c2 1..19 --shard 1/2 --certificate proof.json";
    desk.lrn(shard).exits(0);
    let earlier = desk.read("proof.json");
    desk.lrn(&format!("{shard} --timeout 0.000001"))
        .exits(3)
        .says("proof.1-of-2.json");
    assert_eq!(desk.read("proof.json"), earlier);
}
