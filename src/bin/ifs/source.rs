//! The CODE argument: a file, a link or a preset.

use std::cell::OnceCell;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use ifs_playground::format::{
    Columns, Entry, MAX_FILE_BYTES, choose, preset, printable, read_entries_as, read_grammars,
};
use ifs_playground::lsystem::{self, Drawing, Grammar};
use ifs_playground::{Code, Document};

use crate::files;

#[derive(clap::Args)]
pub struct Source {
    /// A JSON, Fractint, flame or Chaotica file; a table, program or equations as text; an L-system; a link; - for standard input; or preset:NAME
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
            only(preset(id)?)
        } else if !path.exists() && (Document::is_link(&self.code) || self.code.contains("://")) {
            only(Document::from_link(&self.code)?)
        } else {
            read_entries_as(self.bytes()?, self.columns.as_ref()).with_context(|| self.code.clone())
        }
    }

    /// Which of the entries with these names is meant.
    fn index(&self, entries: &[&str]) -> Result<usize> {
        choose(entries, self.entry.as_deref(), "--entry").with_context(|| self.code.clone())
    }

    /// The file that it names, if it is one.
    pub fn path(&self) -> &Path {
        Path::new(&self.code)
    }

    /// The file's bytes. They are kept, since standard input can be read only once.
    pub fn bytes(&self) -> Result<&[u8]> {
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
        let grammar = grammar.with_context(|| self.code.clone())?;
        grammar.notes.iter().for_each(|note| say!("note: {note}"));
        Ok(Some((name, grammar)))
    }

    /// The chosen entry, after its notes have been shown.
    pub fn choose(&self, mut entries: Vec<Entry>) -> Result<Document> {
        let index = self.index(&entries.iter().map(|entry| entry.name.as_str()).collect::<Vec<_>>())?;
        let Entry { name, document, others, .. } = entries.swap_remove(index);
        let document = document.map_err(|error| anyhow!("{}: {}: {error}", self.code, printable(&name)))?;
        for note in document.notes.iter().cloned().chain(document.code.as_ref().and_then(|code| code.system.caveat())) {
            say!("note: {note}");
        }
        for other in others {
            match other.columns {
                Some(columns) => say!("note: It could also be read with --columns {columns}"),
                None => say!("note: If each row is one coefficient, start the rows with a, b, c, d, e and f."),
            }
        }
        Ok(document)
    }

    /// The chosen code, or the limit of the chosen grammar.
    pub fn document(&self) -> Result<Document> {
        self.grammar()?.map_or_else(|| self.choose(self.entries()?), |(name, grammar)| self.limit(name, &grammar))
    }

    /// The code that a grammar's drawings close in on.
    pub fn limit(&self, name: String, grammar: &Grammar) -> Result<Document> {
        let order = Drawing::new(grammar, None).order;
        let limit = grammar.limit(order).with_context(|| format!("{} has no limit that is a code", self.code))?;
        if limit.period > 1 {
            say!(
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
