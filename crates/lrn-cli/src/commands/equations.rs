//! `lrn thue` and `lrn points`.

use std::fmt::{self, Display};
use std::str::FromStr;

use arith::Budget;
use ellint::{Curve, Method, RationalPoint};
use lrn_certify::Entry;
use lrn_report::{Details, Open, PointsRecord, Report};
use thue::{Equation, Noted, Outcome};

use super::elsewhere;
use super::jobs::Jobs;
use crate::args::{Common, EquationArgs, PointsArgs};
use crate::certificate::{self, Prove, Target, Written};
use crate::failure::{Exit, Failure, Result};
use crate::output::Stdout;
use crate::run::{Task, run};

pub fn thue(args: &EquationArgs, common: &Common) -> Result<Exit> {
    let target = Target::check(common, None, &[&args.input])?;
    let Jobs { jobs, size, exit } = Jobs::read(args, read_thue)?;
    let task = Thue {
        options: thue_options(common),
        details: Details::default().with_explanation(common.explain),
        size,
    };
    let (printer, many) = (Report::points(common.format, Stdout), args.input.is_some());
    Ok(certificate::run(&task, jobs, printer, common, many, target)?.max(exit))
}

pub fn points(args: &PointsArgs, common: &Common) -> Result<Exit> {
    let method = parse(&args.method)?;
    let generators = args
        .generators
        .as_deref()
        .map(ellint::parse_points)
        .transpose();
    let generators =
        generators.map_err(|error| Failure::bad_input(format_args!("--generators: {error}")))?;
    let Jobs { jobs, size, exit } = Jobs::read(&args.curves, Plane::read)?;
    let task = Points {
        method,
        generators,
        details: Details::default().with_explanation(common.explain),
        size,
    };
    let (printer, many) = (
        Report::points(common.format, Stdout),
        args.curves.input.is_some(),
    );
    Ok(run(&task, jobs, printer, common, many)?.max(exit))
}

fn parse<E: FromStr<Err: Display>>(text: &str) -> Result<E> {
    text.parse().map_err(Failure::bad_input)
}

pub fn thue_options(common: &Common) -> thue::Options {
    let options = thue::Options::default();
    match common.max_degree {
        Some(degree) => options.with_max_degree(degree),
        None => options,
    }
}

fn read_thue(text: &str) -> std::result::Result<Noted<Equation>, String> {
    Equation::read(text).map_err(|error| elsewhere::explain(error, text))
}

/// What `points` takes.
enum Plane {
    Weierstrass(Curve),
    /// Any other equation that reduces to an elliptic curve.
    Typed(lrn_typed::Equation),
}

impl Plane {
    fn read(text: &str) -> std::result::Result<Noted<Self>, String> {
        let refusal = match Curve::read(text) {
            Ok(Noted { value, notes }) => {
                return Ok(Noted {
                    value: Self::Weierstrass(value),
                    notes,
                });
            }
            Err(refusal) => refusal,
        };
        match lrn_typed::Equation::read(text) {
            Ok(Noted { value, notes }) => match value.on_curve() {
                Some(equation) => Ok(Noted {
                    value: Self::Typed(equation),
                    notes,
                }),
                None => Err(elsewhere::explain(refusal, text)),
            },
            // Advice on its coefficients would only lead to a second refusal.
            Err(beyond @ lrn_typed::Error::OutOfReach(_)) if refusal != ellint::Error::Singular => {
                Err(format!("this is no Weierstrass equation. It is {beyond}"))
            }
            Err(_) => Err(elsewhere::explain(refusal, text)),
        }
    }
}

impl Display for Plane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Weierstrass(curve) => curve.fmt(f),
            Self::Typed(equation) => equation.fmt(f),
        }
    }
}

struct Thue {
    options: thue::Options,
    details: Details,
    size: u64,
}

impl Thue {
    fn answer(&self, equation: &Equation, budget: Budget) -> (PointsRecord, Outcome) {
        let outcome = equation.solve(&self.options.clone().with_budget(budget));
        (
            PointsRecord::of_thue(equation, &outcome, self.details),
            outcome,
        )
    }
}

impl Task for Thue {
    type Job = Equation;
    type Record = PointsRecord;

    const SUBJECT: &str = "equation";

    fn solve(&self, equation: &Equation, budget: Budget) -> Result<PointsRecord> {
        Ok(self.answer(equation, budget).0)
    }

    fn unsolved(&self, equation: &Equation, open: Open) -> Result<PointsRecord> {
        Ok(PointsRecord::unsolved(
            equation.to_string(),
            equation.variables(),
            open,
        ))
    }

    fn size(&self) -> u64 {
        self.size
    }
}

impl Prove for Thue {
    fn prove(&self, equation: &Equation, budget: Budget) -> Result<(PointsRecord, Written)> {
        let (record, outcome) = self.answer(equation, budget);
        Ok((record, Entry::thue(equation, &outcome)))
    }

    fn unproved(&self, equation: &Equation) -> Result<Written> {
        Ok(Entry::open_thue(equation))
    }
}

struct Points {
    method: Method,
    generators: Option<Vec<RationalPoint>>,
    details: Details,
    size: u64,
}

impl Task for Points {
    type Job = Plane;
    type Record = PointsRecord;

    const SUBJECT: &str = "equation";

    fn solve(&self, plane: &Plane, budget: Budget) -> Result<PointsRecord> {
        let options = ellint::Options::default()
            .with_method(self.method)
            .with_budget(budget.clone());
        let curve = match plane {
            Plane::Weierstrass(curve) => curve,
            Plane::Typed(_) if self.generators.is_some() => {
                return Err(Failure::bad_input(
                    "--generators needs a Weierstrass equation, with the coefficients 1",
                ));
            }
            Plane::Typed(equation) => {
                let options = lrn_typed::Options::default()
                    .with_curves(options)
                    .with_budget(budget);
                let answer = equation
                    .solve(&options)
                    .map_err(|error| Failure::Other(error.to_string()))?;
                return Ok(PointsRecord::of_typed_curve(&answer, self.details));
            }
        };
        let outcome = match &self.generators {
            Some(points) => curve
                .integral_points_from(points, &options)
                .map_err(Failure::bad_input)?,
            None => curve.integral_points(&options),
        };
        Ok(PointsRecord::of_curve(curve, &outcome, self.details))
    }

    fn unsolved(&self, plane: &Plane, open: Open) -> Result<PointsRecord> {
        let variables = match plane {
            Plane::Weierstrass(curve) => curve.variables(),
            Plane::Typed(equation) => [0, 1].map(|i| equation.unknowns()[i].as_str()),
        };
        Ok(PointsRecord::unsolved(plane.to_string(), variables, open))
    }

    fn size(&self) -> u64 {
        self.size
    }
}
