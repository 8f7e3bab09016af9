//! The default method's quality on clean masks.

use std::path::Path;

use ifs_playground::Document;
use ifs_playground::render::{Painting, Request, Style, Viewport};
use image::{RgbaImage, imageops};

use crate::output::{mean, median, table};
use crate::runs::{Budget, Outcome, each, run, settings};
use crate::shapes::{self, Shape};

#[derive(Clone, Copy)]
enum Maps {
    Auto,
    Given,
    Fixed(usize),
}

type Results<'a> = Vec<(&'a Shape, Outcome)>;

fn encode<'a>(set: &'a [Shape], maps: Maps, seeds: u64, budget: Budget, stippled: bool) -> Results<'a> {
    let jobs: Vec<(&Shape, u64)> = set.iter().flat_map(|shape| (1..=seeds).map(move |seed| (shape, seed))).collect();
    each(&jobs, |&(shape, seed)| {
        let count = match maps {
            Maps::Auto => "auto".into(),
            Maps::Given => shape.true_maps().to_string(),
            Maps::Fixed(count) => count.to_string(),
        };
        let seen = if stippled { shape.stippled() } else { shape.target.clone() };
        (shape, run(&seen, &shape.target, &settings("memetic", seed, &format!("maps={count}")), budget))
    })
}

fn recovered(results: &Results) -> String {
    format!("{} of {}", results.iter().filter(|(_, outcome)| outcome.recovered).count(), results.len())
}

fn mean_match(results: &Results) -> f64 {
    mean(results.iter().map(|(_, outcome)| outcome.iou))
}

/// A row of the table. The codes are left in target/bench, for any other scorer to check.
fn row(set: &str, setting: &str, results: &Results) -> String {
    let folder = format!("target/bench/{set} {setting}").replace([',', ' '], "-");
    std::fs::create_dir_all(&folder).expect("target/ is writable");
    for (index, (shape, outcome)) in results.iter().enumerate() {
        std::fs::write(format!("{folder}/{}.{index}.json", shape.name), Document::from(outcome.code.clone()).to_json())
            .expect("target/ is writable");
    }
    let (worst, least) = results.iter().min_by(|a, b| a.1.iou.total_cmp(&b.1.iou)).expect("a set is not empty");
    let longer = results.iter().filter(|(shape, outcome)| outcome.code.system.maps().len() > shape.true_maps()).count();
    let exact = match (worst.truth.is_some(), setting.contains("auto")) {
        (false, _) => "–".into(),
        (true, false) => recovered(results),
        (true, true) => format!("{}, {longer} with extra maps", recovered(results)),
    };
    let seconds = median(results.iter().map(|(_, outcome)| outcome.seconds).collect());
    let text = format!(
        "{set} | {setting} | {exact} | {:.3} | {:.3} ({}) | {seconds:.1} s",
        mean_match(results),
        least.iou,
        worst.name
    );
    eprintln!("{text}");
    text
}

pub fn quality(folder: Option<&Path>) {
    let load = |name: &str| folder.map(|folder| shapes::in_folder(&folder.join(name))).filter(|set| !set.is_empty());
    let (thesis, generated, gallery) = (
        load("thesis").unwrap_or_else(|| shapes::thesis(Some(232))),
        shapes::generated(30, 2026),
        shapes::gallery(256),
    );
    let timed = |set, maps, seeds, seconds| encode(set, maps, seeds, Budget::Seconds(seconds), false);
    let (random, silhouettes) = (load("random"), load("silhouettes"));
    let mut rows = vec![
        row("thesis", "maps given, 10 s, seeds 1 to 3", &timed(&thesis, Maps::Given, 3, 10.0)),
        row("thesis", "maps auto, 5 s, seeds 1 to 5", &timed(&thesis, Maps::Auto, 5, 5.0)),
        row("thesis, stippled", "maps given, 10 s", &encode(&thesis, Maps::Given, 1, Budget::Seconds(10.0), true)),
    ];
    rows.extend(random.iter().map(|set| row("random", "maps given, 10 s", &timed(set, Maps::Given, 1, 10.0))));
    let (mut exact, likenesses) = (timed(&generated, Maps::Given, 1, 10.0), timed(&gallery, Maps::Fixed(16), 1, 5.0));
    rows.push(row("generated", "maps given, 10 s", &exact));
    for (set, (maps, seconds)) in silhouettes.iter().flat_map(|set| [(set, (16, 5.0)), (set, (32, 10.0))]) {
        rows.push(row("silhouettes", &format!("{maps} maps, {seconds} s"), &timed(set, Maps::Fixed(maps), 1, seconds)));
    }
    if let Some(set) = &silhouettes {
        let turned: Vec<Shape> = set.iter().map(Shape::turned).collect();
        let results = encode(&turned, Maps::Fixed(16), 1, Budget::Seconds(5.0), false);
        rows.push(row("silhouettes, turned", "16 maps, 5 s", &results));
    }
    rows.push(row("gallery", "16 maps, 5 s", &likenesses));
    table("benchmarks", "quality", "Set | Setting | Recovered | Mean IoU | Worst IoU | Median time", rows);
    exact.sort_by(|a, b| a.1.iou.total_cmp(&b.1.iou));
    sheet(exact.iter().take(5).chain(&likenesses));
}

/// Shapes beside their attractors, three pairs to a row.
fn sheet<'a>(pairs: impl Iterator<Item = &'a (&'a Shape, Outcome)>) {
    const SIDE: usize = 200;
    let mut sheet = RgbaImage::from_pixel(6 * SIDE as u32, 4 * SIDE as u32, [255; 4].into());
    for (index, (shape, Outcome { code, .. })) in pairs.enumerate() {
        let view = Viewport::fitting(Viewport::of_target(&shape.target, Some(code)).region(), SIDE, SIDE, 0.05);
        for (side, (style, shape)) in
            [(Style::Shape, Some(shape.target.clone())), (Style::Chaos { points: None }, None)].into_iter().enumerate()
        {
            let mut painting =
                Painting::new(Request { style, shape, ..Request::of_code(code.clone(), view) }).expect("an attractor");
            painting.advance(u64::MAX, u64::MAX);
            let picture =
                RgbaImage::from_raw(SIDE as u32, SIDE as u32, painting.raster().into_rgba()).expect("the right size");
            imageops::overlay(&mut sheet, &picture, ((index % 3 * 2 + side) * SIDE) as i64, (index / 3 * SIDE) as i64);
        }
    }
    sheet.save("docs/images/sheet.png").expect("docs/ is writable");
}
