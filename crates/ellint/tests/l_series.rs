//! Curves whose rank only the L-series gives.

use ellint::{Curve, Integer, Method, Options, Reason, Status};
use rug::ops::Pow;

#[test]
fn the_explanation_names_the_conductor_the_value_and_the_theorem() {
    let curve: Curve = "[1,-1,0,-1037153740,12855149477425]".parse().unwrap();
    let outcome = curve.integral_points(&Options::default());
    let words = outcome.proof().unwrap().to_string();
    // PARI gives L(E, 1) = 1.080457…, and Ш has order 4.
    for part in [
        "3995 = 5*17*47",
        "sign is +1",
        "1.0804 and 1.0805",
        "Kolyvagin",
    ] {
        assert!(words.contains(part), "{words}");
    }
}

#[test]
fn a_generator_planted_as_an_integral_point_is_found() {
    // Cremona's generator of 2470a1 has the denominator 5033², which this model clears.
    let u = Integer::from(5033);
    let coefficients = [
        (1i64, 1),
        (1, 2),
        (0, 3),
        (81_710_302, 4),
        (576_603_336_052, 6),
    ];
    let curve = Curve::new(coefficients.map(|(a, weight)| u.clone().pow(weight) * a)).unwrap();
    let outcome = curve.integral_points(&Options::default());
    assert!(outcome.is_proved());
    assert_eq!(outcome.points()[0].x, -65_889_840_684i64);
}

#[test]
fn a_generator_out_of_reach_leaves_the_answer_open() {
    // PARI gives rank 1 and conductor 31539430, and expects a generator of height 112.0.
    let curve: Curve = "[1,0,1,1043358839587,831930185913857656]".parse().unwrap();
    let outcome = curve.integral_points(&Options::default().with_method(Method::EllipticLog));
    let Status::Incomplete(open) = outcome.status() else {
        panic!("{outcome:?}");
    };
    let reasons = open.reasons();
    assert!(
        matches!(
            reasons,
            [(
                _,
                Reason::NoGenerator {
                    height: 112..=113,
                    ..
                }
            )]
        ),
        "{open}"
    );
}
