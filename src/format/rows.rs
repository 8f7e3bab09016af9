//! Maps with their probabilities, as files give them.

use super::weights::weigh;
use super::{Document, FormatError};
use crate::ifs::{Code, Map, System};

/// A map as a file gives it, with its probability if it has one.
pub(super) type Row = (Map, Option<f64>);

/// The document for another program's maps.
pub(super) fn document_of(rows: &[Row], name: Option<&str>) -> Result<Document, FormatError> {
    let (maps, weights): (_, Vec<_>) = rows.iter().copied().unzip();
    let mut notes = Vec::new();
    let mut code = Code::from(weigh(System::new(maps)?, &weights, &mut notes));
    code.name = name.map(str::to_owned);
    Ok(Document { notes, ..code.into() })
}
