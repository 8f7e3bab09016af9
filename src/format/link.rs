//! A document as the fragment of a link.
//!
//! The fragment is `ifs`, the version, `-`, and then in URL-safe Base64: the body's length in three
//! bytes, and the body. The body is the document's JSON as a zlib stream, which ends in a checksum.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::{deflate, inflate};

use super::document::NEWEST_VERSION;
use super::{Document, FormatError, MAX_FILE_BYTES};

const PREFIX: &str = "ifs";
const HEADER_BYTES: usize = 3;

/// A code of up to 32 maps gets this many characters, and a larger one more in proportion.
const CODE_BUDGET: usize = 1900;
/// Numbers with more significant digits than this were computed, not typed.
const TYPED_DIGITS: usize = 12;

impl Document {
    /// The fragment of a link to this document, without the `#`.
    ///
    /// Coefficients are exact, unless so many have full floating-point length that the link would
    /// be unwieldy. Those are then cut to nine or seven digits.
    pub fn to_link(&self) -> String {
        let fragment = |document: &Self, digits: Option<usize>| {
            let shorten = |number: &mut f64| {
                if round(*number, TYPED_DIGITS) != *number {
                    *number = digits.map_or(*number, |digits| round(*number, digits));
                }
            };
            pack(document.version(), document.compact(shorten, false).as_bytes())
        };
        // A map of space has twice the numbers.
        let maps = self
            .code
            .as_ref()
            .map(|code| code.system.count_maps())
            .or(self.code3.as_ref().map(|code| 2 * code.maps().len()));
        let digits = maps.and_then(|maps| {
            let alone = Self { code: self.code.clone(), code3: self.code3.clone(), ..Self::default() };
            let fits = |digits: &Option<usize>| fragment(&alone, *digits).len() <= CODE_BUDGET * maps.max(32) / 32;
            [None, Some(9)].into_iter().find(fits).unwrap_or(Some(7))
        });
        fragment(self, digits)
    }

    /// Whether `text` is meant as a link, be it whole or not.
    #[doc(hidden)]
    pub fn is_link(text: &str) -> bool {
        split(&unescape(text)).is_some()
    }

    /// Reads a link, or its fragment alone. Percent-encoding, line breaks, and whatever a chat
    /// program added after the link make no difference.
    pub fn from_link(link: &str) -> Result<Self, FormatError> {
        let link = unescape(link);
        let (version, rest) = split(&link).ok_or(FormatError::NotALink)?;
        if !(1..=NEWEST_VERSION).contains(&version) {
            return Err(FormatError::Newer(version));
        }
        let in_alphabet = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
        let text: Vec<u8> = rest.bytes().filter(|byte| !byte.is_ascii_whitespace()).take_while(in_alphabet).collect();
        let decode = |length: usize| URL_SAFE_NO_PAD.decode(text.get(..length)?).ok();
        let Some(&[high, middle, low]) = decode(4).as_deref() else { return Err(FormatError::Damaged) };
        let length = ((u32::from_be_bytes([0, high, middle, low]) as usize + HEADER_BYTES) * 4).div_ceil(3);
        if text.len() < length {
            return Err(FormatError::CutOff { missing: length - text.len(), length });
        }
        let bytes = decode(length).ok_or(FormatError::Damaged)?;
        let body = &bytes[HEADER_BYTES..];
        let json =
            inflate::decompress_to_vec_zlib_with_limit(body, MAX_FILE_BYTES).map_err(|error| match error.status {
                inflate::TINFLStatus::HasMoreOutput => FormatError::TooLarge("the link's content"),
                _ => FormatError::Damaged,
            })?;
        Self::parse(str::from_utf8(&json).map_err(|_| FormatError::Damaged)?)
    }
}

fn pack(version: u32, json: &[u8]) -> String {
    let body = deflate::compress_to_vec_zlib(json, 9);
    let bytes = [&(body.len() as u32).to_be_bytes()[1..], &body[..]].concat();
    format!("{PREFIX}{version}-{}", URL_SAFE_NO_PAD.encode(bytes))
}

/// The version, and all that follows it.
fn split(link: &str) -> Option<(u32, &str)> {
    let (address, fragment) = link.split_once('#').unwrap_or(("", link));
    let fragment = Some(fragment.trim_start()).filter(|_| !address.trim().contains('\n'))?;
    let (version, rest) = fragment.strip_prefix(PREFIX)?.split_once('-')?;
    Some((version.parse().ok()?, rest))
}

/// Undoes percent-encoding, even if it was applied more than once.
fn unescape(text: &str) -> String {
    let mut bytes: Vec<u8> = Vec::with_capacity(text.len());
    for byte in text.bytes() {
        bytes.push(byte);
        while let [.., b'%', high, low] = bytes[..]
            && let (Some(high), Some(low)) = (char::from(high).to_digit(16), char::from(low).to_digit(16))
        {
            bytes.truncate(bytes.len() - 3);
            bytes.push((high * 16 + low) as u8);
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn round(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}
