//! glTF files: binary ones, and text ones that hold their own data. Only the triangles and their places are read.

use base64::Engine;
use glam::{DMat4, Mat4, Vec3};
use gltf::accessor::{DataType, Dimensions};
use gltf::mesh::Mode;
use gltf::{Accessor, Document, Glb, Node, Primitive, Semantic, json};

use super::error::at_most;
use super::{Mesh, ModelError};

/// The most nodes and primitives that are visited. A damaged file's may lead round in a circle.
const MOST_VISITS: usize = 200_000;
/// A binary file's header gives its length, which counts these bytes of its own.
const HEADER: usize = 12;
const DAMAGED: ModelError = ModelError::Broken("the glTF file is damaged or cut off");

pub(super) fn is_gltf(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    start.starts_with("glTF")
        || start.trim_start().starts_with('{') && (start.contains("\"asset\"") || start.contains("\"accessors\""))
}

pub(super) fn read(bytes: &[u8]) -> Result<Mesh, ModelError> {
    let (text, binary) = match bytes.first_chunk::<HEADER>() {
        Some(&[b'g', b'l', b'T', b'F', _, _, _, _, a, b, c, d]) => {
            let is_whole = (HEADER..=bytes.len()).contains(&(u32::from_le_bytes([a, b, c, d]) as usize));
            is_whole.then(|| Glb::from_slice(bytes).ok()).flatten().map(|glb| (glb.json, glb.bin)).ok_or(DAMAGED)?
        }
        _ => (bytes.into(), None),
    };
    let document = document_of(json::Root::from_slice(&text).map_err(|_| DAMAGED)?)?;
    let data = |buffer: gltf::Buffer| match buffer.source() {
        gltf::buffer::Source::Bin => binary.clone().filter(|_| buffer.index() == 0).ok_or(DAMAGED),
        gltf::buffer::Source::Uri(address) => {
            let apart =
                ModelError::Broken("this glTF file keeps its points in another file; export it as one GLB file");
            let (_, encoded) = address.split_once(";base64,").ok_or(apart)?;
            base64::engine::general_purpose::STANDARD.decode(encoded).map(Into::into).map_err(|_| DAMAGED)
        }
    };
    let buffers: Vec<_> = document.buffers().map(data).collect::<Result<_, _>>()?;
    let buffers: Vec<&[u8]> = buffers.iter().map(|own| &**own).collect();
    let scene = document.default_scene().or(document.scenes().next());
    let mut waiting: Vec<(Node, DMat4)> =
        scene.iter().flat_map(|scene| scene.nodes()).map(|node| (node, DMat4::IDENTITY)).collect();
    let (mut mesh, mut visits) = (Mesh::default(), 0);
    while let Some((node, outer)) = waiting.pop() {
        let place = outer * Mat4::from_cols_array_2d(&node.transform().matrix()).as_dmat4();
        visits += node.children().len() + node.mesh().map_or(0, |own| own.primitives().len());
        (visits <= MOST_VISITS).then_some(()).ok_or(ModelError::Broken("the glTF file has more than 200,000 parts"))?;
        node.mesh()
            .iter()
            .flat_map(gltf::Mesh::primitives)
            .try_for_each(|own| add(&own, place, &buffers, &mut mesh))?;
        waiting.extend(node.children().map(|child| (child, place)));
    }
    Ok(mesh)
}

/// Checks the file. What is not read is dropped first, so that no texture or animation can spoil it.
fn document_of(root: json::Root) -> Result<Document, ModelError> {
    if root.extensions_required.iter().any(|name| name.contains("compression") || name.contains("quantization")) {
        return Err(ModelError::Broken("this glTF file is compressed; export it without Draco or meshopt compression"));
    }
    let json::Root { accessors, buffers, buffer_views, mut meshes, mut nodes, scene, scenes, asset, .. } = root;
    nodes.iter_mut().for_each(|node| (node.camera, node.skin) = (None, None));
    for primitive in meshes.iter_mut().flat_map(|mesh| &mut mesh.primitives) {
        (primitive.material, primitive.targets) = (None, None);
        // The library's own check uses these before it has checked them.
        primitive.attributes.values().all(|index| index.value() < accessors.len()).then_some(()).ok_or(DAMAGED)?;
    }
    let root =
        json::Root { accessors, buffers, buffer_views, meshes, nodes, scene, scenes, asset, ..Default::default() };
    Document::from_json(root).map_err(|_| DAMAGED)
}

/// Whether an accessor has a form that the library reads safely.
fn is_readable(accessor: &Accessor, dimensions: Dimensions, types: &[DataType]) -> bool {
    let is_within = |view: gltf::buffer::View| {
        [view.offset(), view.length(), accessor.offset(), accessor.count()]
            .iter()
            .all(|own| *own <= super::MAX_MODEL_BYTES >> 1)
            && accessor
                .count()
                .checked_mul(view.stride().unwrap_or(accessor.size()))
                .is_some_and(|own| own <= super::MAX_MODEL_BYTES)
            && view.stride().is_none_or(|stride| stride >= accessor.size())
    };
    let is_plain = accessor.count() > 0 && accessor.sparse().is_none() && accessor.view().is_some_and(is_within);
    is_plain && accessor.dimensions() == dimensions && types.contains(&accessor.data_type())
}

fn add(primitive: &Primitive, place: DMat4, buffers: &[&[u8]], mesh: &mut Mesh) -> Result<(), ModelError> {
    let positions =
        primitive.get(&Semantic::Positions).filter(|own| is_readable(own, Dimensions::Vec3, &[DataType::F32]));
    let is_index = |own: &Accessor| is_readable(own, Dimensions::Scalar, &[DataType::U8, DataType::U16, DataType::U32]);
    let count = positions.filter(|_| primitive.indices().iter().all(is_index)).ok_or(DAMAGED)?.count();
    at_most(mesh.points.len() + count, "points")?;
    let (reader, first) = (primitive.reader(|buffer| buffers.get(buffer.index()).copied()), mesh.points.len() as u32);
    let placed = |point: [f32; 3]| place.transform_point3(Vec3::from(point).as_dvec3());
    mesh.points.extend(reader.read_positions().ok_or(DAMAGED)?.map(placed));
    if !matches!(primitive.mode(), Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan) {
        return Ok(());
    }
    let corners: Vec<u32> = match primitive.indices() {
        Some(_) => reader.read_indices().ok_or(DAMAGED)?.into_u32().map(|index| index.saturating_add(first)).collect(),
        None => (first..mesh.points.len() as u32).collect(),
    };
    // A mirrored copy has its faces the other way round, and so has every second one of a strip.
    let is_mirrored = place.determinant() < 0.0;
    let turned = |[a, b, c]: [u32; 3], is_turned: bool| if is_turned == is_mirrored { [a, b, c] } else { [a, c, b] };
    match primitive.mode() {
        Mode::Triangles => corners.as_chunks().0.iter().try_for_each(|&own| mesh.add_face(&turned(own, false))),
        Mode::TriangleStrip => (2..corners.len())
            .try_for_each(|at| mesh.add_face(&turned([corners[at - 2], corners[at - 1], corners[at]], at % 2 == 1))),
        _ => (2..corners.len())
            .try_for_each(|at| mesh.add_face(&turned([corners[0], corners[at - 1], corners[at]], false))),
    }
}
