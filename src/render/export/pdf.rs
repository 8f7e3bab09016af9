//! An illustration as a PDF file of one page.

use kurbo::Point;
use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str};

use super::marks::{DASH, Mark, Page};
use crate::ifs::Rgb;
use crate::render::Raster;
use crate::render::paint::figures::Shape;

/// The page's longer side, in points. It is about the width of the text in a set of notes.
const PAGE_SIDE: f32 = 432.0;
/// zlib's usual level.
const COMPRESSION: u8 = 6;
const FONT: Name = Name(b"Helvetica");

struct Writer {
    pdf: Pdf,
    content: Content,
    next: Ref,
    ink: [f32; 3],
    /// The images and the opacities that the page uses. Each is named after its object's number.
    images: Vec<Ref>,
    opacities: Vec<Ref>,
}

fn channels(colour: Rgb) -> [f32; 3] {
    colour.map(|value| f32::from(value) / 255.0)
}

fn name_of(object: Ref) -> String {
    format!("R{}", object.get())
}

pub(super) fn write(Page { size, background, ink, panels, .. }: Page) -> Vec<u8> {
    let [width, height] = size.map(|side| side as f32);
    let (scale, next) = (PAGE_SIDE / width.max(height), Ref::new(1));
    let mut own = Writer {
        pdf: Pdf::new(),
        content: Content::new(),
        next,
        ink: channels(ink),
        images: vec![],
        opacities: vec![],
    };
    // From here on, lengths are in pixels with y down.
    own.content.transform([scale, 0.0, 0.0, -scale, 0.0, scale * height]);
    if let Some([red, green, blue]) = background.map(channels) {
        own.content.set_fill_rgb(red, green, blue).rect(0.0, 0.0, width, height).fill_nonzero();
    }
    for (corner, mark) in
        panels.into_iter().flat_map(|(corner, marks)| marks.into_iter().map(move |mark| (corner, mark)))
    {
        own.content.save_state().transform([1.0, 0.0, 0.0, 1.0, corner.x as f32, corner.y as f32]);
        own.draw(mark);
        own.content.restore_state();
    }
    own.finish(Rect::new(0.0, 0.0, scale * width, scale * height))
}

impl Writer {
    fn draw(&mut self, mark: Mark) {
        let [red, green, blue] = self.ink;
        match mark {
            Mark::Shapes(shapes) => {
                shapes
                    .chunk_by(|a, b| (a.colour, a.pen) == (b.colour, b.pen))
                    .for_each(|alike| self.draw_shapes(alike));
            }
            Mark::Image(raster) => self.draw_image(&raster),
            Mark::Svg(_) => unreachable!("an illustration has these only if it is an SVG file"),
            Mark::Rules { lines, width, opacity, is_dashed } => {
                let state = self.next.bump();
                self.pdf.ext_graphics(state).stroking_alpha(opacity);
                self.opacities.push(state);
                self.content.set_parameters(Name(name_of(state).as_bytes())).set_stroke_rgb(red, green, blue);
                self.content
                    .set_line_width(width as f32)
                    .set_dash_pattern(is_dashed.then_some((DASH * width) as f32), 0.0);
                lines.iter().for_each(|&[x0, y0, x1, y1]| self.trace(&[Point::new(x0, y0), Point::new(x1, y1)]));
                self.content.stroke();
            }
            Mark::Text { text, at, height } => {
                // Of the few letters that are used, only these are narrow in Helvetica. The en dash stands for the minus sign.
                let width: f64 = text.chars().map(|letter| if ". t".contains(letter) { 0.278 } else { 0.556 }).sum();
                let bytes: Vec<u8> = text.chars().map(|letter| u8::try_from(letter).unwrap_or(0x96)).collect();
                let place = [1.0, 0.0, 0.0, -1.0, (at.x - width * height / 2.0) as f32, at.y as f32];
                self.content.set_fill_rgb(red, green, blue).begin_text().set_font(FONT, height as f32);
                self.content.set_text_matrix(place).show(Str(&bytes)).end_text();
            }
        }
    }

    fn trace(&mut self, corners: &[Point]) {
        // Hundredths of a pixel keep the file short.
        let short = |length: f64| ((100.0 * length).round() / 100.0) as f32;
        self.content.move_to(short(corners[0].x), short(corners[0].y));
        corners[1..].iter().for_each(|corner| _ = self.content.line_to(short(corner.x), short(corner.y)));
        if corners.len() > 2 {
            self.content.close_path();
        }
    }

    /// Shapes that look alike are one path, which leaves no seams between them.
    fn draw_shapes(&mut self, alike: &[Shape]) {
        let [red, green, blue] = channels(alike[0].colour);
        self.content.set_fill_rgb(red, green, blue).set_stroke_rgb(red, green, blue);
        if let Some(width) = alike[0].pen {
            self.content
                .set_line_width(width as f32)
                .set_line_cap(LineCapStyle::RoundCap)
                .set_line_join(LineJoinStyle::RoundJoin);
        }
        alike.iter().for_each(|shape| self.trace(&shape.corners_one_way()));
        _ = if alike[0].pen.is_some() { self.content.stroke() } else { self.content.fill_nonzero() };
    }

    fn draw_image(&mut self, raster: &Raster) {
        let (colours, opacities) = (self.next.bump(), self.next.bump());
        for (object, channels) in [(colours, 0..3), (opacities, 3..4)] {
            let bytes: Vec<u8> = raster.pixels.iter().flat_map(|pixel| &pixel[channels.clone()]).copied().collect();
            let data = compress_to_vec_zlib(&bytes, COMPRESSION);
            let mut image = self.pdf.image_xobject(object, &data);
            image
                .width(raster.width as i32)
                .height(raster.height as i32)
                .bits_per_component(8)
                .filter(Filter::FlateDecode);
            if object == colours {
                image.s_mask(opacities).color_space().device_rgb();
            } else {
                image.color_space().device_gray();
            }
        }
        self.images.push(colours);
        let (width, height) = (raster.width as f32, raster.height as f32);
        self.content.transform([width, 0.0, 0.0, -height, 0.0, height]).x_object(Name(name_of(colours).as_bytes()));
    }

    fn finish(self, paper: Rect) -> Vec<u8> {
        let Self { mut pdf, content, mut next, images, opacities, .. } = self;
        let [catalogue, pages, page, stream, font] = [(); 5].map(|()| next.bump());
        pdf.catalog(catalogue).pages(pages);
        pdf.pages(pages).kids([page]).count(1);
        pdf.type1_font(font).base_font(FONT).encoding_predefined(Name(b"WinAnsiEncoding"));
        pdf.stream(stream, &compress_to_vec_zlib(&content.finish(), COMPRESSION)).filter(Filter::FlateDecode);
        let mut own = pdf.page(page);
        let mut resources = own.parent(pages).media_box(paper).contents(stream).resources();
        let list = |mut names: pdf_writer::Dict, objects: Vec<Ref>| {
            objects.into_iter().for_each(|object| _ = names.pair(Name(name_of(object).as_bytes()), object));
        };
        list(resources.x_objects(), images);
        list(resources.ext_g_states(), opacities);
        resources.fonts().pair(FONT, font);
        resources.finish();
        own.finish();
        pdf.finish()
    }
}
