//! A photo's code as text: a zlib stream, for its checksum, in URL-safe Base64.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::{deflate, inflate};

use super::FormatError;
use crate::blocks::{BYTES, BlockBytes, BlocksError};

/// The text of the JSON field `blocks`.
pub fn write_blocks(code: &BlockBytes) -> String {
    // It is compressed already.
    URL_SAFE_NO_PAD.encode(deflate::compress_to_vec_zlib(code, 0))
}

/// Reads that text.
pub fn read_blocks(text: &str) -> Result<BlockBytes, FormatError> {
    let stream = URL_SAFE_NO_PAD.decode(text).map_err(|_| BlocksError::Damaged)?;
    let bytes =
        inflate::decompress_to_vec_zlib_with_limit(&stream, *BYTES.end() + 1).map_err(|error| match error.status {
            inflate::TINFLStatus::HasMoreOutput => BlocksError::TooLong,
            _ => BlocksError::Damaged,
        })?;
    Ok(BlockBytes::new(bytes)?)
}
