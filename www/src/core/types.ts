// The core's types, which are generated from the Rust ones when the wasm is built.
import type * as Core from "../../pkg/full/ifs_playground";

export type * from "../../pkg/full/ifs_playground";
export type Shape = Core.Target;
/** A file may leave these fields out, but the core always gives them. */
export type Settings = Core.Settings & Required<Pick<Core.Settings, "method" | "seed" | "islands" | "values">>;
/** What a picture shows. */
export type Subject = Omit<Core.PaintRequest, "size" | "region" | "ink">;
export type WorkingsOf<Kind> = Extract<Core.Workings, { kind: Kind }>;
