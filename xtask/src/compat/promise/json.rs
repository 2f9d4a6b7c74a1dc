//! JSON keeps its keys and their values, and may gain keys.

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// Prose, and accounts of how a proof went. These keep their type, and not their value.
const FREE: [&str; 6] = [
    "explanation",
    "exponents",
    "description",
    "assumption",
    "method",
    "curve",
];

/// What may change when an answer grows stronger. The sheet sees to it that it does no more.
const GROWING: [&str; 4] = ["status", "solutions", "open", "assumption"];

pub fn check(old: &str, new: &str) -> Result<()> {
    for (number, (old, new)) in (1..).zip(old.lines().zip(new.lines())) {
        let (old, new) = (serde_json::from_str(old)?, serde_json::from_str(new)?);
        answer(old, &new).with_context(|| format!("line {number}"))?;
    }
    Ok(())
}

fn answer(mut old: Value, new: &Value) -> Result<()> {
    let open = new["open"].as_array().context("`open` is no list")?;
    ensure!(
        open.is_empty() != (new["status"] == "incomplete"),
        "`open` disagrees with `status`"
    );
    for case in open {
        let has_words = ["case", "kind", "reason"]
            .iter()
            .all(|key| case[key].is_string());
        let searched = matches!(case.get("searched"), Some(Value::Null | Value::String(_)));
        ensure!(has_words && searched, "an open case lacks a key: {case}");
    }
    if old["status"] == "incomplete" || old.get("assumption").is_some() {
        let keys = old.as_object_mut().context("an answer is no object")?;
        keys.retain(|key, _| !GROWING.contains(&key.as_str()));
    }
    kept(&old, new)
}

fn kept(old: &Value, new: &Value) -> Result<()> {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().try_for_each(|(key, old)| {
            let new = new
                .get(key)
                .with_context(|| format!("the key `{key}` is gone"))?;
            let check = if FREE.contains(&key.as_str()) {
                same_type
            } else {
                kept
            };
            check(old, new).with_context(|| format!("`{key}`"))
        }),
        (Value::Array(old), Value::Array(new)) => {
            ensure!(
                old.len() == new.len(),
                "it had {} entries, and has {}",
                old.len(),
                new.len()
            );
            old.iter()
                .zip(new)
                .try_for_each(|(old, new)| kept(old, new))
        }
        _ => {
            ensure!(old == new, "it was {old}, and is {new}");
            Ok(())
        }
    }
}

fn same_type(old: &Value, new: &Value) -> Result<()> {
    let same = match (old, new) {
        (Value::Array(_), Value::Array(lines)) => lines.iter().all(Value::is_string),
        (Value::Null, Value::Null) | (Value::Null | Value::String(_), Value::String(_)) => true,
        _ => false,
    };
    ensure!(same, "its type has changed");
    Ok(())
}
