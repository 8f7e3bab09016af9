//! What is needed of a wasm module to cut it up.

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::{Result, bail};
use wasmparser::{
    ConstExpr, DataKind, ElementItems, ElementKind, Export, ExternalKind, FunctionBody, GlobalType, MemoryType,
    Operator, Parser, Payload, RefType, TableType, TypeRef,
};

#[derive(Default)]
pub struct Module<'a> {
    pub bytes: &'a [u8],
    pub sections: Vec<Payload<'a>>,
    /// Imported functions take the first indices.
    pub imported_functions: u32,
    /// The index of each function's type.
    pub function_types: Vec<u32>,
    /// The number of parameters of each type.
    pub arities: Vec<u32>,
    pub tables: Vec<TableType>,
    pub memories: Vec<MemoryType>,
    pub globals: Vec<GlobalType>,
    pub exports: Vec<Export<'a>>,
    /// The index and the length of the table that function pointers point into, and the function in each of its slots.
    pub table: u32,
    pub table_length: u32,
    pub slots: BTreeMap<u32, u32>,
    pub bodies: Vec<FunctionBody<'a>>,
    /// Each data segment's address in memory, and its bytes' place in the file.
    pub segments: Vec<(usize, Range<usize>)>,
    /// The functions that each body calls directly.
    calls: Vec<Vec<u32>>,
}

impl<'a> Module<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        let mut module = Self { bytes, ..Self::default() };
        for payload in Parser::new(0).parse_all(bytes) {
            let payload = payload?;
            module.take_in(&payload)?;
            module.sections.push(payload);
        }
        Ok(module)
    }

    fn take_in(&mut self, payload: &Payload<'a>) -> Result<()> {
        match payload {
            Payload::TypeSection(types) => {
                for own in types.clone().into_iter_err_on_gc_types() {
                    self.arities.push(own?.params().len() as u32);
                }
            }
            Payload::ImportSection(imports) => {
                for import in imports.clone().into_imports() {
                    let TypeRef::Func(own) = import?.ty else { bail!("only functions may be imported") };
                    self.function_types.push(own);
                    self.imported_functions += 1;
                }
            }
            Payload::FunctionSection(types) => self.function_types.extend(all(types.clone())?),
            Payload::TableSection(tables) => {
                self.tables = all(tables.clone())?.into_iter().map(|table| table.ty).collect();
                if let Some(index) = self.tables.iter().position(|table| table.element_type == RefType::FUNCREF) {
                    (self.table, self.table_length) = (index as u32, self.tables[index].initial as u32);
                }
            }
            Payload::MemorySection(memories) => self.memories = all(memories.clone())?,
            Payload::GlobalSection(globals) => self.globals = all(globals.clone())?.iter().map(|own| own.ty).collect(),
            Payload::ExportSection(exports) => self.exports = all(exports.clone())?,
            Payload::StartSection { .. } => bail!("a start function would run before the parts could be there"),
            Payload::ElementSection(segments) => {
                for segment in all(segments.clone())? {
                    let (ElementKind::Active { offset_expr, .. }, ElementItems::Functions(functions)) =
                        (segment.kind, segment.items)
                    else {
                        bail!("an element segment is not a plain list of functions");
                    };
                    self.slots.extend((constant(&offset_expr)?..).zip(all(functions)?));
                }
            }
            Payload::DataSection(segments) => {
                for segment in all(segments.clone())? {
                    let DataKind::Active { offset_expr, .. } = segment.kind else { bail!("a data segment is passive") };
                    let end = segment.range.end;
                    self.segments.push((constant(&offset_expr)? as usize, end - segment.data.len()..end));
                }
            }
            Payload::CodeSectionEntry(body) => {
                let callee = |operator| match operator {
                    Ok(Operator::Call { function_index } | Operator::ReturnCall { function_index }) => {
                        Some(Ok(function_index))
                    }
                    other => other.err().map(Err),
                };
                self.calls.push(all(body.get_operators_reader()?.into_iter().filter_map(callee))?);
                self.bodies.push(body.clone());
            }
            _ => {}
        }
        Ok(())
    }

    pub fn exported_functions(&self) -> impl Iterator<Item = (&'a str, u32)> {
        self.exports.iter().filter(|export| export.kind == ExternalKind::Func).map(|export| (export.name, export.index))
    }

    /// The place of a function's body, unless it is imported.
    pub fn body_of(&self, function: u32) -> Option<usize> {
        function.checked_sub(self.imported_functions).map(|index| index as usize)
    }

    pub fn callees(&self, function: u32) -> impl Iterator<Item = u32> {
        self.body_of(function).into_iter().flat_map(|body| self.calls[body].iter().copied())
    }
}

fn constant(offset: &ConstExpr) -> Result<u32> {
    let Operator::I32Const { value } = offset.get_operators_reader().read()? else {
        bail!("a segment has no fixed place")
    };
    Ok(value as u32)
}

pub fn all<T>(items: impl IntoIterator<Item = wasmparser::Result<T>>) -> wasmparser::Result<Vec<T>> {
    items.into_iter().collect()
}
