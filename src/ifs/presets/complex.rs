//! Systems of complex maps: Julia sets, and the Apollonian gasket.

use super::Preset;
use crate::ifs::formula::Complex;
use crate::ifs::{Julia, Map, System, SystemError, apollonian_gasket, apollonian_triangle};

fn julia(power: u32, re: f64, im: f64) -> Result<System, SystemError> {
    Julia { power, constant: Complex::new(re, im), plane: Map::IDENTITY }.system()
}

#[rustfmt::skip]
pub const COMPLEX: &[Preset] = &[
    Preset { id: "julia-spirals", name: "Julia set with spirals", extra: Some(|_| julia(2, -0.8, 0.156)), maps: &[] },
    Preset { id: "julia-rabbit", name: "Douady's rabbit", extra: Some(|_| julia(2, -0.123, 0.745)), maps: &[] },
    Preset { id: "julia-basilica", name: "Basilica", extra: Some(|_| julia(2, -1.0, 0.0)), maps: &[] },
    Preset { id: "julia-dendrite", name: "Dendrite", extra: Some(|_| julia(2, 0.0, 1.0)), maps: &[] },
    Preset { id: "julia-cubic", name: "Cubic Julia set", extra: Some(|_| julia(3, -0.48, 0.58)), maps: &[] },
    Preset { id: "apollonian", name: "Apollonian gasket", extra: Some(|_| apollonian_gasket(None)), maps: &[] },
    Preset { id: "apollonian-triangle", name: "Curved triangle", extra: Some(|_| apollonian_triangle()), maps: &[] },
];
