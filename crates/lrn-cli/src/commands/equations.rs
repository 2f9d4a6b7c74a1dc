//! `lrn thue` and `lrn points`.

use std::fmt::Display;
use std::str::FromStr;

use arith::Budget;
use ellint::{Curve, Method, RationalPoint};
use lrn_certify::Entry;
use lrn_report::{Details, Open, PointsRecord, Report};
use thue::{Equation, Noted, Outcome};

use crate::args::{Common, EquationArgs, PointsArgs};
use crate::certificate::{self, Prove, Target, Written};
use crate::console;
use crate::failure::{Exit, Failure, Result};
use crate::input::{Input, read_equations};
use crate::output::Stdout;
use crate::run::{Task, run};

pub fn thue(args: &EquationArgs, common: &Common) -> Result<Exit> {
    let mut options = thue::Options::default();
    if let Some(degree) = common.max_degree {
        options = options.with_max_degree(degree);
    }
    let target = Target::check(common, None, &[&args.input])?;
    let Jobs { jobs, size, exit } = Jobs::read(args, Equation::read)?;
    let task = Thue {
        options,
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
    let Jobs { jobs, size, exit } = Jobs::read(&args.curves, Curve::read)?;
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

/// The equation of the command line, or those of the file.
struct Jobs<E> {
    jobs: Box<dyn Iterator<Item = Result<E>> + Send>,
    size: u64,
    /// Whether the file had a bad line.
    exit: Exit,
}

impl<E: Send + 'static> Jobs<E> {
    fn read<Why: Display + 'static>(
        args: &EquationArgs,
        reader: fn(&str) -> std::result::Result<Noted<E>, Why>,
    ) -> Result<Self> {
        let read = move |text: &str| reader(text).map_err(Failure::bad_input);
        let Some(path) = &args.input else {
            let Noted { value, notes } = read(args.equation.as_deref().unwrap_or_default())?;
            notes.iter().for_each(console::note);
            return Ok(Self {
                jobs: Box::new([Ok(value)].into_iter()),
                size: 1,
                exit: Exit::Complete,
            });
        };
        let notes = |text: &str| Ok(read(text)?.notes.iter().map(ToString::to_string).collect());
        let Input { spool, exit, .. } = read_equations(path, notes)?;
        let size = spool.count;
        let jobs = Box::new(spool.into_lines()?.map(move |line| Ok(read(&line?)?.value)));
        Ok(Self { jobs, size, exit })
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
    type Job = Curve;
    type Record = PointsRecord;

    const SUBJECT: &str = "equation";

    fn solve(&self, curve: &Curve, budget: Budget) -> Result<PointsRecord> {
        let options = ellint::Options::default()
            .with_method(self.method)
            .with_budget(budget);
        let outcome = match &self.generators {
            Some(points) => curve
                .integral_points_from(points, &options)
                .map_err(Failure::bad_input)?,
            None => curve.integral_points(&options),
        };
        Ok(PointsRecord::of_curve(curve, &outcome, self.details))
    }

    fn unsolved(&self, curve: &Curve, open: Open) -> Result<PointsRecord> {
        Ok(PointsRecord::unsolved(
            curve.to_string(),
            curve.variables(),
            open,
        ))
    }

    fn size(&self) -> u64 {
        self.size
    }
}
