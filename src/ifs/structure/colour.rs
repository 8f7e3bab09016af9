//! Colours: the palette that tells maps apart, and the tints that give a code colours of its own.

/// Red, green and blue, in sRGB.
#[cfg_attr(target_arch = "wasm32", tsify::declare)]
pub type Rgb = [u8; 3];

/// The colour of fixed sets, and of a picture that no map has made yet.
pub const GREY: Rgb = [0x8a, 0x8f, 0x98];

/// After Okabe and Ito's palette for colour-blind readers, with the yellow and the black replaced so
/// that every colour shows on both a light and a dark page.
const COLOURS: [Rgb; 8] = [
    [0x1f, 0x7f, 0xc4],
    [0xe6, 0x9f, 0x00],
    [0x00, 0x9e, 0x73],
    [0xcc, 0x79, 0xa7],
    [0xd5, 0x5e, 0x00],
    [0x56, 0xb4, 0xe9],
    [0x7d, 0x62, 0xc9],
    [0xa3, 0xa8, 0x2e],
];

/// The colour of a map, by its index. Past eight, the colours come round darker, then lighter.
pub fn map_colour(index: usize) -> Rgb {
    COLOURS[index % COLOURS.len()].map(|value| match index / COLOURS.len() % 3 {
        0 => value,
        1 => value - value / 4,
        _ => value + (255 - value) / 3,
    })
}

/// Whether light ink shows better than dark on this colour.
pub fn is_dark([red, green, blue]: Rgb) -> bool {
    3 * u32::from(red) + 6 * u32::from(green) + u32::from(blue) < 10 * 128
}

/// As in CSS, such as `#ff8000`.
pub fn hex([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The colour that [`hex`] writes so, in either case.
pub fn from_hex(text: &str) -> Option<Rgb> {
    let digits = text.strip_prefix('#').filter(|digits| digits.len() == 6 && !digits.starts_with('+'))?;
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some([red, green, blue])
}

/// How a part colours its copy: `keep` percent is the colouring of what it copies, and the rest is `colour`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tint {
    /// The colour that is mixed in.
    pub colour: Rgb,
    /// At most [`Tint::MOST_KEPT`].
    pub keep: u8,
}

impl Tint {
    /// The largest `keep`. At 100%, the colour at a map's fixed point would be undefined.
    pub const MOST_KEPT: u8 = 95;

    /// The tint as an affine map of colours: the offset that is added, and the factor by which a colour is first
    /// multiplied.
    pub fn terms(self) -> ([f32; 3], f32) {
        let keep = f32::from(self.keep) / 100.0;
        (self.colour.map(|value| f32::from(value) * (1.0 - keep)), keep)
    }

    /// The tint of a copy of a copy.
    pub(in crate::ifs) fn after(self, inner: Self) -> Self {
        let (added, keep) = (self.applied(inner.terms().0), self.terms().1 * inner.terms().1);
        Self { colour: added.map(|value| (value / (1.0 - keep) + 0.5) as u8), keep: (100.0 * keep + 0.5) as u8 }
    }

    /// A colour after the tint is applied to it.
    pub fn applied(self, inner: [f32; 3]) -> [f32; 3] {
        let (added, keep) = self.terms();
        [0, 1, 2].map(|channel| added[channel] + keep * inner[channel])
    }
}
