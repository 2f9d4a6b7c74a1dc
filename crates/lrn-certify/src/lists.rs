//! JSON objects with long lists. A tree of [`Value`]s takes some fifty times the memory of its text.

use crate::{Error, within};
use lrn_check::limits::MAX_LINE_BYTES;
use serde_json::Value;
use std::collections::BTreeMap;
use std::fmt::{self, Display};

/// The text of a list, whose items exist one at a time.
pub fn list<T: Display>(
    items: impl IntoIterator<Item = Result<T, Error>>,
) -> Result<String, Error> {
    let mut text = String::from("[");
    for item in items {
        if text.len() > 1 {
            text.push(',');
        }
        text += &item?.to_string();
        within(text.len(), MAX_LINE_BYTES, "bytes for one equation")?;
    }
    Ok(text + "]")
}

/// An object that holds its values as text. It displays as a [`Value`] does.
#[derive(Clone, Default)]
pub struct Object(BTreeMap<&'static str, String>);

impl Object {
    /// Sets a key to anything that displays as JSON.
    pub fn with(mut self, key: &'static str, value: impl Display) -> Self {
        self.0.insert(key, value.to_string());
        self
    }

    /// The same as a tree, for a small part of a larger statement.
    pub fn to_value(&self) -> Value {
        serde_json::from_str(&self.to_string()).expect("each value is JSON")
    }
}

impl Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("{")?;
        for (i, (key, value)) in self.0.iter().enumerate() {
            write!(f, r#"{}"{key}":{value}"#, if i == 0 { "" } else { "," })?;
        }
        f.write_str("}")
    }
}
