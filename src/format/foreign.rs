//! Other programs' formats that are not read, but are known well enough to be named.

use super::FormatError;
use crate::shape::space::is_model;

/// An error that names the text's format, if it is one of those.
pub(super) fn check(text: &str) -> Result<(), FormatError> {
    let has_line = |wanted: &dyn Fn(&str) -> bool| text.lines().any(|line| wanted(line.trim()));
    let message = match () {
        () if has_line(&|line| line.starts_with("$dim=") || line.starts_with("@@version")) => {
            "this is an IFStile file, which cannot be opened; export its maps from IFStile as a Fractint or flame file"
        }
        () if text.contains("<skeleton>") && text.contains("<function>") => {
            "this is a glito file, which cannot be opened; export it from glito as a Fractint file"
        }
        () if has_line(&|line| line.starts_with("startshape ") || line.starts_with("CF::")) => {
            "this is a Context Free design, which is a grammar of shapes and not a list of maps"
        }
        () if is_model(text.as_bytes()) => {
            "this is a 3D model or a table of points, and no code; encode it to find one"
        }
        () => return Ok(()),
    };
    Err(FormatError::Unsupported(message.into()))
}
