//! The command line, run as a user would run it.

use std::path::Path;
use std::process::{Command, Output, Stdio};

use ifs_playground::Document;
use image::{GrayImage, ImageFormat, Luma};
use tempfile::TempDir;

fn command(folder: &TempDir, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ifs"));
    command.current_dir(folder).args(line.split(' '));
    command
}

#[track_caller]
fn run(folder: &TempDir, line: &str) -> String {
    let Output { status, stdout, stderr } = command(folder, line).output().unwrap();
    assert!(status.success(), "{}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

/// What a command that succeeds writes to standard error.
#[track_caller]
fn notes(folder: &TempDir, line: &str) -> String {
    let Output { status, stderr, .. } = command(folder, line).output().unwrap();
    let notes = String::from_utf8(stderr).unwrap();
    assert!(status.success(), "{notes}");
    notes
}

#[track_caller]
fn assert_refused(folder: &TempDir, line: &str, wanted: &str) {
    let Output { status, stdout, stderr } = command(folder, line).output().unwrap();
    let message = String::from_utf8_lossy(&stderr);
    assert!(!status.success() && stdout.is_empty() && message.contains(wanted), "{line}: {message}");
}

fn folder_with(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    folder
}

fn picture(folder: &TempDir, name: &str) -> GrayImage {
    image::open(folder.path().join(name)).unwrap().into_luma8()
}

fn agreement(a: &GrayImage, b: &GrayImage) -> f64 {
    let count = |both: bool| {
        a.pixels()
            .zip(b.pixels())
            .filter(|(a, b)| if both { a[0] < 128 && b[0] < 128 } else { a[0] < 128 || b[0] < 128 })
            .count()
    };
    assert_eq!(a.dimensions(), b.dimensions());
    count(true) as f64 / count(false) as f64
}

fn blank(width: u32, height: u32) -> GrayImage {
    GrayImage::from_pixel(width, height, Luma([255]))
}

/// An L, 50 wide and 100 high.
fn letter() -> GrayImage {
    GrayImage::from_fn(50, 100, |x, y| {
        Luma([if (8..44).contains(&x) && (8..92).contains(&y) && (x < 20 || y > 78) { 0 } else { 255 }])
    })
}

fn encoded(image: &GrayImage, format: ImageFormat) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image::DynamicImage::from(image.clone()).to_rgb8().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// A JPEG whose pixels are turned, with the tag that turns them back.
fn lying_on_its_side(image: &GrayImage) -> Vec<u8> {
    let jpeg = encoded(&image::imageops::rotate270(image), ImageFormat::Jpeg);
    let exif = b"\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    [&jpeg[..2], exif, &jpeg[2..]].concat()
}

#[test]
fn a_picture_is_encoded_and_drawn_back_in_its_own_frame() {
    let folder = folder_with(&[]);
    run(&folder, "render preset:rand3 --mask --size 160 -o shape.png");
    let json = run(&folder, "encode shape.png --seed 1 --threads 2 --generations 1500");
    assert_eq!(run(&folder, "encode shape.png --seed 1 --threads 2 --generations 1500 -o code.json"), "");
    assert_eq!(std::fs::read_to_string(folder.path().join("code.json")).unwrap(), json);
    let link = run(&folder, "convert code.json --to link");
    assert_eq!(run(&folder, &format!("convert {} --to json", link.trim())), json);
    run(&folder, &format!("render {}. --mask -o back.png", link.trim()));
    assert!(agreement(&picture(&folder, "shape.png"), &picture(&folder, "back.png")) > 0.85);
    assert!(run(&folder, "info code.json").contains("maps: 3\ncontractivity: 0.5"));
}

#[test]
fn a_stroke_drops_what_it_covers_and_must_be_pairs_of_numbers() {
    let bars =
        GrayImage::from_fn(90, 60, |x, y| Luma([if (10..50).contains(&y) && x % 45 / 15 == 1 { 0 } else { 255 }]));
    let folder = folder_with(&[("bars.png", &encoded(&bars, ImageFormat::Png))]);
    run(&folder, "mask bars.png --drop 20,0,20,59 -o mask.png");
    let mask = picture(&folder, "mask.png");
    assert_eq!([20, 65].map(|x| mask.get_pixel(x, 30)[0]), [255, 0]);
    assert_refused(&folder, "mask bars.png --keep 1,2,3 -o mask.png", "pairs of whole numbers");
}

#[test]
fn every_kind_of_picture_is_read_whatever_its_name() {
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Gif, ImageFormat::WebP, ImageFormat::Bmp] {
        let folder = folder_with(&[("in.dat", &encoded(&letter(), format))]);
        run(&folder, "mask in.dat -o out.png");
        assert!(agreement(&picture(&folder, "out.png"), &letter()) > 0.98, "{format:?}");
    }
    let folder = folder_with(&[(
        "in.svg",
        br#"<svg xmlns="http://www.w3.org/2000/svg" width="8" height="4"><circle cx="2" cy="2" r="2"/></svg>"#,
    )]);
    run(&folder, "mask in.svg -o out.png");
    let disc = GrayImage::from_fn(512, 256, |x, y| {
        Luma([if (f64::from(x) - 127.5).hypot(f64::from(y) - 127.5) < 128.0 { 0 } else { 255 }])
    });
    assert!(agreement(&picture(&folder, "out.png"), &disc) > 0.99);
}

#[test]
fn a_photo_is_turned_upright() {
    let folder = folder_with(&[("in.jpg", &lying_on_its_side(&letter()))]);
    run(&folder, "mask in.jpg -o out.png");
    assert!(agreement(&picture(&folder, "out.png"), &letter()) > 0.98);
}

#[test]
fn a_crop_chooses_the_figure_in_the_upright_picture() {
    let (mut both, mut right) = (blank(100, 100), blank(100, 100));
    [0, 50].into_iter().for_each(|x| image::imageops::replace(&mut both, &letter(), x, 0));
    image::imageops::replace(&mut right, &letter(), 50, 0);
    let folder = folder_with(&[("in.png", &encoded(&both, ImageFormat::Png)), ("in.jpg", &lying_on_its_side(&both))]);
    for name in ["in.png", "in.jpg"] {
        run(&folder, &format!("mask {name} --crop 50,0,50,100 -o out.png"));
        assert!(agreement(&picture(&folder, "out.png"), &right) > 0.98, "{name}");
    }
    let json = run(&folder, "encode in.png --crop 50,0,50,100 --method ga --generations 1");
    let frame = Document::from_json(&json).unwrap().code.unwrap().frame.unwrap();
    assert!(frame.size == [100, 100] && frame.origin[0] > 50.0);
    let cases = [
        ("1,2,3", "four whole numbers"),
        ("-1,0,5,5", "none negative"),
        ("0,0,0,5", "above 0"),
        ("60,0,50,50", "100 × 100"),
        ("0,0,5,5", "crop is blank"),
    ];
    for (crop, wanted) in cases {
        assert_refused(&folder, &format!("mask in.png --crop {crop} -o out.png"), wanted);
    }
}

#[test]
fn an_animation_gives_its_fullest_frame_and_says_so() {
    let mut gif = Vec::new();
    let frames = [0, 40, 100, 60].map(|rows| {
        let part = GrayImage::from_fn(50, 100, {
            let letter = letter();
            move |x, y| if y < rows { letter[(x, y)] } else { Luma([255]) }
        });
        image::Frame::new(image::DynamicImage::from(part).into_rgba8())
    });
    image::codecs::gif::GifEncoder::new(&mut gif).encode_frames(frames).unwrap();
    let folder = folder_with(&[("in.gif", &gif), ("still.gif", &encoded(&letter(), ImageFormat::Gif))]);
    assert!(notes(&folder, "mask in.gif -o out.png").contains("fullest frame, 3 of 4"));
    assert_eq!(picture(&folder, "out.png"), letter());
    assert_eq!(notes(&folder, "mask still.gif -o out.png"), "");
}

#[test]
fn what_was_left_out_is_named_and_can_be_kept() {
    let mut framed = letter();
    framed.enumerate_pixels_mut().filter(|(x, y, _)| x % 49 == 0 || y % 99 == 0).for_each(|(.., pixel)| pixel[0] = 90);
    let folder = folder_with(&[("in.png", &encoded(&framed, ImageFormat::Png))]);
    assert!(notes(&folder, "mask in.png -o out.png").contains("left out a margin"));
    assert_eq!(picture(&folder, "out.png"), letter());
    assert_eq!(notes(&folder, "mask in.png --despeckle off -o out.png"), "");
}

#[test]
fn a_compressed_cloud_of_dots_has_no_ringing() {
    let is_dot = |x: u32, y: u32| {
        (f64::from(x) - 100.0).hypot(f64::from(y) - 100.0) < 70.0 && (x * 7919 + y * y * 31 + x * x * y) % 13 < 4
    };
    let cloud = GrayImage::from_fn(200, 200, |x, y| Luma([if is_dot(x, y) { 0 } else { 255 }]));
    let folder = folder_with(&[("in.jpg", &encoded(&cloud, ImageFormat::Jpeg))]);
    run(&folder, "mask in.jpg -o out.png");
    assert!(agreement(&picture(&folder, "out.png"), &cloud) > 0.98);
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let (png, jpeg) = (encoded(&letter(), ImageFormat::Png), encoded(&letter(), ImageFormat::Jpeg));
    let mut vast = encoded(&letter(), ImageFormat::Bmp);
    vast[18..26].copy_from_slice(&[20_000_u32.to_le_bytes(); 2].concat());
    let blank = encoded(&GrayImage::new(9, 9), ImageFormat::Png);
    let folder = folder_with(&[
        ("ok.png", &png),
        ("cut.png", &png[..90]),
        ("cut.jpg", &jpeg[..jpeg.len() - 200]),
        ("vast.bmp", &vast),
        ("blank.png", &blank),
        ("words.png", b"hello"),
        ("away.ifs", b"2 0 0 2 0 0 .9\n.5 0 0 .5 1 0 .1"),
    ]);
    let cases = [
        ("encode cut.png", "corrupt"),
        ("encode cut.jpg", "cut off"),
        ("encode vast.bmp", "limit is 100 megapixels"),
        ("encode blank.png", "blank"),
        ("encode words.png", "not a PNG"),
        ("encode none.png", "cannot read none.png"),
        ("encode ok.png --maps 257", "from 2 to 256"),
        ("encode ok.png --seconds 0", "above 0"),
        ("encode ok.png --set pop", "NAME=VALUE"),
        ("encode ok.png -o no/where.json", "no folder"),
        ("render away.ifs -o out.png", "map 1 expands"),
        ("info http://x/#ifs1-AAFFeJx", "cut off"),
    ];
    for (line, wanted) in cases {
        assert_refused(&folder, line, wanted);
    }
    assert!(!Path::exists(&folder.path().join("out.png")));
}

#[test]
fn a_file_of_many_entries_needs_one_named() {
    let folder = folder_with(&[("two.ifs", b"Left { .5 0 0 .5 0 0 .5 .5 0 0 .5 1 0 .5 }\nRight { .25 0 0 .5 0 0 1 }")]);
    assert_refused(&folder, "convert two.ifs --to csv", "--entry:\n  Left\n  Right");
    assert_eq!(run(&folder, "convert two.ifs --entry rIGHT --to csv"), "a,b,c,d,e,f,p\n0.25,0,0,0.5,0,0,1\n");
    assert!(run(&folder, "info preset:koch").contains("a third of the size, turned 60° clockwise\n"));
    assert!(run(&folder, "info two.ifs").contains("Left   2 maps, contractivity 0.500, similarity dimension 1.000"));
}

#[test]
fn a_population_is_saved_and_resumed() {
    let folder = folder_with(&[("in.png", &encoded(&letter(), ImageFormat::Png))]);
    run(&folder, "encode in.png --method ga --set MAP=5 --set pop=10 --generations 3 --save-population saved.txt");
    let json = run(&folder, "encode in.png --method ga --generations 1 --population saved.txt");
    assert_eq!(Document::from_json(&json).unwrap().code.unwrap().system.maps().len(), 5);
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_still_writes_the_best_code() {
    let folder = folder_with(&[("in.png", &encoded(&letter(), ImageFormat::Png))]);
    let child = command(&folder, "encode in.png --method ga --generations 1000000")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The handler's thread is the program's second, and starts once the handler is in place.
    while std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 2 {
        std::thread::yield_now();
    }
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("Interrupted"));
    assert!(Document::from_json(str::from_utf8(&output.stdout).unwrap()).unwrap().code.is_some());
}

#[test]
fn a_bare_table_names_the_order_it_took_and_can_be_given_another() {
    let folder = folder_with(&[("bare.txt", b".5 0 .25 0 .5 0\n.5 0 0 0 .5 .25")]);
    let said = notes(&folder, "info bare.txt");
    assert!(said.contains("a, b, c, d, e, f") && said.contains("--columns a,b,e,c,d,f"), "{said}");
    let table = run(&folder, "convert bare.txt --columns a,b,e,c,d,f --to csv");
    assert_eq!(table, "a,b,c,d,e,f,p\n0.5,0,0,0.5,0.25,0,0.5\n0.5,0,0,0.5,0,0.25,0.5\n");
    assert_refused(&folder, "render bare.txt --columns a,b,c -o out.png", "name each column once");
}

#[test]
fn a_phones_photo_is_named_with_the_way_out() {
    let folder =
        folder_with(&[("a", b"\0\0\0\x18ftypheic\0\0\0\0mif1heic"), ("b", b"\0\0\0\x18ftypmif1\0\0\0\0mif1avif")]);
    assert_refused(&folder, "mask a -o out.png", "a HEIC picture");
    assert_refused(&folder, "mask b -o out.png", "an AVIF picture");
    assert_refused(&folder, "encode a", "as a JPEG");
}

#[test]
fn colours_are_drawn_in_their_frame_on_a_clear_ground_and_films_are_gifs() {
    let folder = folder_with(&[("flag.json", include_bytes!("samples/colours-2.json"))]);
    run(&folder, "render flag.json --frame --colour own -o flag.png");
    let flag = image::open(folder.path().join("flag.png")).unwrap().into_rgba8();
    let (top, bottom) = (flag.get_pixel(256, 120), flag.get_pixel(256, 400));
    assert!(
        flag.dimensions() == (512, 512) && flag.get_pixel(2, 2)[3] == 0 && top[0] > top[2] && bottom[2] > bottom[0]
    );
    for film in ["zoom", "build"] {
        run(&folder, &format!("render flag.json --film {film} --size 48 -o film.gif"));
        let file = std::io::BufReader::new(std::fs::File::open(folder.path().join("film.gif")).unwrap());
        let frames = image::AnimationDecoder::into_frames(image::codecs::gif::GifDecoder::new(file).unwrap());
        assert!(frames.map(Result::unwrap).count() > 20);
    }
    assert_refused(&folder, "render flag.json --film zoom -o film.png", ".gif");
}

#[test]
fn an_l_system_is_drawn_at_an_order_or_at_the_highest_that_fits() {
    let folder =
        folder_with(&[("two.l", b"Line {\nangle 4\naxiom F\nF=FFFFFFFFFF\n}\nBox {\nangle 4\naxiom F+F+F+F\n}")]);
    run(&folder, "render two.l --entry box --order 1 --mask --size 100 -o box.png");
    let inked = picture(&folder, "box.png").pixels().filter(|pixel| pixel[0] == 0).count();
    assert!((360..=372).contains(&inked), "{inked}");
    assert!(notes(&folder, "render two.l --entry Line --order 30 --mask -o line.png").contains("this is order 6"));
    let script = "maps = {{.5, 0, 0, .5, 0, 0}, {.5, 0, 0, .5, .5, 0}};\nListPlot[points, Frame -> False]";
    std::fs::write(folder.path().join("script.m"), script).unwrap();
    run(&folder, "render script.m --size 16 -o code.png");
    assert_refused(&folder, "render two.l -o out.png", "Box");
    assert_refused(&folder, "render preset:fern --order 3 -o out.png", "L-system");
}

#[test]
fn a_code_in_space_is_drawn_written_as_a_model_and_found_again() {
    let folder = folder_with(&[
        ("cut.stl", &[0; 60]),
        ("solid.ifs", b"rod (3D) {\n.5 0 0 0 .5 0 0 0 .5 0 0 0 .5\n.5 0 0 0 .5 0 0 0 .5 1 2 3 .5\n}"),
    ]);
    assert!(run(&folder, "info solid.ifs").contains("similarity dimension: 1.0000"));
    run(&folder, "render preset:sponge --size 90 -o front.png --view 0,0");
    assert_eq!(picture(&folder, "front.png").get_pixel(45, 45)[0], 255);
    run(&folder, "render preset:sponge --size 32 --film turn -o turn.gif");
    assert_eq!(picture(&folder, "turn.gif").dimensions(), (32, 32));
    run(&folder, "render preset:tetrahedron --points 30000 -o cloud.ply");
    let found = Document::from_json(&run(&folder, "encode cloud.ply --seed 1 --threads 1 --generations 600")).unwrap();
    assert_eq!(found.code3.unwrap().maps().len(), 4);
    assert_refused(&folder, "encode cut.stl", "no points");
    assert_refused(&folder, "render solid.ifs -o rod.svg", "not as SVG");
}

#[test]
fn pictures_are_named_from_a_library_whose_bad_files_are_skipped() {
    let folder = folder_with(&[("empty.png", b"")]);
    std::fs::create_dir(folder.path().join("codes")).unwrap();
    assert_refused(&folder, "recognise empty.png --library codes", "has no code");
    std::fs::write(folder.path().join("codes/torn.json"), "{\"maps\": [").unwrap();
    for id in ["heighway", "chair", "carpet"] {
        run(&folder, &format!("convert preset:{id} --to json -o codes/{id}.json"));
        run(&folder, &format!("render preset:{id} --mask --size 150 -o {id}.png"));
    }
    let lines = run(&folder, "recognise chair.png ./heighway.png --library codes --top 2");
    let cells: Vec<Vec<&str>> = lines.lines().map(|line| line.split('\t').collect()).collect();
    assert_eq!([&cells[0][..3], &cells[2][..3]], [["chair.png", "1", "chair"], ["./heighway.png", "1", "heighway"]]);
    assert!(cells.len() == 4 && cells[0][3].parse::<f64>().unwrap() < cells[1][3].parse().unwrap());
    assert!(notes(&folder, "recognise chair.png --library codes").contains("torn.json"));
    assert!(
        run(&folder, "recognise heighway.png --library codes --by collage").starts_with("heighway.png\t1\theighway\t")
    );
    assert_refused(&folder, "recognise empty.png --library codes", "the file is empty");
}

#[test]
fn a_found_code_is_put_in_the_unit_square_and_still_lies_on_its_picture() {
    let folder = folder_with(&[]);
    run(&folder, "render preset:gasket --mask --size 120 -o gasket.png");
    run(&folder, "encode gasket.png --seed 1 --threads 1 --generations 600 -o found.json");
    run(&folder, "convert found.json --coordinates square -o square.json");
    assert!(run(&folder, "convert square.json --to python").contains("[1/2, 0, 0, 1/2, 1/4, 1/2, "));
    run(&folder, "render square.json --mask -o back.png");
    assert!(agreement(&picture(&folder, "gasket.png"), &picture(&folder, "back.png")) > 0.8);
    assert_refused(&folder, "convert preset:sponge --coordinates unit", "needs a flat code");
}

#[test]
fn figures_get_their_background_and_guides_and_bad_options_are_named() {
    let folder = folder_with(&[]);
    let drawn = |options: &str| {
        run(&folder, &format!("render preset:koch --size 200 {options} -o out.png"));
        image::open(folder.path().join("out.png")).unwrap().into_rgba8()
    };
    assert_eq!(
        ["navy", "102030", "none"].map(|own| drawn(&format!("--background {own}"))[(0, 0)].0),
        [[0, 0, 128, 255], [16, 32, 48, 255], [0; 4]]
    );
    let inked = |options| drawn(options).pixels().filter(|pixel| pixel.0 != [255; 4]).count();
    assert!(inked("--grid") > inked("--palette black") + 500);
    assert!(drawn("--stages 0-3 --start segment --axes").height() < 150);
    for (options, wanted) in [
        ("--stages 3-1", "a rising range"),
        ("--stages 1 --start shape", "holds its shape"),
        ("--outline", "must end in .svg"),
        ("--background 12", "#rrggbb"),
    ] {
        assert_refused(&folder, &format!("render preset:koch {options} -o out.png"), wanted);
    }
    assert_refused(&folder, "render preset:sponge -o out.pdf", "need a flat code");
}

#[test]
fn mark_gives_a_row_for_each_answer() {
    let answer = include_str!("samples/answer-1.link");
    let text = format!("{answer}Late: {}", &answer[..80]);
    let folder =
        folder_with(&[("puzzle.txt", include_bytes!("samples/puzzle-1.link")), ("answers.txt", text.as_bytes())]);
    let csv = run(&folder, "mark puzzle.txt answers.txt");
    let rows: Vec<&str> = csv.lines().skip(1).collect();
    assert_eq!(rows, [r#""A student",yes,100.0,0.0,3,1,"""#, r#""Late",,,,,2,"The link is cut off or damaged.""#]);
    assert!(run(&folder, "mark #puzzle/koch answers.txt").contains("another puzzle"));
    assert_refused(&folder, "mark answers.txt answers.txt", "not a puzzle's link");
}

#[test]
fn no_command_writes_over_its_input_or_leaves_half_a_file() {
    let folder = folder_with(&[("line.txt", b".5 0 0 .5 0 0\n.5 0 0 .5 1 0"), ("old.json", b"old")]);
    run(&folder, "render preset:sierpinski --mask --size 64 -o a.png");
    for line in [
        "encode a.png -o ./a.png",
        "mask a.png -o a.png",
        "convert line.txt -o line.txt",
        "render line.txt -o line.txt",
    ] {
        assert_refused(&folder, line, "which is the input");
    }
    // No file may grow past one block, so this write fails part of the way through.
    #[cfg(unix)]
    {
        let line =
            format!("trap '' XFSZ; ulimit -f 1; '{}' convert preset:sponge -o old.json", env!("CARGO_BIN_EXE_ifs"));
        assert!(!Command::new("sh").args(["-c", &line]).current_dir(&folder).output().unwrap().status.success());
        assert_eq!(std::fs::read(folder.path().join("old.json")).unwrap(), b"old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 3, "and nothing is left behind");
    }
}

#[test]
fn a_picture_is_written_in_the_format_that_its_name_asks_for() {
    let folder = folder_with(&[]);
    for (name, format) in [
        ("a.jpg", ImageFormat::Jpeg),
        ("a.WEBP", ImageFormat::WebP),
        ("a.gif", ImageFormat::Gif),
        ("a", ImageFormat::Png),
    ] {
        run(&folder, &format!("render preset:sierpinski --frame --size 40 -o {name}"));
        assert_eq!(image::guess_format(&std::fs::read(folder.path().join(name)).unwrap()).unwrap(), format);
    }
    assert!(picture(&folder, "a.jpg").get_pixel(0, 0).0[0] > 250, "a clear ground becomes white");
    assert_refused(&folder, "render preset:sierpinski -o a.avif", "can end in .png, .jpg");
}

#[test]
fn a_closed_standard_error_stops_nothing() {
    let folder = folder_with(&[("line.txt", b".5 0 0 .5 0 0\n.5 0 0 .5 1 0")]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command(&folder, "convert line.txt").stderr(writer).output().unwrap();
    assert!(output.status.success() && !output.stdout.is_empty());
}

#[test]
fn many_pictures_get_a_code_each_and_a_bad_one_stops_no_other() {
    let folder = folder_with(&[("bad.png", b"no picture")]);
    std::fs::create_dir(folder.path().join("more")).unwrap();
    for name in ["a.png", "more/a.png", "more/b.bmp"] {
        run(&folder, &format!("render preset:sierpinski --mask --size 64 -o {name}"));
    }
    assert_refused(&folder, "encode a.png more", "need -o FOLDER");
    assert_refused(
        &folder,
        "encode bad.png a.png more --generations 3 -o codes",
        "1 of the 4 files could not be encoded",
    );
    for name in ["a", "a-2", "b"] {
        assert!(run(&folder, &format!("info codes/{name}.json")).contains("maps: "));
    }
}

#[test]
fn a_model_stands_as_its_format_or_the_user_says_and_keeps_its_coordinates() {
    // A post that is four times as long along z as it is wide.
    let maps = (0..8).map(|bits| format!(".5 0 0 0 .5 0 0 0 .5 {} {} {}\n", bits & 1, bits >> 1 & 1, bits & 4));
    let folder = folder_with(&[("post.ifs", format!("post (3D) {{\n{}}}", maps.collect::<String>()).as_bytes())]);
    let is_tall = |line: &str| {
        run(&folder, &format!("render {line} --size 60 --view 90,0 -o a.png"));
        let drawn = picture(&folder, "a.png");
        drawn.get_pixel(30, 10).0[0] < 250 && drawn.get_pixel(10, 30).0[0] >= 250
    };
    assert!(!is_tall("post.ifs") && is_tall("post.ifs --up z"));
    run(&folder, "render post.ifs --up z --size 12 -o post.stl");
    assert!(is_tall("post.stl") && !is_tall("post.stl --up y"));
    run(&folder, "encode post.stl --generations 40 --seed 1 --threads 1 -o post.json");
    assert!(is_tall("post.json") && run(&folder, "convert post.json").contains("\"version\": 3"));
    // What stands along y is turned to stand along z, since that is what a slicer expects.
    run(&folder, "render preset:tree-3d --size 12 -o tree.stl");
    let tree =
        ifs_playground::shape::space::read_mesh(&std::fs::read(folder.path().join("tree.stl")).unwrap()).unwrap();
    let foot = tree.points.iter().filter(|point| point.z == 0.0).count();
    assert!(foot > 0 && 20 * foot < tree.points.len() && tree.points.iter().all(|point| point.z >= 0.0));
}

#[test]
fn a_whole_photo_goes_into_a_link_and_is_drawn_from_it() {
    let folder = folder_with(&[("photo.png", include_bytes!("samples/blocks-3.png"))]);
    let said = notes(&folder, "encode photo.png --method blocks --set bytes=600 -o photo.json");
    assert!(said.starts_with("Best code: ") && said.contains("PSNR"), "{said}");
    let link = run(&folder, "convert photo.json --to link");
    assert!(link.trim().split_once('#').unwrap().1.len() <= 600 * 4 / 3 + 60);
    run(&folder, &format!("render {} --frame -o drawn.png", link.trim()));
    let (photo, drawn) = (picture(&folder, "photo.png"), picture(&folder, "drawn.png"));
    let difference: usize = photo.iter().zip(drawn.iter()).map(|(a, b)| usize::from(a.abs_diff(*b))).sum();
    assert!(photo.dimensions() == drawn.dimensions() && difference < 5 * photo.len());
    run(&folder, "render photo.json --size 400 -o large.png");
    assert_eq!(picture(&folder, "large.png").dimensions(), (400, 300));
    run(&folder, "render photo.json --film build --size 40 -o film.gif");
    assert_eq!(picture(&folder, "film.gif").dimensions(), (40, 30));
    assert!(run(&folder, "info photo.json").contains("of them copies"));
    assert!(notes(&folder, "encode photo.png --method blocks --generations 3").starts_with("Stopped early"));
    assert_refused(&folder, "encode photo.png --method blocks --invert", "takes the whole picture");
    assert_refused(&folder, "render photo.json --mask -o mask.png", "only --size");
    assert_refused(&folder, "render photo.json -o photo.svg", "its name can end in .png");
    assert_refused(&folder, "convert photo.json --to csv", "cannot hold a whole photo");
}
