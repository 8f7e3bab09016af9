//! What the user asks of a 2D search, read from the settings and checked.

use std::ops::RangeInclusive;

use super::kernel::{Gene, LARGEST_SCALE, PENALTIES_FOR_FREE_MAPS, PENALTIES_FOR_GIVEN_MAPS, Penalties, Switches};
use crate::encode::{Problem, SettingsError, Values};
use crate::ifs::Map;
use crate::shape::Texture;

/// The most maps in a result. A drawing of many strokes needs this many.
pub const MOST_MAPS: usize = 256;
/// The most that a search adds one by one, when the user has not chosen their number.
const MOST_ADDED: usize = 64;
/// A locked map is the user's, so it is only kept from having no fixed point.
const LARGEST_LOCKED_SCALE: f32 = 0.999;

/// The values of the parameter `copies`.
#[derive(Clone, Copy, PartialEq)]
pub enum Copies {
    Any,
    Similar,
    /// An exact code if there is one, and otherwise similarities.
    Auto,
}

impl Copies {
    pub fn of(values: &Values) -> Self {
        match values.text("copies") {
            "any" => Self::Any,
            "similar" => Self::Similar,
            _ => Self::Auto,
        }
    }
}

/// Maps are in search coordinates: the target's pixels, about its centroid.
#[derive(Clone)]
pub struct Wish {
    /// From search coordinates to the target's pixels.
    pub to_pixels: Map,
    /// The number of maps with the locked ones, unless it is free.
    pub maps: Option<usize>,
    /// How many maps a code may have, not counting locked ones.
    pub counts: RangeInclusive<usize>,
    pub locked: Vec<Gene>,
    /// The unlocked maps to start from, if any.
    pub start: Vec<Gene>,
    /// Whether the result may owe nothing to the user's maps. It may if another number of copies is being chosen.
    pub may_start_afresh: bool,
    pub copies: Copies,
    pub texture: Texture,
    pub wants_colours: bool,
    /// Whether a result that is best in one colour may have the picture's.
    pub allows_colour: bool,
    /// Those of the likeness.
    pub penalties: Penalties,
    /// The share of a likeness's error that one more map must remove.
    pub price: f32,
    pub population: usize,
    pub switches: Switches,
}

impl Wish {
    pub fn new(Problem { target, values, start, locked, .. }: &Problem) -> Result<Self, SettingsError> {
        let to_pixels = Map::new([1.0, 0.0, 0.0, 1.0, target.centroid().x, target.centroid().y]);
        let to_search = to_pixels.inverse().unwrap_or(Map::IDENTITY);
        let genes = |maps: &[Map], most: f32| -> Vec<Gene> {
            maps.iter().map(|map| Gene::from_map(map.in_coordinates(to_search)).clamped(0.0, most)).collect()
        };
        let chosen = values.optional("maps");
        let maps = chosen.or(Some(start.len() + locked.len()).filter(|&maps| maps > 0));
        let (least, most) = maps.map_or((2, MOST_ADDED), |maps| (maps, maps));
        if most <= locked.len() || most > MOST_MAPS {
            return Err(SettingsError::Unsuitable(format!(
                "this method needs at most {MOST_MAPS} maps, at least one of them unlocked"
            )));
        }
        let (copies, colour) = (Copies::of(values), values.text("colour"));
        let usual = match copies {
            Copies::Any if maps.is_some() => PENALTIES_FOR_GIVEN_MAPS,
            Copies::Any => PENALTIES_FOR_FREE_MAPS,
            _ => Penalties::for_copies(target.mask().winding()),
        };
        let number = |name, usual| values.optional(name).unwrap_or(usual);
        Ok(Self {
            to_pixels,
            maps,
            counts: least.saturating_sub(locked.len()).max(1)..=most - locked.len(),
            locked: genes(locked, LARGEST_LOCKED_SCALE),
            start: genes(start, LARGEST_SCALE),
            may_start_afresh: locked.is_empty() && (start.is_empty() || chosen.is_some()),
            copies,
            texture: target.texture(),
            wants_colours: colour == "on" || (colour == "auto" && target.is_colourful()),
            allows_colour: colour != "off" && target.colours().is_some(),
            penalties: Penalties { spill: number("spill", usual.spill), overlap: number("overlap", usual.overlap) },
            price: if maps.is_some() { 0.0 } else { values.number::<f32>("price") / 100.0 },
            population: values.number("pop"),
            switches: Switches {
                hunt: values.is_on("hunt"),
                density: values.is_on("density"),
                algebra: values.is_on("algebra"),
                moments: values.is_on("moments"),
                descent: values.is_on("descent"),
                anneal: values.is_on("anneal"),
            },
        })
    }
}
