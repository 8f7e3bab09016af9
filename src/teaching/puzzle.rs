//! Puzzles: a shape whose maps are to be found by hand, in the coordinates of whoever set it.

use serde::{Deserialize, Serialize};

use super::Place;
use crate::format::{Document, FormatError};
use crate::ifs::{Code, System, SystemError, presets, sides};
use crate::render::as_picture;
use crate::shape::Target;

/// The most maps that a puzzle's tools can place.
pub const MAX_PUZZLE_MAPS: usize = 64;
/// The most links that are read from one text.
pub const MAX_ANSWERS: usize = 5000;
/// A puzzle's shape is this many pixels long.
const SIDE: usize = 232;
/// It is solved when the attractor is within this many pixels of the shape, and the shape of the attractor.
const NEAR_ENOUGH: f64 = 7.0;

/// A shape to find the maps of.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Puzzle {
    /// The attractor's pixels.
    pub shape: Target,
    /// The coordinates that answers are given in.
    pub place: Place,
    /// The attractor's exact box in those coordinates, unless the puzzle is an earlier release's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bounds: Option<[f64; 4]>,
}

/// How well some maps draw a puzzle's shape.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Score {
    /// Intersection over union.
    pub iou: f64,
    /// In pixels. `None` if the attractor is far away.
    pub hausdorff: Option<f64>,
    /// The distance that would solve it.
    pub needed: f64,
    /// Whether it does.
    pub is_solved: bool,
}

/// Why a puzzle cannot be set, read or scored.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says it")]
pub enum PuzzleError {
    #[error("a puzzle's tools make only affine copies of the whole shape, and this code has {0}")]
    NotPlain(&'static str),
    #[error("a puzzle can have at most {MAX_PUZZLE_MAPS} maps, and this code has {0}")]
    TooManyMaps(usize),
    #[error("this attractor makes no puzzle, since it is a point or its own maps do not draw it steadily")]
    Unsolvable,
    #[error("this is not a puzzle's link; make one with Export in the page")]
    NotAPuzzle,
    #[error("the text has more answers than the limit of {MAX_ANSWERS}")]
    TooManyAnswers,
    #[error(transparent)]
    Format(#[from] FormatError),
    #[error(transparent)]
    System(#[from] SystemError),
}

/// The fields of a document's view that a puzzle uses.
#[derive(Default, Deserialize)]
#[serde(default)]
struct View {
    page: String,
    puzzle: Terms,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Terms {
    place: Place,
    bounds: Option<[f64; 4]>,
}

/// The attractor of a code that a puzzle's tools could have made.
fn buildable(system: &System) -> Result<System, PuzzleError> {
    match () {
        () if system.has_fixed_sets() => Err(PuzzleError::NotPlain("a fixed set")),
        () if system.warps().next().is_some() => Err(PuzzleError::NotPlain("formulas")),
        () if !system.is_plain() => {
            Err(PuzzleError::NotPlain("several attractors, a scene, or rules on which map may follow"))
        }
        () if system.maps().len() > MAX_PUZZLE_MAPS => Err(PuzzleError::TooManyMaps(system.maps().len())),
        () => Ok(system.clone().with_stage(None)),
    }
}

impl Puzzle {
    /// The puzzle that `code` solves. If it shows a stage, the shape is its limit.
    pub fn set(code: &Code) -> Result<Self, PuzzleError> {
        let system = buildable(&code.system)?;
        let (bounds, (shape, placed)) = (system.exact_bounds()?, as_picture(&system.clone().into(), Some(SIDE))?);
        let puzzle = Self { shape, place: Place::of(&placed), bounds: Some(sides(bounds)) };
        let is_fair = puzzle.shape.mask().count() > 1 && puzzle.score(&system).is_ok_and(|score| score.is_solved);
        if is_fair { Ok(puzzle) } else { Err(PuzzleError::Unsolvable) }
    }

    /// The puzzle at an address: one of the course's, such as `#puzzle/koch`, or one that a link holds.
    pub fn from_link(link: &str) -> Result<Self, PuzzleError> {
        let Some((_, id)) = link.trim().trim_end_matches('/').split_once("#puzzle/") else {
            return Self::from_document(Document::from_link(link)?);
        };
        Self::set(&presets::all().find(|preset| preset.id == id).ok_or(PuzzleError::NotAPuzzle)?.code())
    }

    /// The puzzle that a link or a file holds.
    pub fn from_document(document: Document) -> Result<Self, PuzzleError> {
        let view = document.view.and_then(|view| serde_json::from_str(&view).ok());
        match (document.shape, view) {
            (Some(shape), Some(View { page, puzzle: Terms { place, bounds } })) if page == "puzzle" => {
                Ok(Self { shape, place, bounds })
            }
            _ => Err(PuzzleError::NotAPuzzle),
        }
    }

    /// What tells it from other puzzles: the 64-bit FNV-1a hash of its pixels and its coordinates. Its wording plays no part.
    pub(super) fn id(&self) -> String {
        let (mask, place) = (self.shape.mask(), self.place.to_picture(&self.shape).coefficients());
        let numbers = place.into_iter().chain([mask.width() as f64]).flat_map(|number| (number + 0.0).to_le_bytes());
        let bytes = numbers.chain(mask.cells().iter().map(|&is_set| u8::from(is_set)));
        format!(
            "{:016x}",
            bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
        )
    }

    /// Some maps, taken to be in its coordinates.
    pub(super) fn placed(&self, system: System) -> Code {
        Code::from(system).placed(self.shape.placement().picture, self.place.to_picture(&self.shape))
    }

    /// How well some maps in its coordinates draw it.
    pub fn score(&self, system: &System) -> Result<Score, PuzzleError> {
        let figures = self.placed(buildable(system)?).measure(&self.shape)?;
        let is_solved = figures.hausdorff.is_some_and(|distance| distance <= NEAR_ENOUGH);
        Ok(Score { iou: figures.iou, hausdorff: figures.hausdorff, needed: NEAR_ENOUGH, is_solved })
    }
}
