//! Writing the core and the parts as modules.

use std::collections::{BTreeMap, BTreeSet};
use std::convert::Infallible;

use anyhow::Result;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{
    CodeSection, ConstExpr, DataSection, ElementSection, Elements, EntityType, ExportKind, ExportSection, Function,
    FunctionSection, ImportSection, RawSection, TableSection,
};
use wasmparser::Payload;

use crate::module::Module;

/// The name of the module that a part imports from.
const CORE: &str = "core";

/// The core or a part, in the whole module's indices.
pub struct Piece {
    pub functions: BTreeSet<u32>,
    /// The function that it puts into each of some slots of the table.
    pub slots: BTreeMap<u32, u32>,
    /// The addresses of its constant bytes.
    pub constants: BTreeSet<usize>,
}

impl Piece {
    /// The functions that a part needs from the core.
    fn imports(&self, module: &Module) -> BTreeSet<u32> {
        let called = self.functions.iter().flat_map(|&function| module.callees(function));
        called.chain(self.slots.values().copied()).filter(|function| !self.functions.contains(function)).collect()
    }
}

/// Each function's index in the module that is being written.
struct Renumbering(BTreeMap<u32, u32>);

impl Reencode for Renumbering {
    type Error = Infallible;

    fn function_index(&mut self, function: u32) -> Result<u32, Error> {
        Ok(self.0[&function])
    }
}

impl Renumbering {
    fn new<'a>(functions: impl IntoIterator<Item = &'a u32>) -> Self {
        Self(functions.into_iter().copied().zip(0..).collect())
    }

    /// The types and the bodies of a piece's functions.
    fn definitions(&mut self, module: &Module, piece: &Piece) -> Result<(FunctionSection, CodeSection)> {
        let (mut types, mut code) = (FunctionSection::new(), CodeSection::new());
        for &function in &piece.functions {
            if let Some(body) = module.body_of(function) {
                types.function(module.function_types[function as usize]);
                self.parse_function_body(&mut code, module.bodies[body].clone())?;
            }
        }
        Ok((types, code))
    }

    /// A segment for each run of a piece's slots.
    fn elements(&self, module: &Module, piece: &Piece) -> ElementSection {
        let mut section = ElementSection::new();
        for run in Vec::from_iter(&piece.slots).chunk_by(|a, b| a.0 + 1 == *b.0) {
            let functions = Elements::Functions(run.iter().map(|(_, function)| self.0[function]).collect());
            section.active(Some(module.table), &ConstExpr::i32_const(*run[0].0 as i32), functions);
        }
        section
    }
}

/// The whole module's data, with zeros where the parts have their constants. Zeros compress to almost nothing.
fn core_data(module: &Module, parts: &[Piece]) -> DataSection {
    let (mut section, moved) = (DataSection::new(), BTreeSet::from_iter(parts.iter().flat_map(|part| &part.constants)));
    for (start, place) in &module.segments {
        let bytes = module.bytes[place.clone()].iter().enumerate();
        let kept = bytes.map(|(offset, &byte)| if moved.contains(&(start + offset)) { 0 } else { byte });
        section.active(0, &ConstExpr::i32_const(*start as i32), kept);
    }
    section
}

/// A segment for each run of a part's constants.
fn part_data(module: &Module, part: &Piece) -> DataSection {
    let mut section = DataSection::new();
    for (start, place) in &module.segments {
        for run in Vec::from_iter(part.constants.range(start..&(start + place.len()))).chunk_by(|a, b| *a + 1 == **b) {
            let bytes = run.iter().map(|&address| module.bytes[place.start + address - start]);
            section.active(0, &ConstExpr::i32_const(*run[0] as i32), bytes);
        }
    }
    section
}

/// The tables, the memory and the globals, which the core exports and every part imports: each one's name and index.
fn shared_state(module: &Module) -> Result<Vec<(String, ExportKind, u32, EntityType)>> {
    let mut state = Vec::new();
    for (&table, index) in module.tables.iter().zip(0..) {
        // The core's table of functions is longer than the whole module's.
        let table = wasm_encoder::TableType { maximum: None, ..table.try_into()? };
        state.push((format!("table{index}"), ExportKind::Table, index, table.into()));
    }
    for (&memory, index) in module.memories.iter().zip(0..) {
        state.push((format!("memory{index}"), ExportKind::Memory, index, EntityType::Memory(memory.into())));
    }
    for (&global, index) in module.globals.iter().zip(0..) {
        state.push((format!("global{index}"), ExportKind::Global, index, EntityType::Global(global.try_into()?)));
    }
    Ok(state)
}

fn copy(module: &Module, section: &Payload, to: &mut wasm_encoder::Module) {
    if let Some((id, range)) = section.as_section() {
        to.section(&RawSection { id, data: &module.bytes[range] });
    }
}

/// The whole module without the linker's sections.
pub fn stripped(module: &Module) -> Vec<u8> {
    let is_linkers = |section: &Payload| match section {
        Payload::CustomSection(custom) => custom.name() == "linking" || custom.name().starts_with("reloc."),
        _ => false,
    };
    let mut written = wasm_encoder::Module::new();
    module
        .sections
        .iter()
        .filter(|section| !is_linkers(section))
        .for_each(|section| copy(module, section, &mut written));
    written.finish()
}

/// A function that passes its arguments on to the one in a slot. It traps while the slot is empty.
fn forwarder(module: &Module, function: u32, slot: u32) -> Function {
    let (mut body, own_type) = (Function::new([]), module.function_types[function as usize]);
    for parameter in 0..module.arities[own_type as usize] {
        body.instructions().local_get(parameter);
    }
    body.instructions().i32_const(slot as i32).call_indirect(module.table, own_type).end();
    body
}

pub fn core(module: &Module, core: &Piece, parts: &[Piece]) -> Result<Vec<u8>> {
    let entrances: BTreeMap<&u32, &u32> =
        parts.iter().flat_map(|part| part.slots.range(module.table_length..)).collect();
    let mut numbers = Renumbering::new(core.functions.iter().chain(entrances.values().copied()));
    let (mut types, mut code) = numbers.definitions(module, core)?;
    for (&&slot, &&function) in &entrances {
        types.function(module.function_types[function as usize]);
        code.function(&forwarder(module, function, slot));
    }

    let mut tables = TableSection::new();
    for (&table, index) in module.tables.iter().zip(0..) {
        let added = if index == module.table { entrances.len() as u64 } else { 0 };
        let (minimum, maximum) = (table.initial + added, table.maximum.map(|most| most + added));
        tables.table(wasm_encoder::TableType { minimum, maximum, ..table.try_into()? });
    }

    let mut exports = ExportSection::new();
    for &export in &module.exports {
        numbers.parse_export(&mut exports, export)?;
    }
    for (name, kind, index, _) in shared_state(module)? {
        exports.export(&name, kind, index);
    }
    for function in BTreeSet::from_iter(parts.iter().flat_map(|part| part.imports(module))) {
        exports.export(&function.to_string(), ExportKind::Func, numbers.0[&function]);
    }

    let mut written = wasm_encoder::Module::new();
    for section in &module.sections {
        match section {
            Payload::FunctionSection(_) => _ = written.section(&types),
            Payload::TableSection(_) => _ = written.section(&tables),
            Payload::ExportSection(_) => _ = written.section(&exports),
            Payload::ElementSection(_) => _ = written.section(&numbers.elements(module, core)),
            Payload::CodeSectionStart { .. } => _ = written.section(&code),
            Payload::DataSection(_) => _ = written.section(&core_data(module, parts)),
            Payload::CustomSection(_) => {}
            other => copy(module, other, &mut written),
        }
    }
    Ok(written.finish())
}

pub fn part(module: &Module, part: &Piece) -> Result<Vec<u8>> {
    let (needed, mut imports) = (part.imports(module), ImportSection::new());
    for &function in &needed {
        imports.import(CORE, &function.to_string(), EntityType::Function(module.function_types[function as usize]));
    }
    for (name, _, _, own_type) in shared_state(module)? {
        imports.import(CORE, &name, own_type);
    }
    let mut numbers = Renumbering::new(needed.iter().chain(&part.functions));
    let (types, code) = numbers.definitions(module, part)?;

    let mut written = wasm_encoder::Module::new();
    for section in module.sections.iter().filter(|section| matches!(section, Payload::TypeSection(_))) {
        copy(module, section, &mut written);
    }
    written.section(&imports).section(&types).section(&numbers.elements(module, part)).section(&code);
    written.section(&part_data(module, part));
    Ok(written.finish())
}
