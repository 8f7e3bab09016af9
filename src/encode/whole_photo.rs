//! The method that encodes a whole photo. It takes pixels and not a shape, so its work is done in `blocks`.

use crate::blocks::{BYTES, BlockEncoder, Image, Matching};
use crate::encode::{Abilities, Method, Parameter, Presentation, SettingsError};
use crate::settings::Settings;

pub const METHOD: Method = Method {
    id: "blocks",
    label: "Whole photo, in blocks",
    summary: "Cuts a whole photo into blocks, and makes each a shrunken, turned copy of a larger part of the photo.",
    objective: "squared error",
    abilities: Abilities { whole_picture: true, ..Abilities::NONE },
    presentation: Presentation { lines: None, ..Presentation::USUAL },
    parameters: &[Parameter::integer(
        "bytes",
        "Size in bytes",
        *BYTES.start() as u32,
        *BYTES.end() as u32,
        "1400",
        "The most that the code may take. The default fits a link of 2,000 characters.",
    )],
    space: None,
    start: |_| Err(SettingsError::Unsuitable("the method \"blocks\" encodes a whole photo, and not a shape".into())),
};

/// Starts the search that `settings` ask for on a photo of `size`, of which `pixels` may be a reduction.
pub fn start_on_photo(pixels: &Image, size: [u32; 2], settings: &Settings) -> Result<BlockEncoder, SettingsError> {
    let (method, values) = settings.check()?;
    if !method.abilities.whole_picture {
        return Err(SettingsError::Unsuitable(format!(
            "the method \"{}\" encodes a shape, and not a whole photo",
            method.id
        )));
    }
    Ok(BlockEncoder::new(pixels, size, values.number("bytes"), Matching::Fast))
}
