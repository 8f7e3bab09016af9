//! `ifs encode`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use ifs_playground::encode::{METHODS, fresh_seed};
use ifs_playground::format::{MAX_FILE_BYTES, decode_text, printable};
use ifs_playground::{Claim, Code, Document, Resemblance, Search, Settings};
use indicatif::ProgressBar;

use crate::batch::{self, Job};
use crate::subject::{Subject, as_read, maps};
use crate::{files, model, photo, picture};

const DEFAULT_SECONDS: f64 = 10.0;
/// Kept back from a time limit, besides what a trial shows that measuring the result takes.
const WRAPPING_UP: Duration = Duration::from_millis(50);
/// The same for a photo: the longest step of the largest, and measuring it.
const PHOTO_STEP: Duration = Duration::from_millis(400);
/// Threads meet after about this long, to check the clock and Ctrl-C.
const SLICE: Duration = Duration::from_millis(60);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(clap::Args)]
pub struct Arguments {
    /// A PNG, JPEG, GIF, WebP, BMP, TIFF, ICO, PBM, PGM, PPM or SVG picture; an OBJ, STL, PLY or GLB model; or a table of
    /// points. Several, or a folder of them, need -o FOLDER
    #[arg(required = true, value_name = "IMAGE")]
    inputs: Vec<PathBuf>,
    /// How to search
    #[arg(long, default_value = METHODS[0].id, ignore_case = true, value_parser = METHODS.iter().map(|method| method.id).collect::<Vec<_>>())]
    method: String,
    /// The number of maps [default: the method chooses]
    #[arg(long, value_name = "N")]
    maps: Option<String>,
    /// Stop after this long, for all the pictures together [default: 10 for each, unless --generations is given]
    #[arg(long, value_name = "S", value_parser = seconds)]
    seconds: Option<Duration>,
    /// Stop after this many generations, which gives the same code on every run
    #[arg(long, value_name = "G", value_parser = clap::value_parser!(u64).range(1..))]
    generations: Option<u64>,
    /// Start the random numbers here [default: a fresh seed]
    #[arg(long, value_name = "K")]
    seed: Option<u64>,
    /// The number of islands, each with a thread [default: one per core, up to 8]
    #[arg(long, value_name = "T")]
    threads: Option<usize>,
    /// Set one of the method's parameters
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
    /// Go on from a population that --save-population wrote (method ga)
    #[arg(long, value_name = "FILE")]
    population: Option<PathBuf>,
    /// Write the last population here (method ga)
    #[arg(long, value_name = "FILE")]
    save_population: Option<PathBuf>,
    /// Write the code here instead of to standard output, or each code into this folder
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: picture::Reading,
    #[command(flatten)]
    model: model::Arguments,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0 && *seconds <= 1e8);
    seconds.map(Duration::from_secs_f64).ok_or("it must be a number of seconds above 0")
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(name, value)| (name.trim().to_lowercase(), value.into())).ok_or("write it as NAME=VALUE")
}

/// Every method's parameters, for `--help`.
pub fn parameter_help() -> String {
    let mut help = String::new();
    for method in METHODS {
        let _ = writeln!(help, "--method {}: {}", method.id, method.summary);
        for parameter in method.parameters {
            let _ = writeln!(help, "  --set {}={}  ({})", parameter.name, parameter.default, parameter.range());
            let _ = writeln!(help, "      {}. {}", parameter.label, parameter.help);
        }
        help.push('\n');
    }
    help
}

impl Arguments {
    fn settings(&self) -> Result<Settings> {
        let mut settings = Settings::default();
        settings.method = self.method.to_lowercase();
        settings.seed = self.seed.unwrap_or_else(fresh_seed);
        settings.islands =
            self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, |n| n.get().min(8)));
        settings.values.extend(self.set.iter().cloned());
        settings.values.extend(self.maps.clone().map(|maps| ("maps".into(), maps)));
        if let Some(path) = &self.population {
            settings.population = Some(decode_text(&files::read(path, MAX_FILE_BYTES)?)?);
        }
        let (method, _) = settings.check()?;
        let wants_population = self.population.is_some() || self.save_population.is_some();
        let resumers: Vec<_> =
            METHODS.iter().filter(|method| method.abilities.resumes).map(|method| method.id).collect();
        ensure!(
            !wants_population || method.abilities.resumes,
            "only --method {} saves and resumes populations",
            resumers.join(" or ")
        );
        ensure!(
            !method.abilities.whole_picture || !(self.reading.is_given() || self.model.are_given()),
            "--method {} takes the whole picture, so the options that find a shape or read a model do not apply",
            method.id
        );
        if !method.abilities.islands {
            settings.islands = 1;
        }
        // A method with a run of its own length would otherwise stop short of --generations.
        if let Some(generations) =
            self.generations.filter(|_| method.parameters.iter().any(|parameter| parameter.name == "gen"))
        {
            settings.values.entry("gen".into()).or_insert(generations.to_string());
        }
        Ok(settings)
    }

    fn subject(&self, path: &Path) -> Result<Subject> {
        let bytes = files::read(path, picture::MAX_BYTES)?;
        if model::is_one(path, &bytes) {
            return Ok(Subject::Model(self.model.read(bytes, path)?));
        } else if self.model.are_given() {
            say!("note: --up and --solid apply only to 3D models, and were ignored");
        }
        Ok(Subject::Shape(self.reading.extract_from(bytes, path)?.target()))
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (start, settings) = (Instant::now(), arguments.settings()?);
    let jobs = batch::jobs(&arguments.inputs, arguments.output.as_deref())?;
    ensure!(jobs.len() == 1 || arguments.save_population.is_none(), "--save-population needs a single picture");
    arguments.save_population.iter().try_for_each(|path| files::check_writable(path, &[&jobs[0].input]))?;
    // The first Ctrl-C ends the search and keeps its best code. A second gives up on that.
    ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    })?;
    let (bar, mut failures) = (files::progress_bar().with_finish(indicatif::ProgressFinish::AndClear), 0);
    let encode = if settings.check()?.0.abilities.whole_picture { encode_photo } else { encode_shape };
    let usual = arguments.generations.is_none().then_some(Duration::from_secs_f64(DEFAULT_SECONDS));
    for (index, job) in jobs.iter().enumerate() {
        ensure!(
            index == 0 || !INTERRUPTED.load(Ordering::Relaxed),
            "interrupted, with {} left to do",
            jobs.len() - index
        );
        let share = |all: Duration| all.saturating_sub(start.elapsed()) / (jobs.len() - index) as u32;
        let turn = Turn { bar: &bar, index, count: jobs.len(), time: arguments.seconds.map(share).or(usual) };
        if jobs.len() > 1 {
            bar.suspend(|| say!("{} ({} of {})", printable(&job.input.to_string_lossy()), index + 1, jobs.len()));
        }
        match encode(job, arguments, &settings, turn) {
            Err(error) if jobs.len() > 1 => {
                failures += 1;
                bar.suspend(|| say!("error: {error:#}"));
            }
            outcome => outcome?,
        }
    }
    ensure!(failures == 0, "{failures} of the {} files could not be encoded", jobs.len());
    Ok(())
}

/// A picture's place among those that are encoded, and the time that it has.
#[derive(Clone, Copy)]
struct Turn<'a> {
    bar: &'a ProgressBar,
    index: usize,
    count: usize,
    time: Option<Duration>,
}

impl Turn<'_> {
    /// Shows that a `share` of this turn is over.
    fn show(self, share: f64, message: String) {
        self.bar.set_position(((self.index as f64 + share) / self.count as f64 * files::PROGRESS_STEPS) as u64);
        self.bar.set_message(message);
    }
}

/// A code that cannot be written to its file is not lost.
fn write_code(job: &Job, document: &Document) -> Result<()> {
    let json = document.to_json();
    files::write(job.output.as_deref(), json.as_bytes()).or_else(|error| {
        files::write(None, json.as_bytes())?;
        Err(error.context("the code went to standard output instead"))
    })
}

/// A generation is one of its steps.
fn encode_photo(job: &Job, arguments: &Arguments, settings: &Settings, turn: Turn) -> Result<()> {
    let start = Instant::now();
    let (mut encoder, mut steps) = (turn.bar.suspend(|| photo::start(&job.input, settings))?, 0);
    let is_over = |steps| {
        let is_late = turn.time.is_some_and(|limit| start.elapsed() + PHOTO_STEP.min(limit / 4) > limit);
        is_late || arguments.generations == Some(steps) || INTERRUPTED.load(Ordering::Relaxed)
    };
    while encoder.progress() < 1.0 && !is_over(steps) {
        encoder.step();
        steps += 1;
        turn.show(encoder.progress(), encoder.best().size_in_words());
    }
    write_code(job, &encoder.best().bytes().clone().into())?;
    let verdict = if encoder.progress() < 1.0 { "Stopped early. Best code so far" } else { "Best code" };
    let (figures, seconds) = (photo::figures(&encoder), start.elapsed().as_secs_f64());
    turn.bar.suspend(|| say!("{verdict}: {figures} ({steps} generations, {seconds:.1} s)"));
    Ok(())
}

fn encode_shape(job: &Job, arguments: &Arguments, settings: &Settings, turn: Turn) -> Result<()> {
    let start = Instant::now();
    let subject = turn.bar.suspend(|| arguments.subject(&job.input))?;
    ensure!(
        matches!(subject, Subject::Shape(_)) || arguments.save_population.is_none(),
        "populations are saved only for flat shapes"
    );
    let mut search = subject.search(settings)?;
    run_until(&mut search, &subject, start, turn, arguments.generations);

    let mut document = subject.document(&search).context("the search found no code")?;
    document.settings = Some(settings.clone());
    write_code(job, &document)?;
    if let (Some(path), Some(population)) = (&arguments.save_population, search.first_island().population()) {
        files::write(Some(path), population.as_bytes())?;
    }
    turn.bar.suspend(|| {
        search.first_island().remark().iter().for_each(|remark| say!("{remark}"));
        summarise(&search, &subject, settings, start)
    })
}

fn run_until(search: &mut Search, subject: &Subject, start: Instant, turn: Turn, generations: Option<u64>) {
    let mut time = turn.time.map(|limit| (limit - WRAPPING_UP.min(limit / 4)).max(Duration::from_millis(1)));
    let (mut slice, mut tried) = (1, false);
    loop {
        let before = Instant::now();
        search.run(slice);
        let spent = before.elapsed();
        if let Some(limit) = time.as_mut().filter(|limit| !tried && start.elapsed() > **limit / 2) {
            let trial = Instant::now();
            tried = subject.measure(search).is_ok();
            *limit = limit.saturating_sub(trial.elapsed().mul_f64(1.5)).max(Duration::from_millis(1));
        }
        let progress = search.progress();
        let by_time = time.map_or(0.0, |limit| start.elapsed().div_duration_f64(limit));
        let share = by_time.max(generations.map_or(0.0, |limit| progress.generation as f64 / limit as f64));
        if progress.done || (maps(search) > 0 && (share >= 1.0 || INTERRUPTED.load(Ordering::Relaxed))) {
            return;
        }
        turn.show(share, format!("generation {}, {} maps: {}", progress.generation, maps(search), progress.activity));
        let next = time.map_or(SLICE, |limit| SLICE.min(limit.saturating_sub(start.elapsed()) / 2));
        let affordable = (slice as f64 * next.div_duration_f64(spent)) as u64;
        slice = affordable
            .clamp(1, 2 * slice)
            .min(generations.map_or(u64::MAX, |limit| limit.saturating_sub(progress.generation).max(1)));
    }
}

fn summarise(search: &Search, subject: &Subject, settings: &Settings, start: Instant) -> Result<()> {
    let (progress, measurement, (scale, unit)) = (search.progress(), subject.measure(search)?, subject.unit());
    let verdict = match (progress.exact, INTERRUPTED.load(Ordering::Relaxed)) {
        (true, _) => "Exact code",
        (false, true) => "Interrupted. Best code so far",
        (false, false) => "Best code",
    };
    if let Subject::Shape(target) = subject
        && let Some(sense) = as_read(target, search).sense()
    {
        say!("The shape is {}.", sense.phrase());
    }
    if !progress.exact {
        say!("No exact code was found, so this is a likeness.");
        match progress.resemblance {
            Resemblance::Plant => {
                say!("It has the plant's form, approximately. --set copies=any gives a closer match.")
            }
            Resemblance::Poor => say!(
                "It does not look much like the shape. Try --crop round one thing, --set copies=any, more maps or more time."
            ),
            _ => {}
        }
    } else if let Some(Code { system, .. }) = search.best() {
        system.kind_in_words().inspect(|kind| say!("{kind}."));
        let maps = (1..).zip(system.own_maps()).filter_map(|(number, part)| Some((number, part.transform.affine()?)));
        maps.for_each(|(number, map)| say!("Map {number}: {}", map.in_words()));
    }
    // A plot or a stage is not the attractor, so comparing the two pixel for pixel would say nothing of the verdict.
    let figures = match progress.claim {
        Claim::Stage => format!("match {:.1}% at that stage", 100.0 * (1.0 - progress.best)),
        Claim::Outline => format!("match {:.1}% of the edge", 100.0 * (1.0 - progress.best)),
        Claim::Density => format!("match {:.1}% of the ink", 100.0 * measurement.explained),
        _ => {
            let within = Some(measurement.tolerance as f64 * scale).filter(|&distance| distance > 0.0);
            let within = within.map(|distance| format!(" within {distance:.0} {unit}")).unwrap_or_default();
            let distance = measurement.hausdorff.map(|pixels| format!(", Hausdorff {:.1} {unit}", pixels * scale));
            format!("match {:.1}%{within}{}", 100.0 * measurement.agreement, distance.unwrap_or_default())
        }
    };
    say!(
        "{verdict}: {}, {figures} ({} generations, {} evaluations, {:.1} s, --seed {} --threads {})",
        search.best().map_or_else(|| format!("{} maps", maps(search)), |code| code.system.size_in_words()),
        progress.generation,
        progress.evaluations,
        start.elapsed().as_secs_f64(),
        settings.seed,
        settings.islands,
    );
    Ok(())
}
