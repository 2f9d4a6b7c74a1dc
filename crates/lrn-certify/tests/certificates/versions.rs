//! The steps of version 2, and the choice of a version.

use crate::of_thue;
use lrn_certify::{Entry, Writer};
use lrn_check::Fault;
use serde_json::{Value, json};

const FACTORS: &str = "(x^2 - 2*y^2)*(x^2 - 3*y^2)*(x^2 - 6*y^2) = -7*23*47*71*73*97*167*191";
const PLANTED: &str = "x^6 + y^6 = 2603^6 * 5^60 + 2439^6 * 5^60";
const SCAN: &str = "x^16 + y^16 = 12345^16 + 23456^16";

fn genuine(input: &str) -> String {
    of_thue(input, &thue::Options::default())
}

fn version(text: &str) -> Value {
    serde_json::from_str::<Value>(text.lines().next().unwrap()).unwrap()["version"].take()
}

/// The certificate of `input` must fail, for this reason, once its statement is changed.
#[track_caller]
fn rejects(input: &str, reason: &str, change: impl Fn(&mut Value)) {
    let text = genuine(input);
    let line = text.lines().nth(1).unwrap();
    let mut statement: Value = serde_json::from_str(line).unwrap();
    change(&mut statement["thue"]);
    let forged = text.replace(line, &statement.to_string());
    let forged = forged.replace(r#""version":1"#, r#""version":2"#);
    let rejection = lrn_check::verify(forged.as_bytes(), |_| {}).unwrap_err();
    assert_ne!(rejection.fault(), Fault::Unreadable, "{rejection}");
    assert!(rejection.to_string().contains(reason), "{rejection}");
}

#[test]
fn new_steps_need_version_two() {
    for (input, key) in [
        (FACTORS, "factor_values"),
        (PLANTED, "factor_values"),
        (SCAN, "scan"),
    ] {
        let text = genuine(input);
        assert!(text.contains(key) && version(&text) == 2, "{input}");
        lrn_check::verify(text.as_bytes(), |_| {}).unwrap();
        let older = text.replace(r#""version":2"#, r#""version":1"#);
        let rejection = lrn_check::verify(older.as_bytes(), |_| {}).unwrap_err();
        assert!(rejection.to_string().contains("needs version 2"));
    }
}

#[test]
fn a_file_has_the_least_version_that_holds_all_its_statements() {
    let plain = "x^3 - 10^30*x*y^2 - y^3 = 1";
    for (inputs, expected) in [
        ([plain, "x*y = 6"], 1),
        ([plain, SCAN], 2),
        ([SCAN, plain], 2),
    ] {
        let mut writer = Writer::new(Vec::new(), None).unwrap();
        for input in inputs {
            let equation: thue::Equation = input.parse().unwrap();
            let outcome = equation.solve(&thue::Options::default());
            writer
                .push(&Entry::thue(&equation, &outcome).unwrap())
                .unwrap();
        }
        let text = String::from_utf8(writer.finish().unwrap()).unwrap();
        assert_eq!(version(&text), expected);
        let report = lrn_check::verify(text.as_bytes(), |_| {}).unwrap();
        assert_eq!(report.statements(), 2);
    }
}

#[test]
fn each_dropped_solution_is_missed() {
    for input in [PLANTED, SCAN] {
        for i in 0..8 {
            rejects(input, "is not listed", |thue| {
                thue["claim"]["solutions"].as_array_mut().unwrap().remove(i);
            });
        }
    }
}

#[test]
fn a_short_scan() {
    rejects(SCAN, "there may be solutions", |thue| {
        thue["proof"]["routes"][0]["scan"]["rows"] = json!("23456");
    });
    rejects(SCAN, "the number of rows", |thue| {
        thue["proof"]["routes"][0]["scan"]["rows"] = json!("4000000000");
    });
}

#[test]
fn a_route_that_does_not_apply() {
    rejects("x^4 - 2*y^4 = -1", "has a real root", |thue| {
        thue["proof"]["routes"][0] = json!({"scan": {"rows": "1000"}});
    });
    rejects("(x^2 - 2*y^2)^2 = 1", "only one factor", |thue| {
        thue["proof"]["routes"][0] = json!({"factor_values": {"primes": [], "factor": "0"}});
    });
    rejects(FACTORS, "the factor is missing", |thue| {
        thue["proof"]["routes"][0]["factor_values"]["factor"] = json!("3");
    });
}

#[test]
fn a_dropped_prime() {
    rejects(PLANTED, "right side", |thue| {
        let primes = &mut thue["proof"]["routes"][0]["factor_values"]["primes"];
        primes.as_array_mut().unwrap().pop();
    });
}

/// The new routes are valid for small right sides too, where sublattices give the list.
#[test]
fn the_checker_finds_by_each_route_what_sublattices_found() {
    let mut random = fastrand::Rng::with_seed(1);
    for (form, has_real_root) in [
        ("(x^2 - 2*y^2)*(3*x^3 - x*y^2 + 5*y^3)", true),
        ("-(2*x^2 - 5*y^2)^2*(x^2 + x*y - y^2)", true),
        ("x^6 + y^6", false),
        ("(2*x^2 + x*y + 7*y^2)*(3*x^2 + y^2)^2", false),
    ] {
        let equation: thue::Equation = format!("{form} = 1").parse().unwrap();
        for y in 0..6 {
            let m = equation.form().eval(&random.i32(1..9).into(), &y.into());
            let text =
                genuine(&format!("{form} = {m}")).replace(r#""version":1"#, r#""version":2"#);
            let line = text.lines().nth(1).unwrap();
            let statement: Value = serde_json::from_str(line).unwrap();
            let primes = &statement["thue"]["proof"]["routes"][0]["sublattices"]["primes"];
            let by_factor =
                ["0", "1"].map(|i| json!({"factor_values": {"primes": primes, "factor": i}}));
            let scan = (!has_real_root).then(|| json!({"scan": {"rows": "5000"}}));
            for route in by_factor.into_iter().chain(scan) {
                let mut changed = statement.clone();
                changed["thue"]["proof"]["routes"][0] = route;
                let verify = |changed: &Value| {
                    lrn_check::verify(text.replace(line, &changed.to_string()).as_bytes(), |_| {})
                };
                verify(&changed).unwrap();
                let listed = changed["thue"]["claim"]["solutions"]
                    .as_array_mut()
                    .unwrap();
                listed.remove(random.usize(..listed.len()));
                assert!(verify(&changed).is_err(), "{changed}");
            }
        }
    }
}
