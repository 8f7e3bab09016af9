//! L-systems.

use kurbo::Line;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::failure::{Failure, FailureKind};
use super::{Result, give, take};
use crate::format::read_grammars;
use crate::ifs::Rgb;
use crate::lsystem::{self, Drawing, GrammarError};
use crate::render::Viewport;
use crate::{Code, Map};

/// A picture that is narrower than this, and has no order, gets one that leaves room between its lines.
const THUMBNAIL: usize = 300;
const PIXELS_PER_SYMBOL: usize = 4;

type Lines<'a> = &'a mut dyn Iterator<Item = (Line, Rgb)>;

/// A grammar's drawing. It fills the picture, unless it has a `place` in code space.
#[derive(Deserialize, Tsify)]
pub struct Turtle {
    text: String,
    #[serde(default)]
    order: Option<usize>,
    #[serde(default)]
    place: Option<[f64; 6]>,
}

/// One grammar of a file: its name, its text, and what is wrong with it.
#[derive(Serialize, Tsify)]
pub struct GrammarEntry(String, String, Option<String>);

/// What the editor shows of a text's first grammar.
#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GrammarFacts {
    entries: Vec<GrammarEntry>,
    /// The line, the column and the cause.
    error: Option<(usize, usize, String)>,
    /// The order that is drawn, whether that is less than was asked for, and the highest that may be.
    order: usize,
    is_stopped: bool,
    highest: usize,
    is_blank: bool,
    notes: Vec<String>,
    /// That of its chances, if it has any.
    seed: Option<u64>,
    /// If it was asked for: the code, the drawing's place beside it and the period, or why there is none.
    limit: Option<(Code, [f64; 6], usize)>,
    no_limit: Option<String>,
}

impl From<&lsystem::Entry> for GrammarEntry {
    fn from(entry: &lsystem::Entry) -> Self {
        Self(entry.name.clone(), entry.text.clone(), entry.grammar.as_ref().err().map(ToString::to_string))
    }
}

impl Turtle {
    /// Gives `paint` the lines, and the view of them that takes the place of `view`.
    pub(super) fn draw<T>(&self, view: Viewport, ink: Rgb, paint: fn(Lines, Viewport) -> T) -> Result<T> {
        let grammar = lsystem::read_typed(&self.text)
            .swap_remove(0)
            .grammar
            .map_err(|error| Failure::new(FailureKind::BadCode, error))?;
        let open = || grammar.highest_within((view.width * view.height / PIXELS_PER_SYMBOL) as u64).max(2);
        let drawing = Drawing::new(&grammar, self.order.or((view.width < THUMBNAIL).then(open)));
        let own = || Viewport::fitting(drawing.bounds.unwrap_or_default(), view.width, view.height, 0.04);
        Ok(paint(&mut drawing.coloured(ink), self.place.map_or_else(own, |place| view.after(Map::new(place)))))
    }
}

#[wasm_bindgen(js_namespace = internal, js_name = readGrammars)]
pub fn grammars_in(bytes: &[u8]) -> Result<Vec<Ts<GrammarEntry>>> {
    read_grammars(bytes).iter().map(GrammarEntry::from).map(give).collect()
}

/// The L-system that draws a tree or a curve, if it is one.
#[wasm_bindgen(js_namespace = internal, js_name = grammarOf)]
pub fn grammar_of(code: Ts<Code>) -> Result<Option<String>> {
    Ok(lsystem::of_stage(&take(code)?.system))
}

#[wasm_bindgen(js_namespace = internal, js_name = describeGrammar)]
pub fn describe_grammar(text: &str, order: Option<usize>, with_limit: bool) -> Result<Ts<GrammarFacts>> {
    let all = lsystem::read_typed(text);
    let mut facts = GrammarFacts { entries: all.iter().map(GrammarEntry::from).collect(), ..GrammarFacts::default() };
    match &all[0].grammar {
        Err(GrammarError { line, column, cause }) => facts.error = Some((*line, *column, cause.clone())),
        Ok(grammar) => {
            let drawing = Drawing::new(grammar, order);
            (facts.order, facts.highest, facts.is_blank) =
                (drawing.order, grammar.highest_order(), drawing.bounds.is_none());
            (facts.notes, facts.seed) = (grammar.notes.clone(), grammar.seed());
            facts.is_stopped = order.or(grammar.order).is_some_and(|wanted| drawing.falls_short_of(wanted));
            match with_limit.then(|| grammar.limit(drawing.order)) {
                Some(Ok(limit)) => {
                    let name = Some(all[0].name.clone()).filter(|name| !name.is_empty());
                    facts.limit =
                        Some((Code { name, ..limit.system.into() }, limit.place.coefficients(), limit.period));
                }
                Some(Err(reason)) => facts.no_limit = Some(reason.to_string()),
                None => {}
            }
        }
    }
    give(facts)
}
