//! The test codes of the thesis.

use super::Preset;

/// The eleven test codes of the thesis's appendix B. Their unit is the thesis's pixel.
#[rustfmt::skip]
pub const THESIS: &[Preset] = &[
    Preset { id: "fern", name: "Fern", extra: None, maps: &[
        [0.20, -0.26, 0.23, 0.22, 0.0, 24.0],
        [-0.15, 0.28, 0.26, 0.24, 0.0, 6.6],
        [0.85, 0.04, -0.04, 0.85, 0.0, 24.0],
    ] },
    Preset { id: "sierpinski", name: "Sierpinski triangle", extra: None, maps: &[
        [0.5, 0.0, 0.0, 0.5, 0.0, 18.0],
        [0.5, 0.0, 0.0, 0.5, -15.0, -8.0],
        [0.5, 0.0, 0.0, 0.5, 15.0, -8.0],
    ] },
    Preset { id: "twin-dragon", name: "Twin dragon", extra: None, maps: &[
        [0.59, -0.37, 0.37, 0.59, 60.0, 0.0],
        [0.59, -0.37, 0.37, 0.59, -60.0, 0.0],
    ] },
    Preset { id: "l-shape", name: "L shape", extra: None, maps: &[
        [0.0, 0.5, 0.5, 0.0, 15.0, 15.0],
        [0.5, 0.0, 0.0, 0.5, 15.0, -15.0],
        [-0.5, 0.0, 0.0, 0.5, -15.0, -15.0],
    ] },
    Preset { id: "square", name: "Square", extra: None, maps: &[
        [0.5, 0.0, 0.0, 0.5, 15.0, 15.0],
        [0.5, 0.0, 0.0, 0.5, 15.0, -15.0],
        [0.5, 0.0, 0.0, 0.5, -15.0, 15.0],
        [0.5, 0.0, 0.0, 0.5, -15.0, -15.0],
    ] },
    Preset { id: "rand1", name: "Random 1", extra: None, maps: &[
        [0.32, -0.16, 0.25, 0.49, 5.60, 19.96],
        [0.53, -0.25, 0.13, 0.68, -12.43, 16.98],
        [-0.18, -0.83, 0.33, 0.18, 14.25, 10.14],
    ] },
    Preset { id: "rand2", name: "Random 2", extra: None, maps: &[
        [0.01, -0.07, 0.18, 0.27, 30.0, 34.0],
        [0.40, 0.43, -0.53, 0.22, 24.0, -21.0],
        [-0.03, 0.51, -0.15, -0.12, -15.0, 20.0],
    ] },
    Preset { id: "rand3", name: "Random 3", extra: None, maps: &[
        [0.34, -0.21, 0.21, 0.34, -8.92, 13.43],
        [0.36, 0.37, 0.37, -0.36, 20.41, 6.29],
        [0.39, 0.07, -0.07, 0.39, -23.61, -2.52],
    ] },
    Preset { id: "rand4", name: "Random 4", extra: None, maps: &[
        [0.65, 0.33, -0.12, 0.56, 13.45, -34.21],
        [0.33, -0.50, 0.66, 0.11, -15.89, 6.53],
    ] },
    Preset { id: "rand5", name: "Random 5", extra: None, maps: &[
        [0.25, 0.33, -0.72, 0.56, 1.45, -14.21],
        [0.33, -0.35, 0.16, 0.81, -15.89, 16.53],
    ] },
    Preset { id: "rand6", name: "Random 6", extra: None, maps: &[
        [-0.34, 0.21, -0.42, -0.40, 5.63, -14.31],
        [0.23, -0.55, 0.21, 0.66, -23.77, 29.40],
        [-0.33, 0.59, -0.09, -0.16, 30.12, -6.51],
    ] },
];
