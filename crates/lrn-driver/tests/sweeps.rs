//! The bound on the exponent as a user meets it, and long sweeps that stop and go on.

mod common;

use common::*;
use lrn_driver::{Answer, Budget, Checkpoint, OpenExponents, Options, Reach, Reason};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

/// Options that stop as the long sweep begins, whatever the speed of the machine.
fn until_the_long_sweep(options: Options) -> Options {
    let stop = Arc::new(AtomicBool::new(false));
    let budget = Budget::default()
        .with_cancel(stop.clone())
        .with_progress(move |progress| {
            if progress.stage == "exponents sieved"
                && progress.total > Options::DEFAULT_MAX_EXPONENT
            {
                stop.store(true, Relaxed);
            }
        });
    options.with_budget(budget)
}

fn cases(answer: &Answer) -> Vec<String> {
    answer.open().iter().map(|open| open.case()).collect()
}

#[test]
fn an_answer_that_stops_short_states_the_range_that_is_open() {
    let answer = problem(1, 7, 1, false).solve(&quick()).unwrap();
    let (open, bound) = (
        answer.open().last().unwrap(),
        answer.exponent_bound().unwrap(),
    );
    assert_eq!(
        (&open.exponents, open.bound.as_ref()),
        (&OpenExponents::PrimesAbove(60), Some(bound))
    );
    assert!((30_000_000..60_000_000).contains(&bound.to_u64().unwrap()));
    assert!(
        open.to_string()
            .contains(&format!("60 < n <= {bound}, which --max-exponent all"))
    );
    assert_eq!(
        problem(2, 19, 1, false)
            .solve(&quick())
            .unwrap()
            .exponent_bound(),
        None
    );
}

#[test]
fn a_point_with_y_one_stays_open_below_its_bound() {
    let answer = problem(1, 2, 3, false)
        .solve(&quick().with_reach(Reach::Bound))
        .unwrap();
    let open = answer.open().last().unwrap();
    assert!(open.reason == Reason::UnitSolution && open.bound.is_some());
}

#[test]
fn the_cheap_exponents_are_closed_before_the_long_sweep() {
    let far = Options::default().with_max_exponent(10_000_000).unwrap();
    let answer = problem(1, 7, 1, false)
        .solve(&until_the_long_sweep(far))
        .unwrap();
    assert_eq!(cases(&answer), ["y even, prime n > 100000"]);
    assert!(answer.open()[0].bound.is_some());
}

#[test]
fn a_bound_that_would_take_too_long_is_left_to_the_flag() {
    let options = until_the_long_sweep(quick().with_reach(Reach::Affordable));
    let answer = problem(1, 1_000_151, 1, false).solve(&options).unwrap();
    assert_eq!(answer.open().last().unwrap().reason, Reason::MaxExponent);
    assert!(*answer.exponent_bound().unwrap() > 10_000_000_000_u64);
}

/// The answer with a sweep to `last`, and the checkpoints that it left.
fn swept(c2: u32, last: u64, earlier: &[Checkpoint]) -> (Answer, Vec<Checkpoint>) {
    let saved = Arc::new(Mutex::new(Vec::new()));
    let sink = saved.clone();
    let options = quick().with_max_exponent(last).unwrap();
    let options = options.with_checkpoints(earlier.into(), move |checkpoint| {
        sink.lock().unwrap().push(checkpoint.clone())
    });
    let answer = problem(1, c2, 1, false).solve(&options).unwrap();
    (answer, saved.lock().unwrap().clone())
}

#[test]
fn a_sweep_goes_on_from_its_own_checkpoint_only() {
    let (whole, saved) = swept(15, 500_000, &[]);
    let middle = Checkpoint::parse(&saved[1].to_string()).unwrap();
    let (resumed, later) = swept(15, 500_000, std::slice::from_ref(&middle));
    assert_eq!(
        (resumed.explanation(), &later[..]),
        (whole.explanation(), &saved[2..])
    );
    let is_recorded = |answer: &Answer| {
        descent(answer)
            .branches
            .iter()
            .all(|branch| branch.sweep.is_recorded())
    };
    assert!(is_recorded(&whole) && !is_recorded(&resumed));

    assert_eq!(Checkpoint::parse(&format!("{middle} 100003")), None);
    let (other, all) = swept(23, 500_000, &[middle]);
    assert!(is_recorded(&other) && all.len() == saved.len());
    assert_eq!(
        Checkpoint::parse(&saved[0].to_string().replacen('1', "2", 1)),
        None
    );
}
