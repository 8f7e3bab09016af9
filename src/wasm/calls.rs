//! The page's stateless calls, by name. `www/src/core/calls.ts` gives each one's types.

use kurbo::{Point, Rect};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::{Result, json, parse};
use crate::encode::trees::surprise;
use crate::encode::{METHODS, Report, fresh_seed};
use crate::format::{Format, MAX_FILE_BYTES, decode_text, read_entries};
use crate::ifs::formula::{self, Formula};
use crate::ifs::{Code, CodeFacts, Edit, Handle, Map, System, WarpKind, address, presets, sides};
use crate::render::{Viewport, as_target, box_counts, landscape, to_svg};
use crate::shape::{MAX_PIXELS, Mask, PictureReader, VECTOR_SIDE, farthest_pairs, iou};
use crate::{Document, Settings, Target};

/// Every call's arguments in one type, which keeps the wasm small.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Arguments {
    code: Option<Code>,
    others: Vec<Code>,
    shape: Option<Target>,
    settings: Settings,
    reports: Vec<Report>,
    format: Option<Format>,
    text: String,
    flag: bool,
    index: usize,
    amount: f64,
    map: [f64; 6],
    region: [f64; 4],
    handle: Option<Handle>,
    points: Vec<[f64; 2]>,
    sets: [Vec<usize>; 2],
}

#[wasm_bindgen(js_name = internalCall)]
pub fn call(name: &str, arguments: &str) -> Result<String> {
    let Arguments {
        code,
        others,
        shape,
        settings,
        reports,
        format,
        text,
        flag,
        index,
        amount,
        map,
        region,
        handle,
        points,
        sets,
    } = parse(arguments)?;
    let (map, region) = (Map::new(map), Rect::new(region[0], region[1], region[2], region[3]));
    let point = |at: usize| points.get(at).map_or(Point::ORIGIN, |&[x, y]| Point::new(x, y));
    let (given_code, given_shape) = (code.as_ref(), shape.as_ref());
    let (code, shape) = (given_code.ok_or("this needs a code"), given_shape.ok_or("this needs a shape"));
    let system = code.map(|code| &code.system);
    let as_code = |system: System| json(&Code::from(system));
    match name {
        "methods" => json(&METHODS),
        "presets" => json(&presets::all().map(|preset| (preset.id, preset.code())).collect::<Vec<_>>()),
        "limits" => json(&(MAX_PIXELS, VECTOR_SIDE, MAX_FILE_BYTES)),
        "checkSize" => json(&PictureReader::check_size(point(0).x as u32, point(0).y as u32)?),
        "freshSeed" => json(&fresh_seed()),
        "checkSettings" => json(&settings.check()?.0.id),
        "merge" => json(&Report::merge(&reports)),
        "placeShape" => {
            let grid = Viewport::of_target(shape?, given_code);
            json(&(grid.to_code().coefficients(), sides(grid.region())))
        }
        "measure" => json(&code?.measure(shape?)?),
        "asTarget" => json(&as_target(code?, (index > 0).then_some(index))?),
        "describe" => json(&CodeFacts::new(system?)),
        "isLink" => json(&Document::is_link(&text)),
        "readLink" => json(&Document::from_link(&text)?.to_compact_json()),
        "readStored" => json(&Document::parse(&text)?.to_compact_json()),
        "link" => json(&Document::parse(&text)?.to_link()),
        "boxCounts" => json(&box_counts(code?)?),
        "fitToShape" => as_code(system?.fitted_to(Viewport::of_target(shape?, None).region())?),
        "export" => json(&Document::parse(&text)?.export(format.ok_or("this needs a format")?)?),
        "svg" => json(&to_svg(code?, Viewport::fitting(region, point(0).x as usize, point(0).y as usize, 0.0))?),
        "number" => json(&formula::number(&text).map_err(|error| error.cause)?),
        "checkFormula" => {
            let kind = if flag { WarpKind::Polar(Point::ORIGIN) } else { WarpKind::Mixed };
            json(&Formula::parse(&text, kind.variables()).err().map(|error| (error.at, error.cause)))
        }
        "fromPolar" => json(&Map::from_scales_and_angles(map.coefficients()).coefficients()),
        "corners" => json(&map.corners(region).map(|corner| [corner.x, corner.y])),
        "drag" => {
            json(&map.dragged(region, handle.ok_or("this needs a handle")?, point(0).to_vec2(), flag).coefficients())
        }
        "through" => {
            json(&Map::through(region, [0, 1, 2].map(point), false).ok_or("the reference box is flat")?.coefficients())
        }
        "mirror" => json(&map.mirrored(region).coefficients()),
        "subdivide" => json(&code?.edited(Edit::Subdivide { map: index })?),
        "morph" => as_code(system?.morphed(&others.first().ok_or("this needs another code")?.system, amount)?),
        "surprise" => as_code(surprise::surprise(flag, amount as u64).ok_or("no attractor came of it")?),
        "breed" => {
            let parents: Vec<System> = others.into_iter().map(|code| code.system).collect();
            as_code(surprise::breed(&parents, amount as u64).ok_or("only codes with formulas can breed")?)
        }
        "orbit" => json(&address::orbit(system?, point(0), &sets[0]).iter().map(|at| [at.x, at.y]).collect::<Vec<_>>()),
        "addressesNear" => json(&address::near(system?, point(0), index, amount)),
        "piece" => json(
            &address::piece(system?, &sets[0])
                .map(|map| (map.coefficients(), map.fixed_point().map(|point| [point.x, point.y]))),
        ),
        "cycles" => json(&address::cycles(index as u32, amount as u32)),
        "shake" => as_code(system?.shaken(amount)?),
        "landscape" => json(&landscape(system?, shape?, Viewport::of_target(shape?, given_code), 0, region, index)),
        "compareSets" => {
            let [a, b] = sets.map(|cells| Mask::from_fn(index, index, |x, y| cells.contains(&(y * index + x))));
            json(&(farthest_pairs(&a, &b), iou(&a, &b)))
        }
        _ => Err(format!("there is no call named {name}").into()),
    }
}

/// A file's entries: each a name, then its document's JSON and notes, or else why it cannot be used.
#[wasm_bindgen(js_name = internalReadEntries)]
pub fn entries(bytes: &[u8]) -> Result<String> {
    let entry = |entry: crate::format::Entry| match entry.document {
        Ok(document) => (entry.name, Some(document.to_compact_json()), document.notes),
        Err(error) => (entry.name, None, vec![error.to_string()]),
    };
    json(&read_entries(bytes)?.into_iter().map(entry).collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = internalDecodeText)]
pub fn text(bytes: &[u8]) -> Result<String> {
    Ok(decode_text(bytes)?)
}
