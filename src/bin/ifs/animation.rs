//! Choosing the frame of an animation to read.

use std::io::Cursor;

use anyhow::Result;
use ifs_playground::picture::Picture;
use image::codecs::{gif::GifDecoder, png::PngDecoder, webp::WebPDecoder};
use image::{AnimationDecoder, Frames, ImageDecoder, ImageFormat, ImageResult, Limits};

/// Frames are read until they add up to this many pixels, which takes a few seconds.
const MAX_PIXELS: u64 = 400_000_000;
/// Tiny frames still take time, so no more than this many are read.
const MAX_FRAMES: u64 = 5000;

/// The frames of a file that may be an animation, each as it is shown.
pub fn frames(bytes: &[u8], format: ImageFormat, limits: Limits) -> ImageResult<Option<Frames<'_>>> {
    let source = Cursor::new(bytes);
    Ok(match format {
        ImageFormat::Gif => {
            let mut decoder = GifDecoder::new(source)?;
            decoder.set_limits(limits)?;
            Some(decoder.into_frames())
        }
        ImageFormat::Png => {
            let decoder = PngDecoder::with_limits(source, limits)?;
            // The decoder cannot compose frames of 16 bits, so those are read as a still.
            let is_8_bit = decoder.color_type().bytes_per_pixel() == decoder.color_type().channel_count();
            if is_8_bit && decoder.is_apng()? { Some(decoder.apng()?.into_frames()) } else { None }
        }
        ImageFormat::WebP => {
            Some(WebPDecoder::new(source)?).filter(WebPDecoder::has_animation).map(WebPDecoder::into_frames)
        }
        _ => None,
    })
}

/// The fullest of some frames of `pixels` each, and a note if there was a choice. `None` if not one can be decoded.
pub fn fullest(mut frames: Frames, pixels: u64) -> Result<Option<(Picture, Option<String>)>> {
    let limit = (MAX_PIXELS / pixels).clamp(1, MAX_FRAMES);
    let (mut best, mut count): (Option<(f64, u64, Picture)>, _) = (None, 0);
    let unread = loop {
        let frame = match frames.next() {
            None => break "",
            Some(Err(_)) => break "; the rest is corrupt or cut off",
            Some(Ok(_)) if count == limit => break "; the rest is too long to read",
            Some(Ok(frame)) => frame.into_buffer(),
        };
        count += 1;
        let picture = Picture::from_rgba(frame.width(), frame.height(), &frame)?;
        let fullness = picture.fullness();
        if best.as_ref().is_none_or(|(most, ..)| fullness >= *most) {
            best = Some((fullness, count, picture));
        }
    };
    Ok(best.map(|(_, number, picture)| {
        let note = format!("this is an animation: took its fullest frame, {number} of {count}{unread}");
        (picture, (count > 1).then_some(note))
    }))
}
