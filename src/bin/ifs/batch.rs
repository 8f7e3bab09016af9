//! Which files `ifs encode` reads, and where each one's code goes.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ifs_playground::shape::space::is_model_name;

use crate::files;

/// One picture or model, and the file for its code. With none, that goes to standard output.
pub struct Job {
    pub input: PathBuf,
    pub output: Option<PathBuf>,
}

/// A folder's pictures and models, in order of name.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_wanted = |path: &PathBuf| {
        let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let is_picture = image::ImageFormat::from_path(path).is_ok()
            || ["svg", "heic"].iter().any(|own| files::has_ending(path, own));
        path.is_file() && !is_hidden && (is_picture || is_model_name(&path.to_string_lossy()))
    };
    let entries = folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_wanted).collect();
    ensure!(!paths.is_empty(), "the folder {} has no pictures or models", folder.display());
    paths.sort();
    Ok(paths)
}

/// With several `inputs`, or a folder of them, the `output` is a folder, which is made if need be.
pub fn jobs(inputs: &[PathBuf], output: Option<&Path>) -> Result<Vec<Job>> {
    let is_folder = |path: &Path| path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
    if let [input] = inputs
        && !input.is_dir()
        && !output.is_some_and(is_folder)
    {
        output.into_iter().try_for_each(|output| files::check_writable(output, &[input]))?;
        return Ok(vec![Job { input: input.clone(), output: output.map(Path::to_owned) }]);
    }
    let folder = output.context("several pictures need -o FOLDER, for a code each")?;
    let expanded = |input: &PathBuf| if input.is_dir() { files_in(input) } else { Ok(vec![input.clone()]) };
    let inputs = inputs.iter().map(expanded).collect::<Result<Vec<_>>>()?.concat();
    // `ifs encode a.png b.png -o c.json` is more likely a slip than a folder's name.
    ensure!(
        is_folder(folder) || !folder.exists() && !files::has_ending(folder, "json"),
        "several pictures need -o FOLDER, and {} is not one",
        folder.display()
    );
    std::fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
    // Two pictures may have one name, and some file systems ignore case.
    let mut taken = BTreeSet::new();
    let job = |input: PathBuf| {
        let stem = input.file_stem().unwrap_or_default().to_string_lossy();
        let mut names =
            (1..).map(|number| if number == 1 { format!("{stem}.json") } else { format!("{stem}-{number}.json") });
        let output = folder.join(names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default());
        files::check_writable(&output, &[&input])?;
        Ok(Job { input, output: Some(output) })
    };
    inputs.into_iter().map(job).collect()
}
