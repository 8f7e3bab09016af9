//! The thesis's genetic algorithm (chapter 6), as published. `docs/thesis-methods.md` explains it.

pub mod fitness;
mod flat;
pub mod genome;
pub mod plans;
mod run;
mod space;

use self::flat::Flat;
use self::run::{Ga, MOST_MAPS, MOST_SOLUTIONS};
use self::space::Solid;
use crate::encode::{Abilities, Encoder, InSpace, Method, Parameter, Presentation, Problem, Problem3, SettingsError};

pub(in crate::encode) const METHOD: Method = Method {
    id: "ga",
    label: "Classic GA",
    summary: "The genetic algorithm of the thesis that this site grew from, exactly as it was published: it breeds maps of 48 bits, and judges their collages. Its results are mostly poor.",
    objective: "Fitness",
    abilities: Abilities { resumes: true, thesis_scale: true, ..Abilities::NONE },
    presentation: Presentation::USUAL,
    parameters: &[
        Parameter::integer("maps", "Maps (MAP)", 2, MOST_MAPS as u32, "3", "The size of every collage."),
        Parameter::choice(
            "fitness",
            "Fitness function",
            &["a", "b", "c"],
            "c",
            "A: the Hausdorff distance. B: the share covered. C: both.",
        ),
        Parameter::switch(
            "contractivity",
            "Contractivity term (1 − s)",
            "on",
            "Without it, one map swells to copy the whole shape.",
        ),
        Parameter::choice(
            "plan",
            "Reproductive plan",
            &["d1", "r1", "r2"],
            "d1",
            "The thesis's D1, or Holland's R1 or R2.",
        ),
        Parameter::integer("r", "Sample size (r)", 2, 16, "2", "Under D1, a mate is the fittest of this many."),
        Parameter::integer("pop", "Population (POP)", 2, MOST_SOLUTIONS as u32, "100", "Solutions in each generation."),
        Parameter::integer("gen", "Generations (GEN)", 1, 1_000_000, "100", "When to stop."),
        Parameter::integer(
            "xln",
            "Crossover length (XLN)",
            0,
            382,
            "auto",
            "The most whole bytes taken from the mate. Auto is the longest, 6 × MAP − 2.",
        ),
        Parameter::real("mut", "Mutation rate (MUT)", 0.0, 1.0, "0.01", "The chance that a child has one bit flipped."),
        Parameter::integer("sub", "Subsampling (SUB)", 1, 100, "1", "Judge with only every so-manyth pixel."),
        Parameter::switch(
            "wide",
            "Wide scale range",
            "off",
            "Let scales reach 0.99, not 0.707. Five of the thesis's own codes need this.",
        ),
        Parameter::integer(
            "stages",
            "Stages",
            1,
            5,
            "1",
            "Split the run over ever finer pictures of the shape, each starting from the last one's best.",
        ),
    ],
    space: Some(InSpace {
        parameters: &["maps", "fitness", "contractivity", "plan", "r", "pop", "gen", "xln", "mut", "sub", "wide"],
        start: start_in_3d,
    }),
    start,
};

fn start_in_3d(problem: &Problem3) -> Result<Box<dyn Encoder>, SettingsError> {
    Ok(Box::new(Ga::new(vec![Box::new(Solid::new(problem))], &problem.values, problem.seed, None)?))
}

fn start(problem: &Problem) -> Result<Box<dyn Encoder>, SettingsError> {
    Ok(Box::new(Ga::new(Flat::stages(problem), &problem.values, problem.seed, problem.population)?))
}
