//! Tests of the library. Every one fixes its seeds and counts generations.

mod annealing;
mod canvas;
mod colours;
mod copies;
mod drawing;
mod edits;
mod encoders;
mod evidence;
mod figures;
mod files;
mod flames;
mod formulas;
mod ga;
mod graphs;
mod links;
mod lsystems;
mod models;
mod pictures;
mod recognition;
mod rendering;
mod space;
mod structure;
mod support;
mod theory;
mod typed;
mod typed_forms;
