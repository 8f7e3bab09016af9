//! A stage as JSON.

use kurbo::Point;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::FormatError;
use super::map::raw;
use crate::ifs::{MAX_STAGE, MAX_START_CORNERS, Pen, Stage};

/// No corner or width is larger than this, so that the renderers' products cannot overflow.
const FARTHEST: f64 = 1e12;

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredStage {
    #[serde(skip_serializing_if = "Option::is_none")]
    number: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    smallest: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    start: Vec<[f64; 2]>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    filled: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pen: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    taper: Option<f64>,
}

pub(super) fn write(stage: &Stage) -> Option<Box<RawValue>> {
    let stored = StoredStage {
        number: stage.number,
        smallest: Some(stage.smallest).filter(|&smallest| smallest > 0.0),
        start: stage.start.iter().map(|corner| [corner.x, corner.y]).collect(),
        filled: stage.is_filled,
        pen: stage.pen.map(|pen| pen.width),
        taper: stage.pen.map(|pen| pen.taper).filter(|&taper| taper != 1.0),
    };
    raw(serde_json::to_string(&stored).ok()?)
}

/// Versions before 3 let anything stand in this field, so what is not an object of a stage's fields is passed over.
pub(super) fn read(text: &RawValue) -> Result<Option<Stage>, FormatError> {
    let stored = Some(text.get()).filter(|text| text.starts_with('{')).and_then(|text| serde_json::from_str(text).ok());
    let Some(StoredStage { number, smallest, start, filled, pen, taper }) = stored else { return Ok(None) };
    let is_share = |value: Option<f64>| value.is_none_or(|value| (0.0..=1.0).contains(&value));
    let cause = match () {
        () if number > Some(MAX_STAGE) => format!("its number must be at most {MAX_STAGE}"),
        () if start.len() == 1 || start.len() > MAX_START_CORNERS => {
            format!("its start must have 2 to {MAX_START_CORNERS} corners")
        }
        () if start.as_flattened().iter().any(|x| x.abs() > FARTHEST) => "its start is too far away".into(),
        () if pen.is_some_and(|width| !(0.0..=FARTHEST).contains(&width)) => "its pen's width is out of range".into(),
        () if !is_share(smallest) || !is_share(taper) => "\"smallest\" and \"taper\" must be from 0 to 1".into(),
        () => {
            return Ok(Some(Stage {
                number,
                smallest: smallest.unwrap_or(0.0),
                start: start.into_iter().map(|[x, y]| Point::new(x, y)).collect(),
                is_filled: filled,
                pen: pen.map(|width| Pen { width, taper: taper.unwrap_or(1.0) }),
            }));
        }
    };
    Err(FormatError::Json(format!("in \"stage\", {cause}")))
}
