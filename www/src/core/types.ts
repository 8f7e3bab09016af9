// The core's types, which are generated from the Rust ones when the wasm is built.
import type * as Core from "#wasm/ifs_playground";

export type * from "#wasm/ifs_playground";
export type Shape = Core.Target;
/** A file may leave these fields out, but the core always gives them. */
export type Settings = Core.Settings & Required<Pick<Core.Settings, "method" | "seed" | "islands" | "values">>;
/** What a picture shows. */
export type Subject = Omit<Core.PaintRequest, "size" | "region" | "ink">;
export type WorkingsOf<Kind> = Extract<Core.Workings, { kind: Kind }>;
/** A flat shape, or a model in space. */
export type AnyShape = Shape | Core.Model;
export type Point3 = [number, number, number];
/** An upright box's lowest corner and its highest. */
export type Box = [Point3, Point3];
/** A picture of an attractor in space. With a model, it is of that, or of its collage. */
export type Request3 = Core.PaintRequest3 & { model?: Core.Model };
export type AnyRequest = Core.PaintRequest | Request3;
