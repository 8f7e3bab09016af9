// Telling 3D codes and models from 2D ones, and the core's facts about them, each computed once and cached.
import type { AnyShape, Camera, Code3, Facts3, Model, Point3 } from "./types";
import { core } from "./wasm";

let allPresets: Map<string, Code3> | undefined;
const known = new WeakMap<Code3, Facts3>();
const cameras = new WeakMap<Code3 | Model, Camera>();

/** For a code with no attractor to look at. */
const ANY_CAMERA: Camera = { yaw: -30, pitch: 20, target: [0, 0, 0], radius: 2 };

export const isModel = (shape: AnyShape | undefined): shape is Model => !!shape && "depth" in shape;
export const isInSpace = ({ code, shape }: { code?: Code3; shape?: AnyShape }): boolean =>
  !!code?.maps3 || isModel(shape);

export function presets3(): Map<string, Code3> {
  allPresets ??= new Map(core.presets3());
  return allPresets;
}

export function preset3(id: string): Code3 {
  const code = presets3().get(id);
  if (!code) throw new Error(`there is no preset "${id}"`);
  return code;
}

/** Throws if the code is not valid. */
export function factsOf3(code: Code3): Facts3 {
  const facts = known.get(code) ?? core.describe3(code);
  known.set(code, facts);
  return facts;
}

function findCamera(thing: Code3 | Model | undefined): Camera {
  if (thing && "depth" in thing) return core.cameraOnModel(thing);
  return thing && factsOf3(thing).bounds ? core.cameraOnCode(thing) : ANY_CAMERA;
}

/** A camera that keeps all of a model or an attractor in view, however it is rotated. */
export function cameraOn(thing: Code3 | Model | undefined): Camera {
  const camera = (thing && cameras.get(thing)) ?? findCamera(thing);
  if (thing) cameras.set(thing, camera);
  return camera;
}

/** Applies a 3D affine map, whose twelve `numbers` are its matrix by rows and then its translation. */
export function applyTwelve(numbers: number[], point: Point3): Point3 {
  const row = (at: number): number =>
    point.reduce((sum, own, axis) => sum + own * (numbers[3 * at + axis] ?? 0), numbers[9 + at] ?? 0);
  return [row(0), row(1), row(2)];
}
