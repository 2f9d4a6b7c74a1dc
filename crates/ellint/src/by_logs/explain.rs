//! The record of a proof by elliptic logarithms, and its text.

use super::basis::Basis;
use super::rank::RankBound;
use super::settle::Ground;
use crate::model::Model;
use ball::Ball;
use prose::{Prose, variant};
use rug::{Integer, Rational};

/// The data of a proof by elliptic logarithms.
#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub(super) torsion: u64,
    pub(super) ground: Ground,
    pub(super) basis: Basis,
    /// `None` for rank 0.
    pub(super) bounds: Option<Bounds>,
}

/// The steps from generators to the list of points.
#[derive(Clone, Debug)]
pub(super) struct Bounds {
    pub least_height: Ball,
    pub saturated_to: u64,
    pub multiplier: i64,
    pub period: Ball,
    pub threshold: Integer,
    pub constant: Ball,
    /// Bounds on the height of an integral point, David's first.
    pub chain: Vec<Integer>,
    pub sieved: u64,
    pub tested: u64,
}

impl Argument {
    pub fn rank(&self) -> usize {
        self.basis.rank()
    }

    pub fn assumes_rank(&self) -> bool {
        matches!(self.ground, Ground::Assumed)
    }

    pub fn explain(&self, out: &mut Prose, model: &Model, [x, y]: [&str; 2]) {
        out.then(format_args!(
            "The torsion subgroup has order {}; Mazur [Maz77] lists the orders to try.",
            self.torsion
        ));
        match &self.ground {
            Ground::Assumed => {
                out.begin(
                    0,
                    format_args!(
                        "The rank is assumed to be {}, that of the given generators.",
                        self.rank()
                    ),
                );
            }
            Ground::Descent(bound) => bound.explain(out, variant([x, y], 1)),
            Ground::Series(rank) => rank.explain(out),
        }
        let Some(bounds) = &self.bounds else {
            out.then("So every integral point is a torsion point.");
            return;
        };
        let regulator = self.basis.regulator().to_f64();
        out.begin(
            0,
            format_args!(
                "These points $({x}, {y})$ are independent, with regulator about {regulator:.6}:"
            ),
        );
        for (i, point) in (1..).zip(&self.basis.points) {
            let linear = point.x.clone() * model.b2.mod_u(2) + model.b6.mod_u(2);
            let ordinate: Rational = (point.y.clone() - linear) / 2;
            let height = self.basis.height(i - 1).to_f64();
            out.begin(
                1,
                format_args!(
                    "$P{i} = ({}, {ordinate})$, of canonical height about {height:.6}",
                    point.x
                ),
            );
        }
        bounds.explain(out);
    }
}

impl RankBound {
    fn explain(&self, out: &mut Prose, [x, y]: [String; 2]) {
        let terms = [
            (Integer::ONE, format!("{x}^3")),
            (&self.side.a, format!("{x}^2")),
            (&self.side.b, x),
        ];
        let cubic = std::fmt::from_fn(|f| binform::write_sum(f, terms.clone()));
        let [first, dual] = self.first;
        out.begin(
            0,
            format_args!("The curve is isomorphic to ${y}^2 = {cubic}$."),
        )
        .then(format_args!(
            "The Selmer groups of its 2-isogeny have orders $2^{first}$ and $2^{dual}$."
        ));
        if let [second, dual] = self.second
            && self.second != self.first
        {
            out.then(format_args!(
                "A second descent lowers these to $2^{second}$ and $2^{dual}$."
            ));
        }
        out.then(format_args!("So the rank is at most {}.", self.value()));
    }
}

/// A real number to four digits, as a formula.
fn about(ball: &Ball) -> String {
    match format!("{:.3e}", ball.to_f64()).split_once('e') {
        Some((digits, "0")) => digits.to_owned(),
        Some((digits, exponent)) => format!("{digits}*10^({exponent})"),
        None => ball.to_string(),
    }
}

impl Bounds {
    fn explain(&self, out: &mut Prose) {
        let Self {
            saturated_to,
            multiplier,
            threshold,
            sieved,
            tested,
            ..
        } = self;
        let mut chain = self.chain.iter().map(|bound| match bound.to_string() {
            digits if digits.len() > 9 => format!("$H <= 10^{}$", digits.len()),
            digits => format!("$H <= {digits}$"),
        });
        let (david, times) = (
            chain.next().unwrap_or_default(),
            if *multiplier == 1 {
                String::new()
            } else {
                format!("{multiplier}*")
            },
        );
        out.begin(0, format_args!(
            "A point of infinite order on the identity component at every place has height at least about ${}$.",
            about(&self.least_height)
        ))
        .then(format_args!("That bounds their index by {saturated_to}. Reduction modulo primes shows that no prime up to that divides it, so they are a basis."))
        .begin(0, format_args!("Let $psi$ be the elliptic logarithm over the real period, about ${}$.", about(&self.period)))
        .then(format_args!("Let an integral point of height $H > {threshold}$ be the sum of the $n_i*P_i$ and a torsion point."))
        .then(format_args!(
            "Then the distance $Lambda$ from the sum of the $n_i*psi({times}P_i)$ to an integer has $log Lambda < {:.3} - H/2$.",
            self.constant.to_f64() + 0.001
        ))
        .then(format_args!("David's theorem [Dav95] gives {david}, and lattice reduction {}.", chain.collect::<Vec<_>>().join(", then ")))
        .then(format_args!("Of the {sieved} combinations below that, up to sign, the inequality leaves {tested}."))
        .then("Each was added to every torsion point and tested exactly.");
    }
}
