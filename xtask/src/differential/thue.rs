//! `lrn thue` against PARI and a direct search.

use super::{Campaign, Problem, Verdict, texts};
use crate::lrn::{Answer, Lrn, Solutions};
use crate::pari;
use anyhow::Result;
use serde::Deserialize;

/// The output of `report_opinion` in `peer/thue.gp`. Its solutions are checked by substitution.
#[derive(Deserialize)]
pub struct Opinion {
    /// `finite`, `infinite` or `failed`.
    status: String,
    solutions: Solutions,
    /// The solutions with small coordinates, by a direct search, and the planted one.
    small: Solutions,
    /// Those of `lrn`'s solutions that are not solutions.
    refuted: Solutions,
}

pub fn compare(lrn: &Lrn, campaign: &Campaign, problems: &[Problem]) -> Result<Vec<Verdict>> {
    let equations = &texts(problems);
    let answers = lrn.certified_answers(&campaign.arguments("thue"), equations)?;
    let claims = answers.iter().map(|answer| claim(answer, campaign));
    let opinions = pari::reports("report_opinion", equations.iter().copied().zip(claims))?;
    Ok(judge_each(problems, &answers, opinions))
}

/// The last two arguments of a call for an opinion: the solutions of `lrn`, and the time limit.
pub fn claim(answer: &Answer, campaign: &Campaign) -> String {
    let point = |s: Vec<String>| format!("[{}]", s.join(","));
    let points: Vec<_> = answer.listed().map(point).collect();
    format!("[{}], {}", points.join(","), campaign.peer_timeout)
}

pub fn judge_each(
    problems: &[Problem],
    answers: &[Answer],
    opinions: Vec<Opinion>,
) -> Vec<Verdict> {
    let verdict = |((problem, answer), mut opinion): ((&Problem, _), Opinion)| {
        let planted = problem.planted.iter();
        let planted = planted.map(|(x, y)| vec![x.to_string(), y.to_string()]);
        opinion.small.extend(planted);
        judge(answer, &opinion)
    };
    let each = problems.iter().zip(answers).zip(opinions);
    each.map(verdict).collect()
}

fn judge(answer: &Answer, opinion: &Opinion) -> Verdict {
    let found = answer.solutions();
    let known = &opinion.solutions | &opinion.small;
    if !opinion.refuted.is_empty() {
        return Verdict::Wrong(format!("{:?} do not solve it", opinion.refuted));
    } else if found.len() != answer.listed().count() {
        return Verdict::Wrong("a solution is listed twice".into());
    }
    match (answer.status.as_str(), opinion.status.as_str()) {
        ("proved", _) if !known.is_subset(&found) => {
            Verdict::Wrong(format!("{:?} are missing", &known - &found))
        }
        ("proved", "finite") if found != opinion.solutions => {
            Verdict::PeerWrong(format!("PARI misses {:?}", &found - &opinion.solutions))
        }
        ("proved", "finite") | ("infinite", "infinite") => Verdict::Agreed,
        ("proved" | "infinite", "failed") => Verdict::PeerOpen,
        ("incomplete", _) => Verdict::Open,
        (ours, theirs) => Verdict::Wrong(format!("the status is {ours}, and PARI's is {theirs}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn substitution_settles_a_disagreement() {
        let verdict = |status: &str, theirs: &str, [solutions, small, refuted]: [&[&str]; 3]| {
            let set = |xs: &[&str]| xs.iter().map(|x| vec![x.to_string(), "0".into()]).collect();
            let answer = format!(r#"{{"status":"{status}","solutions":[{{"x":"1","y":"0"}}]}}"#);
            let opinion = Opinion {
                status: theirs.into(),
                solutions: set(solutions),
                small: set(small),
                refuted: set(refuted),
            };
            judge(&serde_json::from_str(&answer).unwrap(), &opinion)
        };
        use Verdict::*;
        assert!(matches!(
            verdict("proved", "finite", [&["1"], &[], &[]]),
            Agreed
        ));
        assert!(matches!(
            verdict("proved", "finite", [&["1", "2"], &[], &[]]),
            Wrong(_)
        ));
        assert!(matches!(
            verdict("proved", "failed", [&[], &["2"], &[]]),
            Wrong(_)
        ));
        assert!(matches!(
            verdict("proved", "finite", [&[], &[], &["1"]]),
            Wrong(_)
        ));
        assert!(matches!(
            verdict("proved", "infinite", [&[], &[], &[]]),
            Wrong(_)
        ));
        assert!(matches!(
            verdict("proved", "finite", [&[], &[], &[]]),
            PeerWrong(_)
        ));
        assert!(matches!(
            verdict("incomplete", "finite", [&["1", "2"], &[], &[]]),
            Open
        ));
    }
}
