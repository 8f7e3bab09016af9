//! The colours of a system's parts.

use crate::ifs::{GREY, OWN, Palette, Rgb, System, Tint};

impl System {
    /// Whether any part has a colour of its own. Parts then lie in their order, with the last on top.
    pub(crate) fn is_coloured(&self) -> bool {
        self.parts().iter().any(|part| part.tint.is_some())
    }

    /// The palette's colour for a map, and grey for a fixed set.
    pub(crate) fn palette_colour(&self, index: usize) -> Rgb {
        self.parts()[index]
            .copied()
            .map_or(self.neutral_colour(), |_| self.palette().colour(self.graph().number(index)))
    }

    /// The colour of what no map has made.
    pub(crate) fn neutral_colour(&self) -> Rgb {
        if self.palette() == Palette::Black { self.palette().colour(0) } else { GREY }
    }

    /// A part's own tint, or else its colour from the palette.
    pub(crate) fn tint(&self, index: usize) -> Tint {
        self.parts()[index].tint.unwrap_or(Tint { colour: self.palette_colour(index), keep: 0 })
    }

    /// The mean colour of the system's own attractor, if its pieces did not overlap.
    pub(crate) fn mean_colour(&self) -> [f32; 3] {
        let (mut sum, mut weight) = ([0.0; 3], 0.0);
        for (index, part) in self.parts_in(OWN).filter(|(_, part)| part.copied().is_some()) {
            let ((added, keep), area) = (self.tint(index).terms(), part.transform.area().clamp(1e-6, 1.0) as f32);
            (0..3).for_each(|channel| sum[channel] += area * added[channel]);
            weight += area * (1.0 - keep);
        }
        sum.map(|channel| channel / weight)
    }

    /// Each part's average colour, as it looks from too far to see what is in it.
    pub(crate) fn own_colours(&self) -> Vec<Rgb> {
        let mean = self.mean_colour();
        (0..self.parts().len()).map(|index| self.tint(index).applied(mean).map(|value| (value + 0.5) as u8)).collect()
    }
}
