//! Equations and numbers as they are pasted from papers and other programs.

use super::*;

#[test]
fn a_label_is_left_out_and_the_user_is_told() {
    let desk = Desk::new();
    desk.write("curves.txt", "y^2 = x^3 - 2    (3)\n");
    desk.write("pairs.csv", "2,19 [12]\n");
    for (labelled, plain) in [
        ("points 'y^2 = x^3 - 2    (3)'", "points 'y^2 = x^3 - 2'"),
        ("points --input curves.txt", "points 'y^2 = x^3 - 2'"),
        ("thue '(2) x^3 - 2y^3 = 1'", "thue 'x^3 - 2y^3 = 1'"),
        ("solve 2 '19   (3)'", "solve 2 19"),
        (
            "table --input pairs.csv --format csv",
            "solve 2 19 --format csv",
        ),
    ] {
        let ran = desk.shell(&format!("lrn {labelled}"));
        assert_eq!(
            (ran.code, &ran.out),
            (Some(0), &desk.shell(&format!("lrn {plain}")).out)
        );
        assert_eq!(
            ran.err.matches("is taken for a label").count(),
            1,
            "{ran:?}"
        );
    }
    for doubtful in ["points 'y^2 = x^3 - 2 (3)'", "solve 2 '19 (3)'"] {
        let ran = desk.shell(&format!("lrn {doubtful}"));
        assert!(
            ran.code == Some(2) && ran.err.contains("may be a label"),
            "{ran:?}"
        );
    }
}

#[test]
fn a_lone_y_stays_y_and_its_new_partner_is_announced() {
    let ran = Desk::new().lrn("thue y^3-2=1");
    assert!(
        ran.out.contains("x = 0, y = 1") && ran.err.contains("made homogeneous"),
        "{ran:?}"
    );
}

#[test]
fn an_absolute_value_is_proved_explained_and_certified() {
    let desk = Desk::new();
    let ran = desk.lrn("thue x^3-2y^3=+-1 --explain --certificate proof.json");
    assert!(
        ran.out
            .starts_with("Proved: |x^3 - 2*y^3| = 1 has exactly 4 ")
            && ran.out.contains("= ±1")
    );
    let verified = desk.lrn("verify proof.json").out;
    assert!(
        verified.contains("x^3 - 2*y^3 = 1:") && verified.contains("x^3 - 2*y^3 = -1:"),
        "{verified}"
    );
}
