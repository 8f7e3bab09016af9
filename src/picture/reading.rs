//! The automatic reading of a picture: its panel, its ink, and which of that is furniture.

use super::ink::medium::{self, Medium};
use super::ink::{drawing, photo};
use super::layers::{Layers, LeftOut};
use super::{Picture, furniture};
use crate::shape::{Mask, Region, ShapeError};

/// Outside a panel, ink differs from the picture's border by at least this much, of 255.
const SURROUNDING_INK: u8 = 48;

/// A picture's ink, before the user's corrections.
#[derive(Clone, Debug)]
pub(super) struct Reading {
    /// The panel, or the whole picture.
    pub region: Region,
    /// The ink in `region`.
    pub layers: Layers,
    /// The part of the picture in which the figure could be seen: `region`, or a plot's frame in it.
    pub window: Region,
    pub medium: Medium,
}

impl Reading {
    /// Finds the figure.
    pub fn new(picture: &Picture) -> Result<Self, ShapeError> {
        let on_panel = picture.panel().and_then(|panel| {
            let ground = panel.ground.map(|[red, green, blue, _]| [red, green, blue].map(f32::from));
            Self::of_region(picture, panel.region, ground, true).ok()
        });
        on_panel.map_or_else(|| Self::of_region(picture, picture.extent(), None, true), Ok)
    }

    /// Takes all the ink for the figure.
    pub fn of_everything(picture: &Picture) -> Result<Self, ShapeError> {
        Self::of_region(picture, picture.extent(), None, false)
    }

    fn of_region(picture: &Picture, region: Region, ground: Option<[f32; 3]>, tidy: bool) -> Result<Self, ShapeError> {
        let inner = picture.cropped(region);
        let (mut layers, medium, ground) = medium::measure(&inner, ground)?;
        let mut window = inner.extent();
        if tidy {
            window = furniture::leave_out(&inner, ground, &mut layers, region != picture.extent());
        }
        if medium == Medium::Drawing {
            drawing::ink_figure(&mut layers);
        }
        Ok(Self { region, layers, window: window.placed_in(region), medium })
    }

    /// The layers of `region` at a threshold, as a share of the figure's strongest ink, and that threshold.
    /// With none given they are as they were read, and the threshold is the one that comes nearest.
    pub fn at_threshold(&self, share: Option<f64>) -> (Layers, f64) {
        let mut layers = self.layers.clone();
        let peak = f64::from(if self.medium == Medium::Drawing { layers.peak().max(1) } else { u8::MAX });
        let level = match (share.map(|share| (share * peak).clamp(1.0, peak) as u8), self.medium) {
            (None, Medium::Photo(level)) => level,
            (None, Medium::Drawing) => layers.equivalent_level(),
            (Some(level), Medium::Photo(_)) => {
                photo::ink_from(&mut layers, level);
                level
            }
            (Some(level), Medium::Drawing) => {
                layers.inked = layers.levels.iter().map(|&own| own >= level).collect();
                level
            }
        };
        (layers, f64::from(level) / peak)
    }

    /// The threshold that comes nearest to how it was read.
    pub fn threshold(&self) -> f64 {
        match self.medium {
            Medium::Photo(level) => f64::from(level) / f64::from(u8::MAX),
            Medium::Drawing => self.at_threshold(None).1,
        }
    }

    /// Its figure, on the whole picture's grid.
    pub fn figure(&self, picture: &Picture) -> Mask {
        let (own, Region { x0, y0, .. }) = (self.layers.figure(), self.region);
        if self.region == picture.extent() {
            return own;
        }
        Mask::from_fn(picture.width, picture.height, |x, y| own.get(x.wrapping_sub(x0), y.wrapping_sub(y0)))
    }

    /// The layers of the whole picture, given those of `region`.
    pub fn surround(&self, picture: &Picture, inner: Layers) -> Layers {
        if self.region == picture.extent() {
            return inner;
        }
        let levels = medium::levels(picture, picture.border_colour(0));
        Layers::new(picture.width, picture.height, levels, SURROUNDING_INK).around(
            LeftOut::Surroundings,
            self.region,
            &inner,
        )
    }
}
