//! Rustdoc's JSON for a crate, with the items of the workspace's other crates put in.
//!
//! Rustdoc leaves a re-export from another crate as a dangling name. So cargo-semver-checks would
//! call a moved item missing, and would never look inside one that was re-exported all along.

use anyhow::{Context, Result};
use serde_json::{Map, Value};
use std::collections::{BTreeMap, HashMap};

/// The JSON of each library of a workspace, by its name.
pub type Libraries = BTreeMap<String, Value>;

/// The keys under which a number, or a list or a map of numbers, names items.
const ID_KEYS: [&str; 9] = [
    "id",
    "root",
    "items",
    "impls",
    "implementations",
    "fields",
    "variants",
    "tuple",
    "links",
];

/// The `crate_id` of the crate that is documented.
const LOCAL: u64 = 0;

/// Numbers for items and for crates that are the same in every library.
#[derive(Default)]
struct Numbers(HashMap<String, usize>);

impl Numbers {
    fn of(&mut self, name: String) -> usize {
        let next = self.0.len() + 1;
        *self.0.entry(name).or_insert(next)
    }

    /// An item that has a path is known by it. Any other belongs to one library.
    fn item(&mut self, library: &Value, id: &str) -> usize {
        self.of(match library["paths"].get(id) {
            Some(item) => format!("{} {}", item["kind"], item["path"]),
            None => format!(
                "{} {id}",
                library["paths"][library["root"].to_string()]["path"]
            ),
        })
    }

    fn renumber(&mut self, value: &mut Value, key: &str, library: &Value) {
        match value {
            Value::Number(id) if ID_KEYS.contains(&key) => {
                *value = self.item(library, &id.to_string()).into();
            }
            Value::Array(entries) => entries
                .iter_mut()
                .for_each(|entry| self.renumber(entry, key, library)),
            Value::Object(entries) => {
                for (inner, entry) in entries {
                    self.renumber(entry, if key == "links" { key } else { inner }, library);
                }
            }
            _ => {}
        }
    }
}

/// The library `name`, as if the libraries that it depends on were private modules of it.
pub fn with_dependencies(name: &str, libraries: &Libraries) -> Result<Value> {
    let main = libraries
        .get(name)
        .with_context(|| format!("the library {name} is gone"))?;
    let dependencies = entries(main, "external_crates")
        .filter_map(|(_, other)| libraries.get(other["name"].as_str()?));
    let (mut numbers, mut merged) = (Numbers::default(), main.clone());
    let mut crates = Map::new();
    for table in ["index", "paths"] {
        let mut items = Map::new();
        for library in [main].into_iter().chain(dependencies.clone()) {
            for (id, item) in entries(library, table) {
                let (id, mut item) = (numbers.item(library, id).to_string(), item.clone());
                numbers.renumber(&mut item, "", library);
                if item["crate_id"] == LOCAL {
                    items.insert(id, item);
                    continue;
                }
                let home = &library["external_crates"][item["crate_id"].to_string()];
                item["crate_id"] = numbers.of(home["name"].to_string()).into();
                crates.insert(item["crate_id"].to_string(), home.clone());
                items.entry(id).or_insert(item);
            }
        }
        merged[table] = items.into();
    }
    merged["external_crates"] = crates.into();
    numbers.renumber(&mut merged["root"], "root", main);
    Ok(merged)
}

fn entries<'a>(
    library: &'a Value,
    table: &str,
) -> impl Iterator<Item = (&'a String, &'a Value)> + Clone + use<'a> {
    library[table].as_object().into_iter().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn a_re_export_leads_to_the_item_and_its_fields() {
        let path =
            |krate, kind, path: &[&str]| json!({"crate_id": krate, "kind": kind, "path": path});
        let upper = json!({
            "root": 0,
            "index": {
                "0": {"id": 0, "crate_id": 0, "items": [1]},
                "1": {"id": 1, "crate_id": 0, "use": {"id": 2}},
            },
            "paths": {"0": path(0, "module", &["upper"]), "2": path(7, "struct", &["lower", "Form"])},
            "external_crates": {"7": {"name": "lower"}},
        });
        let lower = json!({
            "root": 2,
            "index": {
                "0": {"id": 0, "crate_id": 0, "name": "Form", "fields": [1]},
                "1": {"id": 1, "crate_id": 0, "name": "degree"},
            },
            "paths": {"2": path(0, "module", &["lower"]), "0": path(0, "struct", &["lower", "Form"])},
        });
        let libraries = [("upper".into(), upper), ("lower".into(), lower)].into();
        let merged = with_dependencies("upper", &libraries).unwrap();
        let item = |id: &Value| &merged["index"][id.to_string()];
        let form = item(&item(&item(&merged["root"])["items"][0])["use"]["id"]);
        assert_eq!(
            (&form["name"], &form["crate_id"]),
            (&json!("Form"), &json!(LOCAL))
        );
        assert_eq!(item(&form["fields"][0])["name"], "degree");
        assert!(with_dependencies("other", &libraries).is_err());
    }
}
