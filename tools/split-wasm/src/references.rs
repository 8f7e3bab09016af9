//! Which function pointers a piece of code can come to hold, and which constants it can read.
//!
//! In a finished module a pointer is only a number: a slot of the function table. The linker's relocations still say
//! which functions and data each function and each piece of data refers to, and that takes in every vtable. Neither
//! wasm-bindgen nor wasm-opt moves a slot or a constant, so what is found here holds for the final module too.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, ensure};
use wasmparser::{KnownCustom, Linking, Payload, RelocationType, SymbolInfo};

use crate::module::{Module, all};
use crate::reachable;

/// A function, or the range of the file's bytes that a piece of data takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Node {
    Function(u32),
    /// The function, as a pointer that could be called.
    Pointer(u32),
    Data(usize, usize),
}

pub struct References<'a> {
    module: Module<'a>,
    /// What is referred to at each place in the file.
    targets: BTreeMap<usize, Node>,
    /// The index of the data segment that is never written to.
    constants: usize,
    /// Functions by their Rust paths.
    paths: BTreeMap<String, u32>,
}

/// The linker's exports end in a hash, which wasm-bindgen takes off.
fn without_hash(export: &str) -> &str {
    let is_hash = |end: &str| end.len() == 16 && end.bytes().all(|byte| byte.is_ascii_hexdigit());
    export.rsplit_once('_').filter(|(_, end)| is_hash(end)).map_or(export, |(name, _)| name)
}

impl<'a> References<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        let module = Module::parse(bytes)?;
        let (mut starts, mut symbols, mut relocations, mut constants) = (vec![], vec![], vec![], None);
        for section in &module.sections {
            starts.extend(section.as_section().map(|(_, range)| range.start));
            let Payload::CustomSection(custom) = section else { continue };
            match custom.as_known() {
                KnownCustom::Linking(linking) => {
                    for subsection in all(linking)? {
                        match subsection {
                            Linking::SymbolTable(table) => symbols = all(table)?,
                            Linking::SegmentInfo(list) => {
                                constants = all(list)?.iter().position(|own| own.name == ".rodata")
                            }
                            _ => {}
                        }
                    }
                }
                KnownCustom::Reloc(own) => relocations.push((own.section_index(), all(own.entries())?)),
                _ => {}
            }
        }
        ensure!(!relocations.is_empty(), "the module was linked without --emit-relocs");

        let mut targets = BTreeMap::new();
        for (section, entries) in relocations {
            // Only this kind does not refer to a symbol.
            for entry in entries.into_iter().filter(|entry| entry.ty != RelocationType::TypeIndexLeb) {
                let target = match symbols[entry.index as usize] {
                    SymbolInfo::Func { index, .. } if entry.ty == RelocationType::FunctionIndexLeb => {
                        Node::Function(index)
                    }
                    SymbolInfo::Func { index, .. } => Node::Pointer(index),
                    SymbolInfo::Data { symbol: Some(data), .. } => {
                        // Data that is all zeros has no segment.
                        let Some(segment) = module.segments.get(data.index as usize).map(|own| own.1.start) else {
                            continue;
                        };
                        Node::Data(segment + data.offset as usize, segment + (data.offset + data.size) as usize)
                    }
                    _ => continue,
                };
                targets.insert(starts[section as usize] + entry.offset as usize, target);
            }
        }
        let path = |symbol: &SymbolInfo| match *symbol {
            SymbolInfo::Func { index, name, .. } => Some((format!("{:#}", rustc_demangle::demangle(name?)), index)),
            _ => None,
        };
        let constants = constants.context("the module has no .rodata segment")?;
        Ok(Self { constants, paths: symbols.iter().filter_map(path).collect(), module, targets })
    }

    fn pointer_to(&self, path: &str) -> Result<Node> {
        let function = self.paths.get(path).filter(|&function| self.module.slots.values().any(|own| own == function));
        Ok(Node::Pointer(*function.with_context(|| format!("there is no pointer to {path}"))?))
    }

    /// The slots that can be called, and the addresses of the constants that can be read, from some exports and the
    /// pointers `own`. The pointers `others` are never followed.
    pub fn reached(
        &self,
        has_export: &dyn Fn(&str) -> bool,
        own: &[String],
        others: &[&String],
    ) -> Result<(BTreeSet<u32>, BTreeSet<usize>)> {
        let own: Vec<Node> = own.iter().map(|path| self.pointer_to(path)).collect::<Result<_>>()?;
        let others: Vec<Node> = others.iter().map(|path| self.pointer_to(path)).collect::<Result<_>>()?;
        let exports = self.module.exported_functions().filter(|(name, _)| has_export(without_hash(name)));
        let reached = reachable(exports.map(|(_, function)| Node::Function(function)).chain(own), |node| {
            let bytes = match node {
                Node::Data(start, end) => start..end,
                Node::Function(function) | Node::Pointer(function) => {
                    self.module.body_of(function).map_or(0..0, |body| self.module.bodies[body].range())
                }
            };
            self.targets.range(bytes).map(|(_, &target)| target).filter(|target| !others.contains(target))
        });
        let slots = self.module.slots.iter().filter(|&(_, &function)| reached.contains(&Node::Pointer(function)));
        let (address, place) = &self.module.segments[self.constants];
        let addresses = |node: &Node| match *node {
            Node::Data(start, end) if place.contains(&start) => {
                address + start - place.start..address + end - place.start
            }
            _ => 0..0,
        };
        Ok((slots.map(|(&slot, _)| slot).collect(), reached.iter().flat_map(addresses).collect()))
    }
}
