#![no_main]

use ifs_playground::shape::space::{is_model, read_mesh};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    is_model(bytes);
    // Filling voxels is slow beside reading, so only some meshes go on to it.
    if let Some(mesh) = read_mesh(bytes).ok().filter(|_| bytes.len() % 16 == 0) {
        let _ = mesh.model();
    }
});
