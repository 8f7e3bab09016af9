//! Errors as the page gets them.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::JsValue;

use crate::ifs::EditError;
use crate::ifs::formula::FormulaError;
use crate::shape::space::ModelError;
use crate::teaching::PuzzleError;
use crate::{FormatError, SettingsError, ShapeError, SystemError};

/// What kind of thing went wrong. It is the thrown `Error`'s `name`, which survives the trip from a worker.
#[derive(Debug, Serialize, Tsify)]
pub enum FailureKind {
    /// A file holds nothing that looks like a code.
    NotACode,
    /// A picture, or the part of it that was chosen, shows nothing.
    NoShape,
    /// A formula cannot be read. The error's `at` counts the characters before the place.
    BadFormula,
    BadFile,
    BadPicture,
    BadCode,
    BadSettings,
    /// The page asked for something that makes no sense.
    BadRequest,
}

pub struct Failure(js_sys::Error);

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(kind: FailureKind, message: impl ToString) -> Self {
        let error = js_sys::Error::new(&message.to_string());
        error.set_name(&format!("{kind:?}"));
        Self(error)
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        failure.0.into()
    }
}

impl From<FormatError> for Failure {
    fn from(error: FormatError) -> Self {
        let is_opaque = matches!(error, FormatError::NotText | FormatError::NotACode);
        Self::new(if is_opaque { FailureKind::NotACode } else { FailureKind::BadFile }, error)
    }
}

impl From<ShapeError> for Failure {
    fn from(error: ShapeError) -> Self {
        let is_empty = matches!(error, ShapeError::Blank | ShapeError::BlankCrop | ShapeError::NothingLeft);
        Self::new(if is_empty { FailureKind::NoShape } else { FailureKind::BadPicture }, error)
    }
}

impl From<ModelError> for Failure {
    fn from(error: ModelError) -> Self {
        Self::new(FailureKind::BadFile, error)
    }
}

impl From<EditError> for Failure {
    fn from(error: EditError) -> Self {
        let EditError::Formula(FormulaError { at, cause }) = error else {
            return Self::new(FailureKind::BadCode, error);
        };
        let failure = Self::new(FailureKind::BadFormula, cause);
        let _ = js_sys::Reflect::set(&failure.0, &"at".into(), &at.into());
        failure
    }
}

impl From<SystemError> for Failure {
    fn from(error: SystemError) -> Self {
        Self::new(FailureKind::BadCode, error)
    }
}

impl From<PuzzleError> for Failure {
    fn from(error: PuzzleError) -> Self {
        Self::new(FailureKind::BadCode, error)
    }
}

impl From<SettingsError> for Failure {
    fn from(error: SettingsError) -> Self {
        Self::new(FailureKind::BadSettings, error)
    }
}

impl From<&str> for Failure {
    fn from(message: &str) -> Self {
        Self::new(FailureKind::BadRequest, message)
    }
}
