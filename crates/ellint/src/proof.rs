//! The record of a proof.

use crate::model::Reduced;
use crate::{Method, by_logs, by_thue};
use std::fmt;

/// Why a list of points is complete.
///
/// It displays as the argument, one step to a line; `{:#}` adds the proof of each Thue equation.
///
/// ```
/// let outcome = ellint::Curve::short(0, -2)?.integral_points(&Default::default());
/// assert!(outcome.proof().unwrap().to_string().contains("cubic form"));
/// # Ok::<(), ellint::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Proof {
    curve: Reduced,
    argument: Argument,
}

#[derive(Clone, Debug)]
pub(crate) enum Argument {
    Thue(by_thue::Argument),
    Logs(Box<by_logs::Argument>),
}

impl Proof {
    pub(crate) fn new(curve: Reduced, argument: Argument) -> Self {
        Self { curve, argument }
    }

    /// The method; never [`Method::Auto`].
    pub fn method(&self) -> Method {
        match self.argument {
            Argument::Thue(_) => Method::Thue,
            Argument::Logs(_) => Method::EllipticLog,
        }
    }

    /// The rank of the curve, proved or assumed, if the proof uses it.
    pub fn rank(&self) -> Option<usize> {
        match &self.argument {
            Argument::Thue(_) => None,
            Argument::Logs(argument) => Some(argument.rank()),
        }
    }

    /// The argument, for a curve in these two unknowns.
    pub fn explain(&self, _names: [&str; 2]) -> prose::Prose {
        let mut out = prose::Prose::default();
        out.unmarked(0, self);
        out
    }

    /// The rank, if the proof takes it on trust.
    pub(crate) fn assumed_rank(&self) -> Option<usize> {
        match &self.argument {
            Argument::Logs(argument) if argument.assumes_rank() => Some(argument.rank()),
            _ => None,
        }
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Reduced {
            model,
            scale,
            shift,
        } = &self.curve;
        write!(f, "Work on the model {model}")?;
        if *scale != 1 || *shift != 0 {
            let square = scale.clone().square();
            f.write_str(", where the given curve's x is ")?;
            binform::write_sum(f, [(&square, "x".into()), (shift, String::new())])?;
        }
        writeln!(f, ".")?;
        match &self.argument {
            Argument::Thue(argument) => argument.fmt(f),
            Argument::Logs(argument) => argument.explain(model, f),
        }
    }
}
