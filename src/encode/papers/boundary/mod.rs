//! Boundary matching (thesis, chapter 4; Giles et al., 1989). `docs/thesis-methods.md` explains it.

mod arc;
mod finish;
mod matching;
mod outline;

use kurbo::Point;

use self::arc::{Arc, first_arcs};
use self::matching::{Attempt, Matching};
use self::outline::{Outline, SHORTEST, Signal};
use crate::encode::search::workings::Polyline;
use crate::encode::{
    Abilities, Encoder, Method, Parameter, Presentation, Problem, SettingsError, Snapshot, Workings, attractor_match,
};
use crate::ifs::System;
use crate::shape::{Mask, contours};

/// An outline needs three arcs of the shortest length.
const SHORTEST_OUTLINE: usize = 3 * SHORTEST;
/// The method's time grows with the square of this.
const MOST_ARCS: usize = 600;
/// The smoothing that each text uses with its own signal.
const THESIS_SIGMA: f64 = 2.2;
const PAPER_SIGMA: f64 = 1.7;
/// The thresholds that `auto` tries.
const THRESHOLDS: [f64; 6] = [16.0, 4.0, 1.0, 0.25, 0.06, 0.015];
/// What `auto` charges for a map, in match.
const MAP_PRICE: f64 = 0.0002;

pub(in crate::encode) const METHOD: Method = Method {
    id: "boundary",
    label: "Boundary matching",
    summary: "Cuts the outline into arcs and maps long arcs onto short ones. No chance is involved, and the inside is left full of holes.",
    objective: "Outline matched",
    abilities: Abilities::NONE,
    presentation: Presentation {
        approach: "Arcs of the outline are being matched, to find",
        lines: None,
        dials: &["sigma", "epsilon"],
        ..Presentation::USUAL
    },
    parameters: &[
        Parameter::real(
            "sigma",
            "Smoothing (σ)",
            0.5,
            32.0,
            "auto",
            "The width of the Gaussian, in pixels. More gives fewer, longer arcs. Auto is 2.2, or 1.7 for dr/ds.",
        ),
        Parameter::real(
            "epsilon",
            "Error threshold (ε)",
            0.001,
            100.0,
            "1",
            "An arc whose best match is worse is halved. Lower gives more maps.",
        ),
        Parameter::choice(
            "segment",
            "Cut at zeros of",
            &["curvature", "radius"],
            "curvature",
            "Curvature, or the rate dr/ds at which the distance from the centre changes, as in Giles and others (1989).",
        ),
        Parameter::choice(
            "outline",
            "Outline",
            &["traced", "hull"],
            "traced",
            "The shape's own, or its convex hull's, which even dust has. The hull is then what is encoded.",
        ),
        Parameter::switch(
            "auto",
            "Choose ε automatically",
            "off",
            "Try six thresholds and keep the one whose attractor matches best.",
        ),
        Parameter::switch("prune", "Drop redundant maps", "off", "Remove maps that cover nothing of their own."),
        Parameter::choice(
            "fill",
            "Fill the interior",
            &["none", "maps", "fixed"],
            "none",
            "With more maps, or with a fixed set of discs.",
        ),
    ],
    space: None,
    start,
};

fn start(problem: &Problem) -> Result<Box<dyn Encoder>, SettingsError> {
    Ok(Box::new(Boundary::new(problem)?))
}

struct Boundary {
    shape: Mask,
    signal: Signal,
    outlines: Vec<Outline>,
    arcs: Vec<Arc>,
    matching: Matching,
    attempt: Option<Attempt>,
    /// Thresholds still to try.
    later: Vec<f64>,
    automatic: bool,
    prune: bool,
    fill: String,
    /// The best finished pass: its system, its threshold and its score.
    result: Option<(System, f64, f64)>,
    evaluations: u64,
}

fn path(points: impl IntoIterator<Item = Point>) -> Polyline {
    Polyline(points.into_iter().map(|point| [point.x, point.y].map(|x| (x * 10.0).round() as f32 / 10.0)).collect())
}

impl Boundary {
    fn new(Problem { target, values, .. }: &Problem) -> Result<Self, SettingsError> {
        let shape = if values.text("outline") == "hull" { target.mask().filled_hull() } else { target.mask().clone() };
        let signal = if values.text("segment") == "radius" { Signal::Radius } else { Signal::Curvature };
        let sigma =
            values.optional("sigma").unwrap_or(if signal == Signal::Radius { PAPER_SIGMA } else { THESIS_SIGMA });
        let (usable, specks): (Vec<_>, Vec<_>) =
            contours(&shape).into_iter().partition(|chain| chain.len() >= SHORTEST_OUTLINE);
        let length = |chains: &[Vec<_>]| chains.iter().map(Vec::len).sum::<usize>();
        // Tracking round a line or a speck passes each pixel from both sides, and encloses nothing.
        if length(&usable) <= length(&specks)
            || (shape.count() * 5 < length(&usable) * 6 && usable.len() + specks.len() > 20)
        {
            return Err(SettingsError::Unsuitable(
                "this shape is dust, with no outline to follow; set the outline to its hull, or use the memetic method"
                    .into(),
            ));
        }
        let outlines: Vec<Outline> =
            usable.iter().map(|chain| Outline::new(chain, target.centroid(), sigma, signal)).collect();
        let arcs = first_arcs(&outlines, signal == Signal::Radius);
        if arcs.len() > MOST_ARCS {
            let advice = "raise sigma, or use the memetic method";
            return Err(SettingsError::Unsuitable(format!(
                "the outline breaks into {} arcs, and the limit is {MOST_ARCS}; {advice}",
                arcs.len()
            )));
        }
        let automatic = values.is_on("auto");
        let mut later = if automatic { THRESHOLDS.to_vec() } else { vec![values.number("epsilon")] };
        let matching = Matching::new(&shape, &arcs, later.remove(0));
        let (prune, fill) = (values.is_on("prune"), values.text("fill").to_owned());
        Ok(Self {
            shape,
            signal,
            outlines,
            arcs,
            matching,
            attempt: None,
            later,
            automatic,
            prune,
            fill,
            result: None,
            evaluations: 0,
        })
    }

    fn finish_pass(&mut self) {
        let mut maps = self.matching.maps.clone();
        if self.fill == "maps" {
            maps.extend(finish::filling_maps(&self.shape, &maps));
        }
        if self.prune {
            maps = finish::drop_redundant(&self.shape, &maps);
        }
        let discs = if self.fill == "fixed" { finish::filling_discs(&self.shape) } else { Vec::new() };
        if let Ok(system) = System::new(maps).and_then(|system| system.with_fixed_sets(discs)) {
            let score = if self.automatic {
                attractor_match(&system, &self.shape) - MAP_PRICE * system.maps().len() as f64
            } else {
                0.0
            };
            if self.result.as_ref().is_none_or(|(_, _, best)| score > *best) {
                self.result = Some((system, self.matching.threshold, score));
            }
        }
        if !self.later.is_empty() {
            self.evaluations += self.matching.evaluations;
            self.matching = Matching::new(&self.shape, &self.arcs, self.later.remove(0));
        }
    }

    fn system(&self) -> Option<System> {
        self.result
            .as_ref()
            .map_or_else(|| System::new(self.matching.maps.clone()).ok(), |(system, ..)| Some(system.clone()))
    }
}

impl Encoder for Boundary {
    fn step(&mut self) {
        self.attempt = self.matching.step(&self.shape, &self.outlines, &self.arcs);
        if self.matching.queue.is_empty() {
            self.finish_pass();
        }
    }

    fn snapshot(&self) -> Snapshot {
        let matched = 1.0
            - self.matching.queue.iter().map(Arc::length).sum::<f64>() / self.arcs.iter().map(Arc::length).sum::<f64>();
        Snapshot {
            system: self.system(),
            best: matched,
            mean: matched,
            evaluations: self.evaluations + self.matching.evaluations,
            activity: match &self.attempt {
                _ if self.done() => "matched the whole outline",
                Some(Attempt { accepted: true, .. }) => "accepted a match",
                Some(_) => "halved an arc",
                None => "cut the outline into arcs",
            },
            ..Snapshot::default()
        }
    }

    fn done(&self) -> bool {
        self.matching.queue.is_empty()
    }

    fn remark(&self) -> Option<String> {
        let (pixels, ratio) = self.compression();
        let threshold = self.result.as_ref().map_or(self.matching.threshold, |result| result.1);
        Some(format!(
            "{} arcs on {pixels} pixels of outline, ε = {threshold}, compression ratio {ratio:.3}",
            self.arcs.len()
        ))
    }

    fn workings(&self) -> Option<Workings> {
        let traced =
            |arc: &Arc| path(self.outlines[arc.outline].between(arc.span.clone()).into_iter().map(|(_, point)| point));
        let longest = self.outlines.iter().max_by_key(|outline| outline.points.len())?;
        let attempt = |Attempt { arc, best, accepted }: &Attempt| {
            (
                path(arc.samples()),
                best.as_ref().map(|best| path(best.0.samples())),
                best.as_ref().map(|best| best.2),
                *accepted,
            )
        };
        let (outline_length, compression) = self.compression();
        Some(Workings::Outline {
            arcs: self.arcs.iter().map(|arc| (arc.class, traced(arc))).collect(),
            signal_name: if self.signal == Signal::Radius { "dr/ds" } else { "Curvature" },
            signal: longest.signal.iter().map(|&value| value as f32).collect(),
            cuts: longest.arcs.iter().map(|arc| arc.start).collect(),
            waiting: self.matching.queue.len(),
            attempt: self.attempt.as_ref().map(attempt),
            threshold: self.result.as_ref().filter(|_| self.done()).map_or(self.matching.threshold, |result| result.1),
            outline_length,
            compression,
        })
    }
}

impl Boundary {
    /// The pixels of outline, and the compression ratio.
    fn compression(&self) -> (usize, f64) {
        let pixels = self.outlines.iter().map(|outline| outline.points.len()).sum();
        (pixels, self.system().map_or(0, |system| 6 * system.parts().len()) as f64 / (2 * pixels) as f64)
    }
}
