//! A code: a system together with its name and its place in the picture that it encodes.

use super::{Map, System};

/// Where a code lies in the picture that it encodes. A search gives its code in that picture's pixels. A code from a file
/// may have another unit, which [`Code::to_picture`] takes into account.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// The picture's width and height, or zeros if a file did not give them.
    pub size: [u32; 2],
    /// The code's (0, 0), in pixels from the picture's top-left corner.
    pub origin: [f64; 2],
}

impl Frame {
    #[doc(hidden)]
    pub const NO_SIZE: [u32; 2] = [0, 0];

    /// The map from pixels about the origin (y up) to the picture's pixels (y down).
    pub fn to_picture(self) -> Map {
        Map::new([1.0, 0.0, 0.0, -1.0, self.origin[0], self.origin[1]])
    }
}

/// A system, with the name and the picture frame that it may have.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(type = "StoredCode"))]
pub struct Code {
    /// The maps and their probabilities.
    pub system: System,
    /// Set if the code was found from a picture.
    pub frame: Option<Frame>,
    /// The linear map from the code's units to the frame's pixels, unless they are the same.
    pub(crate) unit: Option<Map>,
    /// What the user calls it.
    pub name: Option<String>,
}

impl From<System> for Code {
    fn from(system: System) -> Self {
        Self { system, frame: None, unit: None, name: None }
    }
}

impl Code {
    /// The map from code space (y up) to the pixels (y down) of the picture that it was found from, if there is one.
    pub fn to_picture(&self) -> Option<Map> {
        Some(self.frame?.to_picture().after(self.unit.unwrap_or(Map::IDENTITY)))
    }

    /// Its system in the coordinates of another code of the same picture. If either has no picture, nothing changes.
    pub(crate) fn system_beside(&self, other: &Self) -> System {
        let change = other.to_picture().and_then(Map::inverse).zip(self.to_picture());
        change.map_or_else(|| self.system.clone(), |(back, there)| self.system.in_coordinates(back.after(there)))
    }

    /// The same system, lying in a picture of this `size` as `to_picture` says.
    pub(crate) fn placed(self, size: [u32; 2], to_picture: Map) -> Self {
        let Map { a, b, c, d, e, f } = to_picture;
        let unit = Some(Map::new([a, b, -c, -d, 0.0, 0.0].map(|own| own + 0.0))).filter(|&unit| unit != Map::IDENTITY);
        Self { frame: Some(Frame { size, origin: [e, f] }), unit, ..self }
    }

    pub(crate) fn named(system: System, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..system.into() }
    }

    /// The name as text that is safe in an XML element or attribute.
    pub(crate) fn name_in_xml(&self) -> String {
        let allowed = |character: &char| !character.is_control() && !matches!(character, '\u{fffe}' | '\u{ffff}');
        let name: String = self.name.as_deref().unwrap_or("IFS").chars().filter(allowed).collect();
        name.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
    }
}
