#![no_main]

use ifs_playground::blocks::{BlockBytes, BlockCode, Decoder, Growth, Image, WHOLE};

fn draw(code: BlockCode) {
    assert_eq!(BlockCode::read(code.bytes()).as_ref(), Ok(&code));
    let start = Image::from_rgba([1, 2], &[[0; 4], [9, 200, 77, 255]]).expect("a picture");
    if code.grid()[0] * code.grid()[1] > 400_000 {
        Growth::new(&code, &start).frame(3, [9, 9]);
    }
    let (size, mut decoder) = (code.size_within(40), Decoder::new(code));
    assert_eq!(decoder.draw(WHOLE, size, true).len(), size[0] * size[1]);
    decoder.draw([0.9, 0.0, 1.0, 0.1], [32, 32], true);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(bytes) = BlockBytes::new(bytes.into()) else { return };
    let _ = BlockCode::read(&bytes);
    // Hardly any bytes are a whole code, so this takes the one that they start.
    BlockCode::read_leniently(&bytes).into_iter().for_each(draw);
});
