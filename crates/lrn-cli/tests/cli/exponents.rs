//! `--max-exponent`, the bound on the exponent, and sweeps that are resumed.

use std::process::Stdio;

use crate::{Desk, Running, wait_until};

const TABLE: &str = "table --c1 1 --c2 79 --all-pairs --max-degree 2 --format json";

#[test]
fn a_table_keeps_its_limit_and_states_the_range_that_is_open() {
    let desk = Desk::new();
    let answer = desk.lrn(TABLE).exits(3).json().remove(0);
    let open = answer["open"].as_array().unwrap().last().unwrap();
    assert_eq!(
        (&open["case"], &open["kind"]),
        (&"y even, prime n > 100000".into(), &"max-exponent".into())
    );
    let bound = open["bound"].as_str().unwrap();
    assert_eq!(answer["exponent_bound"], bound);
    let range = format!("100000 < n <= {bound}, which --max-exponent all");
    assert!(open["reason"].as_str().unwrap().contains(&range), "{open}");
    desk.lrn("solve 1 7 --max-exponent most")
        .exits(2)
        .says("or `all`");
}

#[test]
fn a_caption_names_no_option() {
    let ran =
        Desk::new().lrn("solve 1 7 --max-exponent 20 --max-degree 3 --explain --format latex");
    let ran = ran
        .exits(3)
        .prints("by linear forms in logarithms")
        .prints(r"\section{The equation $x^{2} + 7 = y^{n}$}");
    assert!(!ran.out.contains("max-"), "{}", ran.out);
}

#[test]
fn a_killed_sweep_goes_on_inside_its_pair() {
    let desk = Desk::new();
    let mut command = desk.command(&format!(
        "{TABLE} --max-exponent all --threads 1 --journal j"
    ));
    let running = Running(command.stdout(Stdio::null()).spawn().unwrap());
    wait_until(|| desk.read("j.sweeps").ends_with('\n'));
    drop(running);

    // This run asks for less than the checkpoint has, so only the checkpoint can take it further.
    let resumed = desk
        .lrn(&format!("{TABLE} --max-exponent 100001 --journal j"))
        .exits(3)
        .json()
        .remove(0);
    let case = resumed["open"].as_array().unwrap().last().unwrap()["case"]
        .as_str()
        .unwrap();
    let reached: u64 = case.rsplit(' ').next().unwrap().parse().unwrap();
    assert!(reached > 200_000, "{case}");
    let unbroken = desk
        .lrn(&format!("{TABLE} --max-exponent {reached}"))
        .json()
        .remove(0);
    assert_eq!(resumed["exponents"], unbroken["exponents"]);
    assert_eq!(desk.names(), ["j"]);
}

#[test]
fn another_file_with_the_name_of_the_checkpoints_is_left_alone() {
    let desk = Desk::new();
    desk.write("j.sweeps", "notes");
    desk.lrn(&format!("{TABLE} --max-exponent 300000 --journal j"))
        .exits(3)
        .says("not a file of checkpoints");
    assert_eq!(desk.read("j.sweeps"), "notes");
}
