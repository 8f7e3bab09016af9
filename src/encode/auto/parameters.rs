//! What can be set.

use super::wish::MOST_MAPS;
use crate::encode::Parameter;

pub const PARAMETERS: &[Parameter] = &[
    Parameter::integer(
        "maps",
        "Maps",
        2,
        MOST_MAPS as u32,
        "auto",
        "On auto it looks for an exact code with few maps, and otherwise adds maps while each one pays.",
    ),
    Parameter::choice(
        "copies",
        "Copies",
        &["any", "similar", "auto"],
        "any",
        "Any gives the closest match. Similar only scales, turns and mirrors. Auto is an exact code, or else similar.",
    ),
    Parameter::choice(
        "colour",
        "Colour",
        &["off", "on", "auto"],
        "off",
        "Fit the picture's colours too. Auto does so if it has more than one.",
    ),
    Parameter::choice(
        "parts",
        "Parts",
        &["1", "auto", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15", "16"],
        "1",
        "Splits the shape into its pieces and at its necks. Each part gets an attractor, and can be moved in Build.",
    ),
    Parameter::real(
        "price",
        "Price of a map (%)",
        0.0,
        50.0,
        "1",
        "On auto, how much of the error one more map must remove. Lower gives more maps and a closer likeness.",
    ),
    Parameter::real(
        "spill",
        "Cost of spilling",
        0.1,
        10.0,
        "auto",
        "Against 1 for missing. Higher keeps gaps open. Auto is 1.8, or 1.1 (the best match) when maps is set.",
    ),
    Parameter::real(
        "overlap",
        "Cost of overlap",
        0.0,
        1.0,
        "auto",
        "Higher gives a tidier collage. Auto is 0.1, or 0.02 when maps is set.",
    ),
    Parameter::integer(
        "pop",
        "Population (POP)",
        2,
        256,
        "16",
        "Codes with few maps that breed together. Codes with many maps have a quarter as many.",
    ),
    Parameter::switch(
        "hunt",
        "Hunt for self-maps",
        "on",
        "Fit single maps that carry the shape into itself, and keep them as a gene pool.",
    ),
    Parameter::switch(
        "density",
        "Fit the ink's density",
        "on",
        "Breed codes with probabilities, and compare their plots with the picture's dots and greys.",
    ),
    Parameter::switch(
        "algebra",
        "Divide out known maps",
        "on",
        "Get a new map from a copy of a copy, by undoing the factor that is known.",
    ),
    Parameter::switch(
        "moments",
        "Seed by moments",
        "on",
        "Start each new map at the centre and spread of the part it should cover.",
    ),
    Parameter::switch(
        "descent",
        "Gradient descent",
        "on",
        "Improve every child by gradient descent before it competes.",
    ),
    Parameter::switch("anneal", "Annealing", "on", "Refine the best likeness on the pixels, one map at a time."),
];
