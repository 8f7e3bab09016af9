//! The CODE argument: a file, a link or a preset.

use std::cell::OnceCell;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use ifs_playground::format::{Columns, Entry, MAX_FILE_BYTES, read_entries_as, read_grammars};
use ifs_playground::ifs::{presets, space};
use ifs_playground::lsystem::{self, Drawing, Grammar};
use ifs_playground::{Code, Document};

use crate::files;

#[derive(clap::Args)]
pub struct Source {
    /// A JSON, Fractint or flame file; a table, array or equations as text; a link; - for standard input; or preset:NAME
    code: String,
    /// Which code of a file that has several, by name or by number
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    /// The order of a bare table's columns, such as a,b,e,c,d,f. What the text itself says comes first
    #[arg(long, value_name = "NAMES")]
    columns: Option<Columns>,
    #[arg(skip)]
    bytes: OnceCell<Vec<u8>>,
}

impl Source {
    pub fn entries(&self) -> Result<Vec<Entry>> {
        let only = |document: Document| Ok(vec![Entry::new(String::new(), Ok(document))]);
        let path = Path::new(&self.code);
        if let Some(id) = self.code.strip_prefix("preset:") {
            let flat = presets::all().map(|preset| (preset.id, Document::from(preset.code())));
            let all: Vec<_> = flat.chain(space::presets().into_iter().map(|(id, code)| (id, code.into()))).collect();
            let known = || all.iter().map(|preset| preset.0).collect::<Vec<_>>().join(", ");
            let found = all.iter().find(|preset| preset.0 == id);
            only(found.with_context(|| format!("there is no preset \"{id}\"; the presets are {}", known()))?.1.clone())
        } else if !path.exists() && (Document::is_link(&self.code) || self.code.contains("://")) {
            only(Document::from_link(&self.code)?)
        } else {
            read_entries_as(self.bytes()?, self.columns.as_ref()).with_context(|| self.code.clone())
        }
    }

    /// Which of the entries with these names is meant.
    fn index(&self, entries: &[&str]) -> Result<usize> {
        let names = || entries.iter().map(|name| format!("\n  {}", printable(name))).collect::<String>();
        Ok(match &self.entry {
            None if entries.len() == 1 => 0,
            None => bail!("{} has {} entries; choose one with --entry:{}", self.code, entries.len(), names()),
            Some(wanted) => {
                let named = |name: &str| name.to_lowercase() == wanted.trim().to_lowercase();
                let numbers: Vec<usize> =
                    (1..).zip(entries).filter(|(_, entry)| named(entry)).map(|(number, _)| number).collect();
                if numbers.len() > 1 {
                    bail!("entries {numbers:?} are all named \"{wanted}\"; choose one by its number");
                }
                let number = numbers
                    .first()
                    .copied()
                    .or(wanted.parse().ok())
                    .filter(|number| (1..=entries.len()).contains(number));
                number.with_context(|| format!("{} has no entry \"{wanted}\"; it has:{}", self.code, names()))? - 1
            }
        })
    }

    /// The file's bytes. They are kept, since standard input can be read only once.
    fn bytes(&self) -> Result<&[u8]> {
        if self.bytes.get().is_none() {
            let _ = self.bytes.set(files::read(Path::new(&self.code), MAX_FILE_BYTES)?);
        }
        Ok(self.bytes.get().map_or(&[], Vec::as_slice))
    }

    /// The chosen grammar with its name, if this is a file of L-systems.
    pub fn grammar(&self) -> Result<Option<(String, Grammar)>> {
        let mut entries = self.bytes().map(read_grammars).unwrap_or_default();
        if entries.is_empty() {
            return Ok(None);
        }
        let names: Vec<&str> = entries.iter().map(|entry| entry.name.as_str()).collect();
        // Collections repeat their entries, and Fractint takes the first.
        let first =
            self.entry.as_ref().and_then(|wanted| names.iter().position(|name| name.eq_ignore_ascii_case(wanted)));
        let index = first.map_or_else(|| self.index(&names), Ok)?;
        let lsystem::Entry { name, grammar, .. } = entries.swap_remove(index);
        Ok(Some((name, grammar.with_context(|| self.code.clone())?)))
    }

    /// The chosen entry, after its notes have been shown.
    pub fn choose(&self, mut entries: Vec<Entry>) -> Result<Document> {
        let index = self.index(&entries.iter().map(|entry| entry.name.as_str()).collect::<Vec<_>>())?;
        let Entry { name, document, others } = entries.swap_remove(index);
        let document = document.map_err(|error| anyhow!("{}: {}: {error}", self.code, printable(&name)))?;
        for note in document.notes.iter().cloned().chain(document.code.as_ref().and_then(|code| code.system.caveat())) {
            eprintln!("note: {note}");
        }
        for other in others {
            match other.columns {
                Some(columns) => eprintln!("note: It could also be read with --columns {columns}"),
                None => eprintln!("note: If each row is one coefficient, start the rows with a, b, c, d, e and f."),
            }
        }
        Ok(document)
    }

    /// The chosen code, or the limit of the chosen grammar.
    pub fn document(&self) -> Result<Document> {
        let Some((name, grammar)) = self.grammar()? else { return self.choose(self.entries()?) };
        let order = Drawing::new(&grammar, None).order;
        let limit = grammar.limit(order).with_context(|| format!("{} has no limit that is a code", self.code))?;
        if limit.period > 1 {
            eprintln!(
                "note: only orders that are {} apart look alike; this is the limit of those like order {order}",
                limit.period
            );
        }
        let mut code = Code::from(limit.system);
        code.name = Some(name).filter(|name| !name.is_empty());
        Ok(code.into())
    }
}

pub fn code_of(document: Document) -> Result<Code> {
    document.code.context("this holds a shape but no code")
}

/// A name from a file, with nothing that a terminal would act on.
pub fn printable(name: &str) -> String {
    name.replace(char::is_control, " ")
}
