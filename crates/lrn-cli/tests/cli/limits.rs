//! A journal that is run again with other limits keeps its best answers.

use serde_json::Value;

use crate::{Desk, Ran};

const PAIR: &str = "table --c1 1 --c2 7 --all-pairs --format json";

fn run(desk: &Desk, options: &str) -> Ran {
    desk.lrn(&format!("{PAIR} {options}"))
}

fn substance(ran: Ran) -> [Value; 2] {
    ["solutions", "open"].map(|key| ran.json()[0][key].clone())
}

#[test]
fn mixed_limits_give_the_answer_of_the_higher_of_each() {
    let [degree, exponent] = [
        "--max-degree 7 --max-exponent 20",
        "--max-degree 3 --max-exponent 200",
    ];
    let both = run(&Desk::new(), "--max-degree 7 --max-exponent 200");
    for limits in [[degree, exponent], [exponent, degree]] {
        let desk = Desk::new();
        run(&desk, &format!("{} --journal run", limits[0])).exits(3);
        for limit in [limits[1], limits[0], limits[1]] {
            assert_eq!(run(&desk, &format!("{limit} --journal run")), both);
            assert_eq!(desk.read("run").lines().count(), 3);
        }
        assert_eq!(desk.lrn("merge run --format json"), both);
    }
}

#[test]
fn a_worse_attempt_replaces_nothing_and_is_not_repeated() {
    for worse in [
        "--max-degree 13 --max-exponent 200 --timeout 0",
        "--max-degree 7 --max-exponent 20 --timeout 0 --explain",
        "--max-degree 3 --max-exponent 10 --explain",
        "--max-degree 3 --max-exponent 10 --cross-check",
    ] {
        let desk = Desk::new();
        let good = substance(run(&desk, "--max-degree 7 --max-exponent 20 --journal run"));
        run(&desk, &format!("{worse} --journal other"));
        assert_ne!(substance(desk.lrn("merge other --format json")), good);
        for journals in ["run other", "other run"] {
            assert_eq!(
                substance(desk.lrn(&format!("merge {journals} --format json"))),
                good
            );
        }
        for _ in 0..2 {
            assert_eq!(
                substance(run(&desk, &format!("{worse} --journal run"))),
                good
            );
            assert_eq!(desk.read("run").lines().count(), 3, "{worse}");
        }
        assert_eq!(substance(desk.lrn("merge run --format json")), good);
    }
}

#[test]
fn a_proof_is_printed_whatever_is_asked_for_later() {
    let desk = Desk::new();
    let table = "table --c1 2 --c2 19 --journal run";
    desk.lrn(table).exits(0);
    let hurried = desk.lrn(&format!("{table} --explain --timeout 0"));
    hurried.exits(0).says("without an explanation");
    assert_eq!(
        desk.lrn(&format!("{table} --explain --max-degree 2")),
        desk.lrn("table --c1 2 --c2 19 --explain")
    );
}

#[test]
fn merging_does_not_depend_on_the_order() {
    let desk = Desk::new();
    run(&desk, "--max-degree 7 --max-exponent 20 --journal a");
    run(&desk, "--max-degree 3 --max-exponent 200 --journal b");
    assert_eq!(desk.lrn("merge a b"), desk.lrn("merge a"));
    assert_eq!(desk.lrn("merge b a"), desk.lrn("merge a"));
}
