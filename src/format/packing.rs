//! JSON with its short numbers and its colours as bytes, which makes the link to a long code about a third shorter.
//!
//! Each is replaced in the text by a marker. A number becomes a count of its last decimal place, in 16 bits, and a
//! colour three bytes. Nothing is replaced that would not be written again letter for letter.

use crate::ifs::{Rgb, from_hex, hex};

/// The marker of a number is 1 more than the index here of its number of decimal places.
const PLACES: [u32; 3] = [4, 2, 1];
const COLOUR: u8 = 4;
/// A number may echo an earlier one, as half of a similarity's do. These markers follow [`COLOUR`], and each says how
/// many numbers back that is, and its sign.
const ECHOES: [(usize, i16); 4] = [(1, 1), (1, -1), (3, 1), (3, -1)];
/// Ends the text. JSON has neither this byte nor a marker.
pub const END: u8 = 0;

/// The text with its markers, then the numbers' high bytes, and then their low bytes and the colours. Each of the three
/// compresses best by itself.
pub fn pack(json: &str) -> [Vec<u8>; 3] {
    let [mut text, mut high, mut low] = [const { Vec::new() }; 3];
    let (mut rest, mut numbers) = (json, Vec::new());
    while let Some(first) = rest.chars().next() {
        let digits = &rest[..rest.find(|own: char| !own.is_ascii_digit() && !"-.".contains(own)).unwrap_or(rest.len())];
        let length = if let Some((marker, count)) = as_count(digits) {
            if let Some(echo) =
                (COLOUR + 1..).take(ECHOES.len()).find(|&own| echoed(own, &numbers) == Some((marker, count)))
            {
                text.push(echo);
            } else {
                text.push(marker);
                high.push(count.to_be_bytes()[0]);
                low.push(count.to_be_bytes()[1]);
            }
            numbers.push((marker, count));
            digits.len()
        } else if let Some(colour) = rest.get(..7).and_then(as_colour) {
            text.push(COLOUR);
            low.extend(colour);
            7
        } else {
            let length = digits.len().max(first.len_utf8());
            text.extend(&rest.as_bytes()[..length]);
            length
        };
        rest = &rest[length..];
    }
    text.push(END);
    [text, high, low]
}

/// The JSON that was packed, unless the bytes do not add up.
pub fn unpack(bytes: &[u8]) -> Option<Vec<u8>> {
    let (text, rest) = bytes.split_at(bytes.iter().position(|&byte| byte == END)?);
    let (high, low) = rest[1..].split_at_checked(text.iter().filter(|&&byte| byte < COLOUR).count())?;
    let (mut high, mut low, mut json) = (high.iter().copied(), low.iter().copied(), Vec::new());
    let mut numbers = Vec::new();
    for &byte in text {
        if byte == COLOUR {
            json.extend(hex([low.next()?, low.next()?, low.next()?]).bytes());
        } else if byte <= COLOUR + ECHOES.len() as u8 {
            let (marker, count) = if byte < COLOUR {
                (byte, i16::from_be_bytes([high.next()?, low.next()?]))
            } else {
                echoed(byte, &numbers)?
            };
            json.extend(decimal(count, PLACES[usize::from(marker) - 1]).bytes());
            numbers.push((marker, count));
        } else {
            json.push(byte);
        }
    }
    low.next().is_none().then_some(json)
}

/// The number that an `echo` stands for after these, each as its marker and its count.
fn echoed(echo: u8, numbers: &[(u8, i16)]) -> Option<(u8, i16)> {
    let (back, sign) = ECHOES[usize::from(echo - COLOUR - 1)];
    let (marker, count) = numbers[numbers.len().checked_sub(back)?];
    Some((marker, count.checked_mul(sign)?))
}

fn as_count(digits: &str) -> Option<(u8, i16)> {
    let number: f64 = digits.parse().ok()?;
    let counts = PLACES.map(|places| ((number * f64::from(10_u16.pow(places))).round() as i16, places));
    let found = (1..).zip(counts).find(|&(_, (count, places))| decimal(count, places) == digits);
    found.map(|(marker, (count, _))| (marker, count))
}

/// A number as our JSON writes it, with at least one decimal place and no more than it needs.
fn decimal(count: i16, places: u32) -> String {
    let (size, unit, width) = (count.unsigned_abs(), 10_u16.pow(places), places as usize);
    let fraction = format!("{:0width$}", size % unit);
    format!("{}{}.{:0<1}", if count < 0 { "-" } else { "" }, size / unit, fraction.trim_end_matches('0'))
}

fn as_colour(text: &str) -> Option<Rgb> {
    from_hex(text).filter(|&colour| hex(colour) == text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_comes_back_letter_for_letter_is_packed() {
        let packed = r##"[0.5,-0.1234,0.0,-3.2768,327.67,-3000.1,"#00ff7f"]"##;
        let kept = r##"[7,-0.0,0.50,0.12345,40000.5,1e-7,"1.2.3","#00FF7F","é#é"]"##;
        assert_eq!(pack(packed)[0], b"[\x01,\x01,\x01,\x01,\x02,\x03,\"\x04\"]\0");
        assert_eq!(pack(kept).concat(), [kept.as_bytes(), &[END]].concat());
        for json in [packed, kept, ""] {
            assert_eq!(unpack(&pack(json).concat()).as_deref(), Some(json.as_bytes()));
        }
    }

    #[test]
    fn a_similarity_is_packed_as_two_numbers() {
        for json in ["[0.3,-0.1,0.1,0.3]", "[0.3,0.1,0.1,-0.3]"] {
            assert_eq!(pack(json)[1].len(), 2);
            assert_eq!(unpack(&pack(json).concat()).as_deref(), Some(json.as_bytes()));
        }
        assert_eq!(unpack(&[COLOUR + 1, END]), None);
    }

    #[test]
    fn missing_and_spare_bytes_are_refused() {
        let bytes = pack(r##"[0.5,"#00ff7f"]"##).concat();
        assert!((0..bytes.len()).all(|length| unpack(&bytes[..length]).is_none()));
        assert_eq!(unpack(&[&bytes[..], &[7]].concat()), None);
    }
}
