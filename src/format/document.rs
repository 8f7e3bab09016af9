use super::FormatError;
use super::code::{suits_version_1, suits_version_2};
use crate::blocks::BlockBytes;
use crate::ifs::Code;
use crate::ifs::space::Code3;
use crate::settings::Settings;
use crate::shape::Target;
use crate::shape::space::Model;

/// Of JSON and of links alike.
pub const NEWEST_VERSION: u32 = 3;
/// The version that brought 3D codes, models and libraries.
pub const VERSION_OF_3D: u32 = 2;
/// The version that brought whole photos.
pub const VERSION_OF_PHOTOS: u32 = 3;

/// Everything that a file or a link holds. Each part is optional.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    /// The code.
    pub code: Option<Code>,
    /// The shape that it was, or is to be, found from.
    pub shape: Option<Target>,
    /// In place of those two, a 3D code and model.
    #[doc(hidden)]
    pub code3: Option<Code3>,
    #[doc(hidden)]
    pub model: Option<Model>,
    /// In place of all those, a whole photo's code.
    #[doc(hidden)]
    pub blocks: Option<BlockBytes>,
    /// The search's settings.
    pub settings: Option<Settings>,
    /// What the page was showing, as JSON. The core carries this without reading it.
    pub(crate) view: Option<String>,
    /// What was corrected while reading, for the user to see. It is never written.
    pub notes: Vec<String>,
}

impl Document {
    /// The oldest version of the format whose readers would draw it right.
    pub(crate) fn version(&self) -> u32 {
        let is_flat = self.code3.is_none() && self.model.is_none();
        let is_z_up =
            self.code3.as_ref().is_some_and(|own| own.is_z_up) || self.model.as_ref().is_some_and(|own| own.is_z_up);
        match self.code.as_ref() {
            _ if is_z_up => NEWEST_VERSION,
            _ if self.blocks.is_some() => VERSION_OF_PHOTOS,
            Some(code) if !suits_version_2(code) => NEWEST_VERSION,
            code if is_flat && code.is_none_or(|code| suits_version_1(&code.system)) => 1,
            _ => VERSION_OF_3D,
        }
    }

    /// The document with its code in other coordinates. The page's zoom and handles were in the old ones, so its view goes.
    #[doc(hidden)]
    pub fn with_moved_code(&self, code: Code) -> Self {
        Self { code: Some(code), view: None, ..self.clone() }
    }
}

impl From<Code> for Document {
    fn from(code: Code) -> Self {
        Self { code: Some(code), ..Self::default() }
    }
}

#[doc(hidden)]
impl From<Code3> for Document {
    fn from(code: Code3) -> Self {
        Self { code3: Some(code), ..Self::default() }
    }
}

#[doc(hidden)]
impl From<BlockBytes> for Document {
    fn from(blocks: BlockBytes) -> Self {
        Self { blocks: Some(blocks), ..Self::default() }
    }
}

/// One code of a file. An entry that cannot be read does not spoil the others.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Empty if the file names none.
    pub name: String,
    /// The entry, or why it cannot be used.
    pub document: Result<Document, FormatError>,
    /// What else it could mean, if nothing says which of its numbers is which.
    pub others: Vec<Reading>,
    /// If it was typed, the lines that it was read from and those that were passed over, in order.
    pub marks: Vec<Mark>,
}

/// What was made of one line of a typed code.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Mark {
    /// From 1.
    pub line: usize,
    /// The indices of the maps that were read from it. With none, it could be a map and was not read.
    pub maps: Vec<usize>,
}

impl Entry {
    /// An entry that can mean only one thing.
    pub fn new(name: String, document: Result<Document, FormatError>) -> Self {
        Self { name, document, others: Vec::new(), marks: Vec::new() }
    }
}

/// Another way to read a bare table.
#[derive(Clone, Debug, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Reading {
    /// Its columns, as `--columns` takes them. With none, it has a row for each coefficient.
    pub columns: Option<String>,
    /// The code that it then holds.
    pub code: Code,
}
