//! Naming shapes from a library of codes, in each of the three ways, and naming the presets.

use std::path::{Path, PathBuf};

use ifs_playground::ifs::presets;
use ifs_playground::recognise::{Entry, Known, Library, Match, Query};
use ifs_playground::render::{Viewport, attractor_mask};
use ifs_playground::{Code, Document, Map, Mask, System, Target};
use kurbo::Rect;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::command::{dark_pixels, encode_to_json, name, pictures};
use crate::output::{mean, table};
use crate::runs::each;

/// The shapes of a class, and the nearest among which the bull's-eye score looks for them.
const CLASS: usize = 20;
const BULLS_EYE: usize = 40;
/// The affine changes that each preset is seen under.
const CHANGES: usize = 5;

/// A picture's code. Encoding them all takes a while, so they are kept in the build's folder.
fn code_of(picture: &Path) -> Code {
    let kept = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("class-{}.json", name(picture)));
    let json = std::fs::read_to_string(&kept).unwrap_or_else(|_| {
        let (json, _) = encode_to_json(picture, "--maps 16 --seed 1 --generations 300");
        std::fs::write(&kept, &json).expect("the build's folder is writable");
        json
    });
    Document::from_json(&json).expect("our own JSON").code.expect("a code")
}

/// A turn and a change of size, about the origin. Half are mirrored too.
fn similarity(random: &mut Pcg32) -> Map {
    let (size, degrees) = (random.random_range(0.7..2.0), random.random_range(0.0..360.0));
    Map::from_scales_and_angles([size, if random.random() { size } else { -size }, degrees, degrees, 0.0, 0.0])
}

fn moved(mask: &Mask, change: Map) -> Target {
    let (back, side) = (change.inverse().expect("a similarity"), 3 * mask.width().max(mask.height()));
    let mask = Mask::from_fn(side, side, |x, y| {
        let (x, y) = back.image_of(x as f64 - side as f64 / 2.0, y as f64 - side as f64 / 2.0);
        let (x, y) = (x + mask.width() as f64 / 2.0, y + mask.height() as f64 / 2.0);
        x >= 0.0 && y >= 0.0 && mask.get(x as usize, y as usize)
    });
    Target::from_mask(&mask).expect("a shape")
}

fn entry(code: &Code, change: Map) -> Entry {
    let back = change.inverse().expect("a similarity");
    let maps = code.system.maps().iter().map(|&map| change.after(map).after(back)).collect();
    Entry::new(&System::new(maps).expect("a system").into()).expect("an attractor")
}

fn classes(folder: &Path) {
    let (paths, mut random) = (pictures(folder, ""), Pcg32::seed_from_u64(1));
    let (all, codes): (Vec<usize>, _) = ((0..paths.len()).collect(), each(&paths, |path| code_of(path)));
    let changes: Vec<Map> = all.iter().map(|_| similarity(&mut random)).collect();
    let queries = each(&all, |&at| Query::new(&moved(&dark_pixels(&paths[at]), changes[at])));
    let turned = each(&all, |&at| entry(&codes[at], changes[at]));
    let library_of = |members: &[usize]| Library(each(members, |&at| entry(&codes[at], Map::IDENTITY)));
    let whole = library_of(&all);
    let splits: [fn(&usize) -> bool; 3] = [|at| at % CLASS < CLASS / 2, |at| at % CLASS >= CLASS / 2, |at| at % 2 == 0];
    let splits = splits.map(|is_kept| all.iter().partition::<Vec<usize>, _>(|at| is_kept(at)));
    let libraries = splits.each_ref().map(|split| library_of(&split.0));
    let named = |way: &(dyn Fn(&Library, usize) -> Vec<Match> + Sync)| {
        let share = |(library, (kept, others)): (&Library, &(Vec<usize>, Vec<usize>))| {
            format!(
                "{:.1}%",
                100.0 * mean(each(others, |&at| f64::from(kept[way(library, at)[0].entry] / CLASS == at / CLASS)))
            )
        };
        libraries.iter().zip(&splits).map(share).collect::<Vec<_>>().join(" | ")
    };
    let bulls_eye = |way: &(dyn Fn(usize) -> Vec<Match> + Sync)| {
        let found = each(&all, |&at| way(at).iter().filter(|own| own.entry / CLASS == at / CLASS).count() as f64);
        format!("{:.1}%", 100.0 * mean(found) / CLASS as f64)
    };
    let rows = [
        format!(
            "By attractor | {} | {}",
            named(&|own, at| own.by_attractor(&queries[at], 1)),
            bulls_eye(&|at| whole.by_attractor_of(&whole.0[at], BULLS_EYE))
        ),
        format!("By collage | {} | –", named(&|own, at| own.by_collage(&queries[at], 1))),
        format!(
            "By maps | {} | {}",
            named(&|own, at| own.by_maps(&turned[at], 1)),
            bulls_eye(&|at| whole.by_maps(&whole.0[at], BULLS_EYE))
        ),
        format!("By maps, with no turn | {} | –", named(&|own, at| own.by_maps(&whole.0[at], 1))),
    ];
    table("recognition", "classes", "Way | First ten | Last ten | Every other | Bull's-eye", rows);
}

/// A preset, drawn 240 px long under a change that stretches it by up to 2.5.
fn changed(code: &Code, random: &mut Pcg32) -> Target {
    let change = similarity(random)
        .after(Map::new([random.random_range(1.0..2.5), 0.0, 0.0, 1.0, 0.0, 0.0]))
        .after(similarity(random));
    let draw = |region: Rect, side: usize| {
        let view = Viewport::fitting(region, side, side, 0.02);
        let mask =
            attractor_mask(code, Viewport { to_pixels: view.to_pixels.after(change), ..view }).expect("an attractor");
        (mask, view.to_code())
    };
    let Rect { x0, y0, x1, y1 } = code.system.bounds().expect("an attractor");
    let around = |points: &mut dyn Iterator<Item = kurbo::Point>| {
        points.map(|own| Rect::from_points(own, own)).reduce(|a, b| a.union(b)).expect("points")
    };
    let (rough, back) = draw(
        around(&mut [(x0, y0), (x0, y1), (x1, y0), (x1, y1)].into_iter().map(|own| change.apply(own.into()))),
        300,
    );
    let region = around(&mut rough.pixels().map(|(x, y)| back.apply((x as f64 + 0.5, y as f64 + 0.5).into())));
    Target::from_mask(&draw(region, 250).0).expect("a shape")
}

fn known(folder: &Path) {
    let (known, all): (_, Vec<_>) = (Known::default(), presets::all().collect());
    let names = each(&all, |preset| {
        let mut random = Pcg32::seed_from_u64(1);
        [(); CHANGES]
            .map(|()| known.name_shape(&changed(&preset.code(), &mut random)).map_or("nothing", |own| own.preset))
    });
    let pairs = || all.iter().zip(&names).flat_map(|(preset, names)| names.map(|name| (preset.id, name)));
    let mut others: Vec<String> =
        pairs().filter(|(id, name)| id != name).map(|(id, name)| format!("`{id}` as `{name}`")).collect();
    others.dedup();
    let named = pairs().filter(|(_, name)| *name != "nothing").count();
    let presets =
        format!("Each preset, under {CHANGES} affine changes | {named} of {} | {}", pairs().count(), others.join(", "));
    let strangers = ["random", "silhouettes"].map(|set| {
        let paths = pictures(&folder.join(set), "");
        let name_of = |path: &PathBuf| {
            let truth = std::fs::read_to_string(path.with_extension("json"))
                .ok()
                .and_then(|json| Document::from_json(&json).ok()?.code);
            let by_code = truth.and_then(|code| known.name_code(&code).ok()?);
            by_code
                .or_else(|| known.name_shape(&Target::from_mask(&dark_pixels(path)).ok()?))
                .map(|own| format!("{} as `{}`", name(path), own.preset))
        };
        let names: Vec<String> = each(&paths, name_of).into_iter().flatten().collect();
        format!("{set} | {} of {} | {}", names.len(), paths.len(), names.join(", "))
    });
    table("recognition", "known", "Shapes | Given a name | Named as another", [presets].into_iter().chain(strangers));
}

pub fn run(folder: &Path) {
    known(folder);
    classes(&folder.join("classes"));
}
