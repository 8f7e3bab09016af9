//! Methods describe their parameters here. The page's form and the command line's options both
//! come from these descriptions.

use serde::Serialize;

use crate::encode::SettingsError;

/// Something that a user can set.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Parameter {
    /// The name in settings and after `--set`.
    pub name: &'static str,
    /// Plain words, then the papers' symbol if there is one.
    pub label: &'static str,
    /// One line on what it does.
    pub help: &'static str,
    /// The values it takes.
    pub kind: Kind,
    /// Its value unless set, as a user would type it.
    pub default: &'static str,
}

/// The values that a parameter takes. Ranges include both ends.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(tag = "type", rename_all = "camelCase")]
#[allow(missing_docs, reason = "the fields' names say it")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Kind {
    /// A whole number, or `auto` if that is the default.
    Integer { min: u32, max: u32 },
    /// Any number, or `auto` if that is the default.
    Real { min: f64, max: f64 },
    /// `on` or `off`.
    Switch,
    /// One of some words.
    Choice { options: &'static [&'static str] },
}

const AUTO: &str = "auto";

type Text = &'static str;

impl Parameter {
    pub(crate) const fn integer(name: Text, label: Text, min: u32, max: u32, default: Text, help: Text) -> Self {
        Self { name, label, help, kind: Kind::Integer { min, max }, default }
    }

    pub(crate) const fn real(name: Text, label: Text, min: f64, max: f64, default: Text, help: Text) -> Self {
        Self { name, label, help, kind: Kind::Real { min, max }, default }
    }

    pub(crate) const fn switch(name: Text, label: Text, default: Text, help: Text) -> Self {
        Self { name, label, help, kind: Kind::Switch, default }
    }

    pub(crate) const fn choice(name: Text, label: Text, options: &'static [Text], default: Text, help: Text) -> Self {
        Self { name, label, help, kind: Kind::Choice { options }, default }
    }

    /// The values it takes, in words.
    pub fn range(&self) -> String {
        let or_auto = if self.default == AUTO { ", or auto" } else { "" };
        match self.kind {
            Kind::Integer { min, max } => format!("a whole number from {min} to {max}{or_auto}"),
            Kind::Real { min, max } => format!("a number from {min} to {max}{or_auto}"),
            Kind::Switch => "on or off".into(),
            Kind::Choice { options } => format!("one of {}", options.join(", ")),
        }
    }

    /// The standard spelling of `text`, if it is in range.
    fn read(&self, text: &str) -> Option<String> {
        let text = text.trim().to_ascii_lowercase().replace(' ', "-").replace(',', ".");
        let valid = match self.kind {
            _ if text == self.default => true,
            Kind::Integer { min, max } => text.parse().is_ok_and(|value| (min..=max).contains(&value)),
            Kind::Real { min, max } => text.parse().is_ok_and(|value| (min..=max).contains(&value)),
            Kind::Switch if ["true", "yes", "1"].contains(&&*text) => return Some("on".into()),
            Kind::Switch if ["false", "no", "0"].contains(&&*text) => return Some("off".into()),
            Kind::Switch => text == "on" || text == "off",
            Kind::Choice { options } => options.contains(&&*text),
        };
        valid.then_some(text)
    }
}

/// A value for each of a method's parameters, checked against its range.
#[derive(Clone, Debug)]
pub struct Values(Vec<(&'static str, String)>);

impl Values {
    /// The defaults, with the `given` values in their place.
    pub(in crate::encode) fn new<'a>(
        parameters: &[Parameter],
        given: impl Iterator<Item = (&'a String, &'a String)>,
    ) -> Result<Self, SettingsError> {
        let mut values: Vec<_> = parameters.iter().map(|p| (p.name, p.default.to_owned())).collect();
        for (name, text) in given {
            // The thesis calls the number of maps MAP.
            let wanted = if name.eq_ignore_ascii_case("map") { "maps" } else { name };
            let Some(parameter) = parameters.iter().find(|p| p.name.eq_ignore_ascii_case(wanted)) else {
                let known = parameters.iter().map(|p| p.name).collect::<Vec<_>>().join(", ");
                return Err(SettingsError::UnknownParameter { name: name.clone(), known });
            };
            let out_of_range =
                || SettingsError::OutOfRange { name: parameter.name, range: parameter.range(), given: text.clone() };
            values.insert(0, (parameter.name, parameter.read(text).ok_or_else(out_of_range)?));
        }
        Ok(Self(values))
    }

    /// The same values but for one.
    pub(in crate::encode) fn with(&self, name: &'static str, value: impl ToString) -> Self {
        Self([(name, value.to_string())].into_iter().chain(self.0.iter().cloned()).collect())
    }

    pub(in crate::encode) fn text(&self, name: &str) -> &str {
        &self.0.iter().find(|(own, _)| *own == name).expect("a method asks only for its own parameters").1
    }

    /// A number, or `None` for `auto`.
    pub(in crate::encode) fn optional<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.text(name).parse().ok()
    }

    pub(in crate::encode) fn number<T: std::str::FromStr>(&self, name: &str) -> T {
        self.optional(name).expect("a parameter with a numeric default is always a number")
    }

    pub(in crate::encode) fn is_on(&self, name: &str) -> bool {
        self.text(name) == "on"
    }
}
