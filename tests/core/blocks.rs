//! Whole photos as partitioned systems.

use ifs_playground::blocks::*;
use ifs_playground::encode::start_on_photo;
use ifs_playground::format::{Format, read_blocks, read_entries, write_blocks};
use ifs_playground::{Document, Search};
use proptest::prelude::*;

use crate::support::*;

/// Discs with sharp edges and a ripple, on a slope of colour.
fn scene([width, height]: [usize; 2]) -> Image {
    let pixel = |at: usize| {
        let (x, y) = ((at % width) as f64 / width as f64, (at / width) as f64 / height as f64);
        let discs =
            [(0.3, 0.35, 0.22, [220, 50, 40]), (0.7, 0.6, 0.27, [20, 90, 60]), (0.25, 0.8, 0.1, [250, 240, 200])];
        let disc = discs.into_iter().find(|&(u, v, radius, _)| (x - u).hypot(y - v) < radius);
        let [red, green, blue] = disc.map_or([(90.0 + 80.0 * y) as u8, (120.0 + 60.0 * x) as u8, 210], |own| own.3);
        [red, green + (7.0 + 7.0 * libm::sin(40.0 * x * y)) as u8, blue, 255]
    };
    Image::from_rgba([width, height], &(0..width * height).map(pixel).collect::<Vec<_>>()).unwrap()
}

fn finished(photo: &Image, bytes: usize, matching: Matching) -> BlockCode {
    let mut encoder = BlockEncoder::new(photo, photo.size().map(|side| side as u32), bytes, matching);
    let mut closest = 0.0;
    while encoder.progress() < 1.0 {
        encoder.step();
        let psnr = encoder.best().attractor().psnr(encoder.photo());
        assert!(
            encoder.best().bytes().len() <= bytes && psnr >= closest,
            "every code on the way fits, and is no worse"
        );
        closest = psnr;
    }
    encoder.best().clone()
}

fn sample() -> BlockCode {
    BlockCode::read(&Document::from_link(include_str!("../samples/blocks-3.link")).unwrap().blocks.unwrap()).unwrap()
}

fn drawn(decoder: &mut Decoder, part: Part, size: [usize; 2], invents: bool) -> Image {
    Image::from_rgba(size, &decoder.draw(part, size, invents)).unwrap()
}

#[test]
fn a_code_fills_its_bytes_and_more_bytes_come_closer() {
    let photo = scene([120, 100]);
    let closeness = [150, 400, 1000].map(|bytes| {
        let code = finished(&photo, bytes, Matching::Fast);
        assert!(code.bytes().len() * 100 >= bytes * 93, "{} of {bytes}", code.bytes().len());
        assert!(Document::from(code.bytes().clone()).to_link().len() <= bytes * 4 / 3 + 60);
        code.attractor().psnr(&photo)
    });
    assert!(closeness[0] > 21.0 && closeness.is_sorted_by(|less, more| less + 2.0 < *more), "{closeness:?}");
}

#[test]
fn the_fast_search_is_nearly_as_good_as_trying_everything() {
    let photo = scene([128, 64]);
    let [fast, plain] =
        [Matching::Fast, Matching::Exhaustive].map(|own| finished(&photo, 300, own).attractor().psnr(&photo));
    assert!(fast > plain - 0.5, "{fast} and {plain}");
}

#[test]
fn pictures_of_any_size_get_a_code_that_reads_back() {
    for size in [[1, 1], [3, 5], [9, 7], [70, 2], [5000, 1], [2, 900], [67, 131]] {
        let photo = scene(size);
        let code = finished(&photo, 200, Matching::Fast);
        assert_eq!((BlockCode::read(code.bytes()).as_ref(), code.size()), (Ok(&code), size));
        assert!((code.blocks().map(|block| block.place[2] * block.place[3]).sum::<f64>() - 1.0).abs() < 1e-9);
        let psnr = drawn(&mut Decoder::new(code), WHOLE, size, true).psnr(&photo);
        // A strip that is one block wide has one colour across it.
        assert!(psnr > if size.contains(&2) { 12.0 } else { 17.0 }, "{size:?}: {psnr}");
    }
}

#[test]
fn noise_fits_the_fewest_bytes_and_a_plain_colour_needs_hardly_any() {
    let noise: Vec<[u8; 4]> = (0..128 * 128_u32)
        .map(|at| (at.wrapping_mul(at).wrapping_mul(2_654_435_761) | 255 << 24).to_le_bytes())
        .collect();
    assert!(finished(&Image::from_rgba([128; 2], &noise).unwrap(), *BYTES.start(), Matching::Fast).bytes().len() > 20);
    // What is transparent is laid on white.
    let code = finished(&Image::from_rgba([100, 60], &[[0, 0, 255, 51]; 6000]).unwrap(), 1400, Matching::Fast);
    let is_right =
        |pixel: &[u8; 4]| pixel.iter().zip([204, 204, 255, 255]).all(|(own, wanted)| own.abs_diff(wanted) <= 1);
    assert!(code.bytes().len() < 40 && code.attractor().to_rgba().iter().all(is_right));
}

#[test]
fn decoding_reaches_the_same_picture_from_any_start() {
    let (code, black) = (sample(), Image::from_rgba([1, 1], &[[0, 0, 0, 255]]).unwrap());
    let attractor = code.attractor();
    assert!(code.collage(&attractor).psnr(&attractor) > 55.0);
    for start in [scene([50, 70]), black] {
        let growth = Growth::new(&code, &start);
        let closeness: Vec<f64> = growth.steps().iter().map(|step| attractor.psnr(step)).collect();
        assert!(
            closeness[0] < 15.0 && closeness[..5].is_sorted() && closeness[closeness.len() - 1] > 35.0,
            "{closeness:?}"
        );
        let frame = |index| Image::from_rgba(code.grid(), &growth.frame(index, code.grid())).unwrap();
        assert!(frame(0).psnr(&start) > 35.0 && frame(growth.times().len() - 1).psnr(&attractor) > 35.0);
    }
}

#[test]
fn a_zoom_adds_detail_and_is_the_same_picture() {
    let mut decoder = Decoder::new(sample());
    let (attractor, grid) = (decoder.code().attractor(), decoder.code().grid());
    assert!(attractor.psnr(&drawn(&mut decoder, WHOLE, grid.map(|side| 4 * side), true)) > 35.0);
    // The deepest zoom is worked out only where it is seen.
    let (part, size) = ([0.5, 0.25, 0.75, 0.5], grid.map(|side| side * decoder.deepest_zoom() / 4));
    let [invented, enlarged] = [true, false].map(|invents| drawn(&mut decoder, part, size, invents));
    let small = grid.map(|side| side / 4);
    assert!(invented.resized(small).psnr(&drawn(&mut decoder, part, small, false)) > 33.0);
    assert!(invented.psnr(&enlarged) < 33.0);
    let corner = decoder.draw([0.5, 0.25, 0.625, 0.375], size.map(|side| side / 2), true);
    assert_eq!(corner[..size[0] / 2], invented.to_rgba()[..size[0] / 2]);
}

#[test]
fn the_frozen_samples_draw_what_they_always_drew() {
    let file = read_entries(include_bytes!("../samples/blocks-3.json")).unwrap().remove(0).document.unwrap();
    assert_eq!(file, Document::from(sample().bytes().clone()));
    assert_eq!(file.to_json(), include_str!("../samples/blocks-3.json"));
    let mut reader =
        png::Decoder::new(std::io::Cursor::new(include_bytes!("../samples/blocks-3.png"))).read_info().unwrap();
    let mut frozen = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut frozen).unwrap();
    assert!(Decoder::new(sample()).draw(WHOLE, sample().size_within(96), true).as_flattened() == frozen);
    assert_fails(file.export(Format::Ifs), "whole photo");
}

#[test]
fn a_damaged_or_oversized_code_is_refused_by_its_cause() {
    let bytes = sample().bytes().to_vec();
    let read = |bytes: Vec<u8>| BlockCode::read(&BlockBytes::new(bytes)?);
    for length in (0..bytes.len() - 4).step_by(7) {
        assert_eq!(read(bytes[..length].into()), Err(BlocksError::Damaged), "{length}");
    }
    assert_eq!(read([&bytes[..], &[0; 4]].concat()), Err(BlocksError::Damaged));
    assert_fails(
        read([&bytes[..4], &[255, 252, 255, 252], &bytes[8..]].concat()),
        "65532 × 65532 pixels, and the limit",
    );
    assert_fails(read(vec![4; BYTES.end() + 1]), "limit of 24000 bytes");
    let text = write_blocks(sample().bytes());
    for at in (4..text.len() - 1).step_by(5) {
        let changed = format!("{}{}{}", &text[..at], if &text[at..=at] == "A" { "B" } else { "A" }, &text[at + 1..]);
        assert_fails(read_blocks(&changed), "damaged");
    }
    assert_fails(Document::from_json(r#"{"version": 3, "blocks": [1]}"#), "damaged");
}

#[test]
fn any_bytes_are_refused_or_drawn() {
    let grids = (1..20_u8, 1..20_u8).prop_map(|(x, y)| [0, 9, 0, 9, 0, 4 * x, 0, 4 * y, 0, 50]);
    let drawable = std::cell::Cell::new(0);
    for_all(400, (grids, prop::collection::vec(any::<u8>(), 0..60)), |(header, body)| {
        if let Some(code) = BlockCode::read_leniently(&BlockBytes::new([&header[..], &body].concat()).unwrap()) {
            assert_eq!(Decoder::new(code).draw(WHOLE, [90, 50], true).len(), 4500);
            drawable.set(drawable.get() + 1);
        }
    });
    assert!(drawable.get() > 5);
}

#[test]
fn a_field_called_blocks_is_still_ignored_beside_maps() {
    let code = r#"{"version": 3, "blocks": 7, "maps": [{"a": 0.5, "b": 0, "c": 0, "d": 0.5, "e": 0, "f": 0}]}"#;
    assert!(Document::from_json(code).is_ok_and(|document| document.code.is_some() && document.blocks.is_none()));
}

#[test]
fn the_method_takes_a_photo_and_its_size_is_checked() {
    let start =
        |method, bytes: &[(&str, &str)]| start_on_photo(&scene([8, 8]), [8, 8], &settings(method, bytes)).map(drop);
    assert_eq!(start("blocks", &[("bytes", "100")]), Ok(()));
    assert_fails(start("blocks", &[("bytes", "99")]), "from 100 to 24000");
    assert_fails(start("memetic", &[]), "encodes a shape");
    assert_fails(Search::new(&ring(9.0, 0.0), &settings("blocks", &[])), "whole photo");
}
