//! One colour per map, used wherever that map appears.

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
