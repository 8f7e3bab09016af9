//! Textbook coordinates, interpolation, puzzles and marking.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Result, give, take};
use crate::ifs::Interpolation;
use crate::teaching::{self, Answer, Coordinates, Mark, Puzzle, Score};
use crate::{Code, Target};

/// An interpolation, and its graph's dimension.
#[derive(Serialize, Tsify)]
pub struct Graph(Interpolation, f64);

#[wasm_bindgen(js_namespace = internal)]
pub fn restate(code: Ts<Code>, shape: Option<Ts<Target>>, coordinates: Ts<Coordinates>) -> Result<Ts<Code>> {
    give(teaching::restated(&take(code)?, shape.map(take).transpose()?.as_ref(), take(coordinates)?)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = interpolationOf)]
pub fn interpolation_of(code: Ts<Code>) -> Result<Option<Ts<Graph>>> {
    Interpolation::of(&take(code)?.system).map(|own| give(Graph(own.clone(), own.dimension()))).transpose()
}

#[wasm_bindgen(js_namespace = internal, js_name = setPuzzle)]
pub fn set_puzzle(code: Ts<Code>) -> Result<Ts<Puzzle>> {
    give(Puzzle::set(&take(code)?)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = readPuzzle)]
pub fn read_puzzle(link: &str) -> Result<Ts<Puzzle>> {
    give(Puzzle::from_link(link)?)
}

#[wasm_bindgen(js_namespace = internal)]
pub fn score(puzzle: Ts<Puzzle>, code: Ts<Code>) -> Result<Ts<Score>> {
    give(take(puzzle)?.score(&take(code)?.system)?)
}

/// The fragment of the link.
#[wasm_bindgen(js_namespace = internal, js_name = handIn)]
pub fn hand_in(puzzle: Ts<Puzzle>, code: Ts<Code>, name: &str) -> Result<String> {
    Ok(take(puzzle)?.hand_in(take(code)?.system, name))
}

#[wasm_bindgen(js_namespace = internal, js_name = answersIn)]
pub fn answers_in(puzzle: Ts<Puzzle>, text: &str) -> Result<Vec<Ts<Answer>>> {
    take(puzzle)?.answers_in(text)?.into_iter().map(give).collect()
}

#[wasm_bindgen(js_namespace = internal, js_name = markAnswers)]
pub fn mark_answers(puzzle: Ts<Puzzle>, answers: Vec<Ts<Answer>>) -> Result<Vec<Ts<Mark>>> {
    let puzzle = take(puzzle)?;
    answers.into_iter().map(|answer| give(puzzle.mark(take(answer)?))).collect()
}

#[wasm_bindgen(js_namespace = internal, js_name = marksCsv)]
pub fn marks_csv(marks: Vec<Ts<Mark>>) -> Result<String> {
    Ok(teaching::marks_csv(&marks.into_iter().map(take).collect::<Result<Vec<_>>>()?))
}
