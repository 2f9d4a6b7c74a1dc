//! The speed of the sweep of exponents, and of the whole proof for x² + 7 = yⁿ.

use super::report::{Peer, Row};
use super::timing::Builds;
use crate::lrn::answers_of;
use anyhow::Result;

pub fn run(builds: &Builds) -> Result<()> {
    // No Thue equation is solved, so that this is the sweep alone.
    for c2 in [7, 71] {
        let words = format!("solve 1 {c2} --max-exponent 10000000 --max-degree 2 --threads 1");
        let (_, timing) = builds.fastest(|lrn| lrn.answers(&words))?;
        Row::cpu(format!("sweeping x² + {c2} = yⁿ to n = 10^7"), timing)
            .faster_than_release(4.0)
            .print();
    }

    // The release has no bound to go on to.
    let ours = Builds {
        ours: builds.ours.clone(),
        released: None,
    };
    let folder = tempfile::tempdir()?;
    let certificate = folder.path().join("seven.json");
    let (_, one) = ours.once(|lrn| {
        answers_of(
            lrn.command("solve 1 7 --threads 1 --certificate")
                .arg(&certificate),
        )
    })?;
    let (answers, two) = ours.once(|lrn| lrn.answers("solve 1 7 --threads 2"))?;
    Row::wall("x² + 7 = yⁿ for every n, two threads", two)
        .beside(&Peer {
            name: "one thread".into(),
            seconds: one.ours.wall,
            finished: true,
        })
        .unproved(usize::from(!answers[0].is_proved()), 0)
        .within_seconds(5.0)
        .print();
    let megabytes = certificate.metadata()?.len() as f64 / 1e6;
    let (_, timing) = ours.once(|lrn| lrn.verify(&certificate))?;
    Row::cpu(format!("verifying that from {megabytes:.1} MB"), timing)
        .within_seconds(60.0)
        .target("a file under 10 MB", megabytes < 10.0)
        .print();
    Ok(())
}
