//! A document as the fragment of a link.
//!
//! The fragment is `ifs`, the version, `-`, and then in URL-safe Base64: the body's length in three
//! bytes, and the body. The body is the document's JSON as a zlib stream, which ends in a checksum.
//! In version 3 the JSON may be [packed](super::packing) first. A photo's link has no JSON: it has a mark, and the code's bytes.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::core::{CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params};
use miniz_oxide::inflate;

use super::document::{NEWEST_VERSION, VERSION_OF_PHOTOS};
use super::{Document, FormatError, MAX_FILE_BYTES, packing};
use crate::blocks::BlockBytes;
use crate::settings::Settings;

const PREFIX: &str = "ifs";
const HEADER_BYTES: usize = 3;

/// With a site's address before it, a fragment of this many characters stays under 2,000, which chat programs allow.
pub const LINK_BUDGET: usize = 1900;
/// Numbers are kept at full length while this many maps would fit the budget.
const MAPS_IN_BUDGET: usize = 32;
/// The version that brought packed links.
const VERSION_OF_PACKING: u32 = 3;
/// Starts the content of a photo's link. No text in UTF-8 has this byte.
const PHOTO: u8 = 0xff;
/// zlib's settings: its best compression, and its usual window.
const LEVEL_AND_WINDOW: [i32; 2] = [9, 15];
/// Numbers with more significant digits than this were computed, not typed.
const TYPED_DIGITS: usize = 12;

impl Document {
    /// The fragment of a link to this document, without the `#`.
    ///
    /// Coefficients are exact, unless so many have full floating-point length that the link would
    /// be unwieldy. Those are then cut to nine or seven digits.
    pub fn to_link(&self) -> String {
        if let Some(blocks) = &self.blocks {
            return encoded(VERSION_OF_PHOTOS, &[[&[PHOTO], &blocks[..]].concat()]);
        }
        let fragment = |document: &Self, digits: Option<usize>| {
            let shorten = |number: &mut f64| {
                if round(*number, TYPED_DIGITS) != *number {
                    *number = digits.map_or(*number, |digits| round(*number, digits));
                }
            };
            fragment_of(document.version(), &document.compact(shorten, false))
        };
        // A map of space has twice the numbers.
        let maps = self
            .code
            .as_ref()
            .map(|code| code.system.count_maps())
            .or(self.code3.as_ref().map(|code| 2 * code.maps().len()));
        let digits = maps.and_then(|maps| {
            let alone = Self { code: self.code.clone(), code3: self.code3.clone(), ..Self::default() };
            let budget = LINK_BUDGET * maps.max(MAPS_IN_BUDGET) / MAPS_IN_BUDGET;
            let fits = |digits: &Option<usize>| fragment(&alone, *digits).len() <= budget;
            [None, Some(9)].into_iter().find(fits).unwrap_or(Some(7))
        });
        fragment(self, digits)
    }

    /// The document without its shape, and without what its search started from, which means nothing then. With no code
    /// there would be nothing left, so then it stays whole.
    #[doc(hidden)]
    pub fn without_shape(&self) -> Self {
        if self.code.is_none() && self.code3.is_none() {
            return self.clone();
        }
        let plain = |settings| Settings { start: None, locked: Vec::new(), population: None, ..settings };
        Self { shape: None, model: None, settings: self.settings.clone().map(plain), ..self.clone() }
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
        // Earlier releases' links could end in a `_` or a `-`, which chat programs drop. The checksum tells which it was.
        Self::from_body(version, &text).or_else(|error| match error {
            FormatError::CutOff { missing: 1, .. } => {
                let mended = |last: &u8| Self::from_body(version, &[&text[..], &[*last]].concat()).ok();
                b"_-".iter().find_map(mended).ok_or(error)
            }
            _ => Err(error),
        })
    }

    /// Reads the Base64 that follows a link's version.
    fn from_body(version: u32, text: &[u8]) -> Result<Self, FormatError> {
        let decode = |length: usize| URL_SAFE_NO_PAD.decode(text.get(..length)?).ok();
        let Some(&[high, middle, low]) = decode(4).as_deref() else { return Err(FormatError::Damaged) };
        let length = ((u32::from_be_bytes([0, high, middle, low]) as usize + HEADER_BYTES) * 4).div_ceil(3);
        if text.len() < length {
            return Err(FormatError::CutOff { missing: length - text.len(), length });
        }
        let bytes = decode(length).ok_or(FormatError::Damaged)?;
        let body = &bytes[HEADER_BYTES..];
        let content =
            inflate::decompress_to_vec_zlib_with_limit(body, MAX_FILE_BYTES).map_err(|error| match error.status {
                inflate::TINFLStatus::HasMoreOutput => FormatError::TooLarge("the link's content"),
                _ => FormatError::Damaged,
            })?;
        if let Some(blocks) = content.strip_prefix(&[PHOTO]).filter(|_| version >= VERSION_OF_PHOTOS) {
            return Ok(BlockBytes::new(blocks.into())?.into());
        }
        let is_packed = version >= VERSION_OF_PACKING && content.contains(&packing::END);
        let json = if is_packed { packing::unpack(&content).ok_or(FormatError::Damaged)? } else { content };
        if json.len() > MAX_FILE_BYTES {
            return Err(FormatError::TooLarge("the link's content"));
        }
        Self::parse(str::from_utf8(&json).map_err(|_| FormatError::Damaged)?)
    }
}

/// Older releases cannot read a packed link, so it is written only where that makes a link fit the budget.
fn fragment_of(version: u32, json: &str) -> String {
    let plain = encoded(version, &[json]);
    let packed = (plain.len() > LINK_BUDGET).then(|| encoded(version.max(VERSION_OF_PACKING), &packing::pack(json)));
    packed.filter(|packed| packed.len() <= LINK_BUDGET).unwrap_or(plain)
}

/// The fragment for some bytes. Each block of them is compressed with codes of its own.
fn encoded(version: u32, blocks: &[impl AsRef<[u8]>]) -> String {
    let [level, window] = LEVEL_AND_WINDOW;
    let mut compressor = CompressorOxide::new(create_comp_flags_from_zip_params(level, window, 0));
    let mut body = Vec::new();
    for (index, block) in blocks.iter().enumerate() {
        let flush = if index + 1 == blocks.len() { TDEFLFlush::Finish } else { TDEFLFlush::Sync };
        compress_to_output(&mut compressor, block.as_ref(), flush, |bytes| {
            body.extend(bytes);
            true
        });
    }
    let text = URL_SAFE_NO_PAD.encode([&(body.len() as u32).to_be_bytes()[1..], &body[..]].concat());
    // Chat programs take a last `-` or `_` for punctuation. Readers ignore whatever follows the body.
    format!("{PREFIX}{version}-{text}{}", if text.ends_with(['-', '_']) { "0" } else { "" })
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
