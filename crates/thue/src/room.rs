//! Keeping an answer within memory.
//!
//! The bytes are estimated from the digits, so a refusal does not depend on the machine. They allow
//! for the copies that a record and its output make. A certificate of a long list takes more.

use crate::proof::{Case, Closure};
use crate::{Family, MAX_ANSWER_BYTES, Reason};
use rug::Integer;

/// The bytes that a number takes in all its copies.
struct Weight {
    each: u64,
    /// For every 8 bits.
    per_byte: u64,
}

const IN_LIST: Weight = Weight {
    each: 72,
    per_byte: 6,
};
/// A family is also put into words.
const IN_FAMILY: Weight = Weight {
    each: 128,
    per_byte: 16,
};
const IN_PROOF: Weight = Weight {
    each: 48,
    per_byte: 8,
};
/// The bytes of a proof for one right side, or of one case, beside its numbers.
const STEP_BYTES: u64 = 160;
/// Less than this says too little of what is to come.
const SAMPLE_BYTES: u64 = MAX_ANSWER_BYTES / 64;

impl Weight {
    fn of<'a>(&self, numbers: impl IntoIterator<Item = &'a Integer>) -> u64 {
        let bytes = |x: &Integer| self.each + self.per_byte * u64::from(x.significant_bits()) / 8;
        numbers.into_iter().map(bytes).sum()
    }
}

/// The bytes that an answer and its proof take so far.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Room(u64);

impl Room {
    fn take(&mut self, bytes: u64) -> Result<(), Reason> {
        self.0 = self.0.saturating_add(bytes);
        (self.0 <= MAX_ANSWER_BYTES)
            .then_some(())
            .ok_or(Reason::LargeAnswer)
    }

    /// For a point and its negative.
    pub fn take_pair(&mut self, point: &[Integer; 2]) -> Result<(), Reason> {
        self.take(2 * IN_LIST.of(point))
    }

    /// For a family, whose start is listed as a solution too.
    pub fn take_family(&mut self, family: &Family) -> Result<(), Reason> {
        let (start, other, trace) = match family {
            Family::Line { start, step } => (start, step, None),
            Family::Orbit { start, next, trace } => (start, next, Some(trace)),
        };
        let points = [start, start, other].map(|p| [&p.x, &p.y]);
        self.take(IN_FAMILY.of(points.into_iter().flatten().chain(trace)))
    }

    pub fn take_case(&mut self, case: &Case) -> Result<(), Reason> {
        let mut bytes = STEP_BYTES + IN_PROOF.of(case.basis.iter().flatten().chain([&case.gcd]));
        if let Closure::Baker(bounds) = &case.closure {
            let generator = &bounds.generator;
            bytes += IN_PROOF.of(generator.exponents.iter().chain(&generator.start.element));
            for root in &bounds.roots {
                bytes += STEP_BYTES + IN_PROOF.of(root.multipliers.iter().chain([&root.matveev]));
            }
        }
        self.take(bytes)
    }

    /// For a part of the answer, such as that for one value of an inequality.
    pub fn take_answer(&mut self, answer: Self) -> Result<(), Reason> {
        self.take(2 * STEP_BYTES + answer.0)
    }

    /// Whether there is room for an orbit, before its trace of this many bits is multiplied out.
    pub fn allows_orbit(mut self, bits: u64) -> Result<(), Reason> {
        self.take(3 * IN_FAMILY.per_byte * bits / 8)
    }

    /// Refuses early if `total` steps like the first `done` would not fit.
    pub fn foresee(self, done: u64, total: u64) -> Result<(), Reason> {
        let expected = u128::from(self.0) * u128::from(total) / u128::from(done.max(1));
        (self.0 < SAMPLE_BYTES || expected <= u128::from(MAX_ANSWER_BYTES))
            .then_some(())
            .ok_or(Reason::LargeAnswer)
    }
}
