// The core's types, which are generated from the Rust ones when the wasm is built.
import type * as Core from "#wasm/ifs_playground";

export type * from "#wasm/ifs_playground";
export type Shape = Core.Target;
/** A file may leave these fields out, but the core always gives them. */
export type Settings = Core.Settings & Required<Pick<Core.Settings, "method" | "seed" | "islands" | "values">>;
/** What a picture shows. */
export type Subject = Omit<Core.PaintRequest, "size" | "region" | "ink">;
export type WorkingsOf<Kind> = Extract<Core.Workings, { kind: Kind }>;
/** A 2D shape or a 3D model. */
export type AnyShape = Shape | Core.Model;
export type Point3 = [number, number, number];
/** An axis-aligned box, as its lowest corner and its highest. */
export type Box = [Point3, Point3];
/**
 * A request to paint a 3D attractor. With a model it paints the model instead, or the model's collage if there is also
 * a code.
 */
export type Request3 = Core.PaintRequest3 & { model?: Core.Model };
export type AnyRequest = Core.PaintRequest | Request3;
