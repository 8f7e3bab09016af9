use kurbo::Rect;

use super::system::{MAX_FORMULA_PARTS, at_most};
use super::{MAX_FIXED_SETS, MAX_MAPS, Map, System, SystemError, Warp};

/// The most attractors in a scene.
pub const MAX_LAYERS: usize = 64;

/// Where a code lies in the picture that it encodes. The code's unit is one pixel of that picture.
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

    /// The map from code space (y up) to the picture's pixels (y down).
    pub fn to_picture(self) -> Map {
        Map::new([1.0, 0.0, 0.0, -1.0, self.origin[0], self.origin[1]])
    }
}

/// One attractor of a scene.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    /// Moves the attractor into the scene. It need not contract.
    pub place: Map,
    /// Whose attractor it is. `None` stands for the code's own system.
    pub system: Option<System>,
}

/// A system, with the name and the picture frame that it may have.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    /// The maps and their probabilities.
    pub system: System,
    /// Set if the code was found from a picture.
    pub frame: Option<Frame>,
    /// What the user calls it.
    pub name: Option<String>,
    /// If not empty, the picture is these attractors and not the system's own.
    pub(crate) scene: Vec<Layer>,
}

impl From<System> for Code {
    fn from(system: System) -> Self {
        Self { system, frame: None, name: None, scene: Vec::new() }
    }
}

impl Code {
    pub(crate) fn named(system: System, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..system.into() }
    }

    pub(crate) fn with_scene(self, scene: Vec<Layer>) -> Result<Self, SystemError> {
        at_most(scene.len(), MAX_LAYERS, "attractors in its scene")?;
        let systems = || scene.iter().map(|layer| layer.system.as_ref().unwrap_or(&self.system));
        at_most(systems().map(|system| system.maps().len()).sum(), MAX_MAPS, "maps in its scene")?;
        at_most(systems().map(|system| system.fixed_sets().len()).sum(), MAX_FIXED_SETS, "fixed sets in its scene")?;
        let warps = systems().flat_map(|system| (0..system.maps().len()).filter_map(|map| system.warp(map)));
        at_most(warps.map(Warp::size).sum(), MAX_FORMULA_PARTS, "parts in its scene's formulas")?;
        scene
            .iter()
            .all(|layer| layer.place.is_in_range())
            .then_some(Self { scene, ..self })
            .ok_or(SystemError::Misplaced)
    }

    /// The attractors that make up the picture, each with its placement.
    pub(crate) fn layers(&self) -> Vec<(&System, Map)> {
        let layers = self.scene.iter().map(|layer| (layer.system.as_ref().unwrap_or(&self.system), layer.place));
        if self.scene.is_empty() { vec![(&self.system, Map::IDENTITY)] } else { layers.collect() }
    }

    /// The name as text that is safe in an XML element or attribute.
    pub(crate) fn name_in_xml(&self) -> String {
        let allowed = |character: &char| !character.is_control() && !matches!(character, '\u{fffe}' | '\u{ffff}');
        let name: String = self.name.as_deref().unwrap_or("IFS").chars().filter(allowed).collect();
        name.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
    }

    /// A box around the whole picture.
    #[doc(hidden)]
    pub fn bounds(&self) -> Result<Rect, SystemError> {
        let boxes = self.layers().into_iter().map(|(system, place)| Ok(place.apply_to_box(system.bounds()?)));
        boxes.reduce(|all, next| Ok(all?.union(next?))).unwrap_or(Err(SystemError::Empty))
    }
}
