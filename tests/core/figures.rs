//! Telling the figure from what comes with it, and mending a wrong guess.

use ifs_playground::picture::{ExtractOptions, Ink, LeftOut, Picture};
use ifs_playground::shape::iou;
use ifs_playground::{Mask, ShapeError};
use proptest::prelude::*;

use crate::canvas::*;
use crate::support::*;

const PLOT: [usize; 4] = [50, 40, 320, 320];
const FIGURE: [usize; 4] = [70, 60, 280, 280];

fn page(ground: Colour) -> Canvas {
    Canvas::new(420, 400, ground)
}

fn fern_on(mut canvas: Canvas, colour: Colour) -> Canvas {
    canvas.draw(fern(FIGURE), colour);
    canvas
}

fn framed_plot() -> Canvas {
    let mut canvas = page(WHITE);
    canvas.outline(PLOT, BLACK);
    canvas.axes(PLOT, BLACK);
    canvas
}

/// Checks that the mask has nothing but the figure, and all but a thousandth of that.
#[track_caller]
fn assert_leaves_out(canvas: &Canvas, reasons: &[LeftOut]) {
    let found = canvas.read(|_| ()).unwrap();
    let mask = found.full_mask();
    assert_eq!(mask.pixels().find(|&(x, y)| !canvas.figure.get(x, y)), None, "left out {:?}", found.left_out);
    assert!(iou(&mask, &canvas.figure) > 0.999, "the match is {}", iou(&mask, &canvas.figure));
    assert!(reasons.iter().all(|reason| found.left_out.contains(reason)), "left out {:?}", found.left_out);
}

#[track_caller]
fn assert_stays_whole(canvas: &Canvas) {
    let found = canvas.read(|_| ()).unwrap();
    assert_eq!(found.left_out, []);
    assert!(found.full_mask() == canvas.figure);
}

#[test]
fn axes_ticks_and_numbers_are_left_out() {
    for colour in [GREEN, BLACK] {
        let mut open = page(WHITE);
        open.axes(PLOT, BLACK);
        for plot in [open, framed_plot()] {
            assert_leaves_out(&fern_on(plot, colour), &[LeftOut::Axes, LeftOut::Text]);
        }
    }
}

#[test]
fn a_stem_on_a_grid_line_is_kept() {
    for colour in [GREEN, BLACK] {
        let mut canvas = page(WHITE);
        canvas.grid(PLOT, [225; 3]);
        canvas.axes(PLOT, BLACK);
        let canvas = fern_on(canvas, colour);
        let mask = canvas.read(|_| ()).unwrap().full_mask();
        // The grid's middle line runs down the stem, and only scraps of it between dots may stay.
        assert!((300..340).all(|y| mask.get(210, y) || !canvas.figure.get(210, y)));
        assert!((0..100).chain(345..400).all(|y| !mask.get(210, y)));
        assert!(iou(&mask, &canvas.figure) > 0.98);
    }
}

#[test]
fn pale_dots_are_kept_beside_black_axes() {
    assert_leaves_out(&fern_on(framed_plot(), [225, 240, 225]), &[LeftOut::Axes]);
}

#[test]
fn a_title_is_left_out_even_in_the_figures_colour() {
    for (ground, title, figure) in [(WHITE, BLACK, GREEN), (WHITE, BLACK, BLACK), (BLACK, WHITE, WHITE)] {
        let mut canvas = fern_on(page(ground), figure);
        canvas.write("Fractal fern", [140, 20], 2, title);
        assert_leaves_out(&canvas, &[LeftOut::Text]);
    }
}

#[test]
fn a_legend_is_left_out_with_its_sample() {
    for boxed in [true, false] {
        let mut canvas = fern_on(framed_plot(), GREEN);
        canvas.write("Fractal", [102, 56], 2, BLACK);
        oval([72, 59, 8, 8]).for_each(|(x, y)| canvas.tint(x, y, GREEN, 1.0));
        if boxed {
            canvas.outline([60, 48, 134, 30], [200; 3]);
        }
        assert_leaves_out(&canvas, &[LeftOut::Legend]);
    }
}

#[test]
fn a_colour_bar_is_left_out() {
    let mut canvas = fern_on(framed_plot(), GREEN);
    (0..250).for_each(|y| canvas.fill([390, 70 + y, 14, 1], [y as u8, 128, 250 - y as u8]));
    assert_leaves_out(&canvas, &[LeftOut::ColourBar]);
}

#[test]
fn a_watermark_across_the_figure_is_left_out() {
    let mut canvas = fern_on(page(WHITE), GREEN);
    for (x, y) in lettering("Fractal", [20, 230], 9) {
        canvas.tint(x, y - x / 4, [128; 3], 0.3);
    }
    assert_leaves_out(&canvas, &[LeftOut::Watermark]);
}

#[test]
fn a_hairline_frame_does_not_make_the_ground_the_shape() {
    for (ground, ink) in [(BLACK, WHITE), (WHITE, BLACK)] {
        for frame in [[0, 0, 420, 400], [10, 10, 400, 380]] {
            let mut canvas = fern_on(page(ground), ink);
            canvas.outline(frame, ink);
            assert_leaves_out(&canvas, &[]);
        }
    }
}

#[test]
fn a_margin_is_left_out() {
    let mut canvas = page([40; 3]);
    canvas.fill([15, 15, 390, 370], WHITE);
    assert_leaves_out(&fern_on(canvas, GREEN), &[LeftOut::Margin]);
}

#[test]
fn a_panel_is_the_ground_and_not_the_shape() {
    for (panel, ink) in [(BLACK, [0, 255, 0]), ([232; 3], BLACK)] {
        let mut canvas = framed_plot();
        canvas.fill(PLOT, panel);
        assert_leaves_out(&fern_on(canvas, ink), &[LeftOut::Surroundings]);
    }
}

#[test]
fn a_windows_chrome_is_left_out() {
    let mut canvas = page([70, 110, 140]);
    canvas.fill([10, 8, 400, 384], [225; 3]);
    canvas.write("Fractal 1", [40, 15], 2, BLACK);
    (0..3).for_each(|button| canvas.outline([340 + 22 * button, 16, 12, 12], BLACK));
    canvas.fill([12, 38, 396, 330], WHITE);
    canvas.write("340 ' 120", [20, 376], 1, BLACK);
    assert_leaves_out(&fern_on(canvas, GREEN), &[LeftOut::Surroundings]);
}

#[test]
fn a_soft_shadow_is_left_out() {
    let mut canvas = page([230, 225, 215]);
    for (x, y) in pixels_of([0, 0, 420, 400]) {
        let depth = (115.0 - (x as f64 - 225.0).hypot(y as f64 - 225.0)) / 20.0;
        canvas.tint(x, y, BLACK, 0.45 * depth.clamp(0.0, 1.0));
    }
    canvas.draw(oval([100, 100, 200, 200]), [90, 150, 60]);
    assert_leaves_out(&canvas, &[LeftOut::Shadow]);
}

#[test]
fn the_pale_parts_of_a_logo_are_kept() {
    let mut canvas = page(WHITE);
    for (at, colour) in [[20, 30, 90], [250, 235, 120], [190, 225, 250], [215; 3]].into_iter().enumerate() {
        canvas.draw(oval([60 + at % 2 * 150, 50 + at / 2 * 150, 140, 140]), colour);
    }
    assert_stays_whole(&canvas);
}

#[test]
fn dust_and_straight_lines_that_are_the_shape_stay_whole() {
    for id in ["cantor-dust", "cantor", "vicsek", "carpet", "sierpinski", "barnsley-fern"] {
        let mut canvas = page(WHITE);
        canvas.draw(preset(id).draw(300).unwrap().pixels().map(|(x, y)| (x + 50, y + 50)), BLACK);
        assert_stays_whole(&canvas);
    }
}

#[test]
fn nested_squares_are_not_frames() {
    let mut canvas = page(WHITE);
    let ring = |&(x, y): &(usize, usize)| x.abs_diff(210).max(y.abs_diff(200));
    canvas.draw(pixels_of([0, 0, 420, 400]).filter(|at| ring(at) < 180 && ring(at) % 6 == 0), BLACK);
    assert_stays_whole(&canvas);
}

#[test]
fn words_and_the_dot_of_an_i_stay_whole() {
    for (text, size) in [("i", 40), ("finite", 10), ("Fractal iteration", 3)] {
        let mut canvas = page(WHITE);
        canvas.draw(lettering(text, [30, 60], size), BLACK);
        assert_stays_whole(&canvas);
    }
}

const LEAVES: [[usize; 4]; 2] = [[60, 40, 120, 320], [260, 120, 80, 200]];

fn leaves(which: &[[usize; 4]]) -> Canvas {
    let mut canvas = page(WHITE);
    canvas.draw(which.iter().flat_map(|&leaf| oval(leaf)), GREEN);
    canvas
}

#[test]
fn two_leaves_stay_whole() {
    assert_stays_whole(&leaves(&LEAVES));
}

#[test]
fn a_crop_chooses_the_figure() {
    let read = |crop: [f64; 4]| leaves(&LEAVES).read(|options| options.crop = Some(crop));
    let found = read([220.0, 50.0, 200.0, 350.0]).unwrap();
    assert!(found.full_mask() == leaves(&LEAVES[1..]).figure);
    assert_eq!(found.left_out, [LeftOut::Cropped]);
    assert!(found.left_out_pixels(420)[200 * 420 + 120] == 255 && found.left_out_size(420) == [420, 400]);
    assert_eq!(read([0.0, 0.0, 30.0, 30.0]).err(), Some(ShapeError::BlankCrop));
    assert_eq!(read([400.0, 0.0, 30.0, 30.0]).err(), Some(ShapeError::BadCrop(420, 400)));
}

fn tapped(canvas: &Canvas, taps: &[[f64; 3]]) -> Mask {
    canvas.read(|options| options.taps = taps.to_vec()).unwrap().full_mask()
}

#[test]
fn a_tap_drops_a_piece_and_a_second_brings_it_back() {
    let (canvas, tap) = (leaves(&LEAVES), [345.0, 220.0, 10.0]);
    assert!(tapped(&canvas, &[tap]) == leaves(&LEAVES[..1]).figure);
    assert!(tapped(&canvas, &[tap, tap]) == canvas.figure);
    assert!(tapped(&canvas, &[[400.0, 20.0, 10.0]]) == canvas.figure);
}

#[test]
fn a_tap_keeps_what_was_left_out() {
    let mut canvas = fern_on(page(WHITE), GREEN);
    let without = canvas.figure.clone();
    canvas.draw(lettering("Fractal", [140, 20], 2), BLACK);
    assert!(iou(&tapped(&canvas, &[]), &without) > 0.999);
    assert!(iou(&tapped(&canvas, &[[180.0, 27.0, 8.0]]), &canvas.figure) > 0.999);
}

#[test]
fn with_despeckling_off_nothing_is_left_out() {
    let found = fern_on(framed_plot(), GREEN).read(|options| options.despeckle = Some(false)).unwrap();
    assert!(found.left_out.is_empty() && found.full_mask().get(PLOT[0], PLOT[1]));
}

#[test]
fn a_frame_is_as_full_as_its_figure_is_large() {
    let fullness = |side: usize| {
        let is_inked = |(x, y): (usize, usize)| x.abs_diff(50) + y.abs_diff(50) < side;
        let rgba: Vec<u8> =
            pixels_of([0, 0, 100, 100]).flat_map(|at| [255 * u8::from(!is_inked(at)), 200, 200, 255]).collect();
        Picture::from_rgba(100, 100, &rgba).unwrap().fullness()
    };
    assert!(fullness(0) == 0.0 && [0, 10, 40, 60].map(fullness).is_sorted_by(|a, b| a < b));
}

#[test]
fn a_large_picture_is_reduced_alike_with_and_without_transparency() {
    let (width, height) = (1701, 1501);
    let mask = |ground: [u8; 4]| {
        let is_inked = |(x, y): (usize, usize)| (200..1400).contains(&x) && (300..1000).contains(&y);
        let pixels =
            pixels_of([0, 0, width, height]).flat_map(|at| if is_inked(at) { [0, 0, 90, 255] } else { ground });
        let picture = Picture::from_rgba(width as u32, height as u32, &pixels.collect::<Vec<_>>()).unwrap();
        Ink::new(picture).unwrap().extract(ExtractOptions::default()).unwrap().full_mask()
    };
    assert!(mask([255; 4]) == mask([0; 4]) && mask([255; 4]).count() == 1200 * 700);
}

/// Slivers, icons and pages, of any of the things that the other tests draw, anywhere.
fn odd_canvases() -> impl Strategy<Value = Canvas> {
    let side = || prop_oneof![1..5_usize, 20..60_usize, 48..160_usize, 48..160_usize];
    let colour = || prop_oneof![Just(BLACK), Just(WHITE), Just(GREEN), Just([230; 3]), any::<Colour>()];
    let place = || prop_oneof![Just(0.0), Just(1.0), 0.0..1.0_f64, 0.0..0.2_f64];
    let marks = prop::collection::vec((0..7, [place(), place(), place(), place()], colour()), 0..8);
    (side(), side(), colour(), marks).prop_map(|(width, height, ground, marks)| {
        let mut canvas = Canvas::new(width, height, ground);
        for (kind, [left, top, right, bottom], colour) in marks {
            let [x, y] = [left * width as f64, top * height as f64].map(|place| place as usize);
            let size = [(1.0 - right) * (width - x) as f64, (1.0 - bottom) * (height - y) as f64];
            let area = [x, y, (size[0] as usize).max(1), (size[1] as usize).max(1)];
            match kind {
                0 => canvas.fill(area, colour),
                1 => canvas.outline(area, colour),
                2 => canvas.grid(area, colour),
                3 => canvas.axes([x.max(13), y.max(3), area[2], area[3]], colour),
                4 => canvas.write("Fractal fern", [x, y], 1 + area[3] / 60, colour),
                5 => canvas.draw(oval(area), colour),
                _ => canvas.draw(fern(area), colour),
            }
        }
        canvas
    })
}

#[test]
fn no_odd_picture_crop_or_tap_panics() {
    let wild = || prop::sample::select(vec![f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e300, -1.0, 0.0]);
    let length = || prop_oneof![6 => 0.0..60.0, 2 => 0.0..3.0, 1 => wild()];
    let crop = prop::option::weighted(0.3, [length(), length(), length(), length()]);
    let taps = prop::collection::vec([length(), length(), length()], 0..4);
    let rest = (prop::option::weighted(0.2, prop_oneof![0.0..1.0, wild()]), any::<bool>(), any::<Option<bool>>());
    for_all(1000, (odd_canvases(), crop, taps, rest), |(canvas, crop, taps, rest)| {
        let found = canvas.read(|options| {
            (options.crop, options.taps) = (crop, taps);
            (options.threshold, options.invert, options.despeckle) = rest;
        });
        if let Ok(found) = found {
            assert!(found.full_mask().count() > 0 && found.target().mask().count() > 0);
            assert_eq!(found.left_out_pixels(16).len(), found.left_out_size(16).iter().product::<usize>());
        }
    });
}
