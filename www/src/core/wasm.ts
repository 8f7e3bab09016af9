// The core on the main thread, for quick calls.
import init, { type FailureKind, type InitOutput, internal } from "#wasm/ifs_playground";
import { link } from "./linking";
import { cached, compiled, type Part } from "./modules";

/** An export that `parts.json` names may be called only once `loadPart` has brought its part. */
export const core = internal;

export const loadCore = async (): Promise<InitOutput> => init({ module_or_path: await compiled("core") });

export const loadPart: (part: Part) => Promise<void> = cached(async (part) => {
  const [running, module] = await Promise.all([loadCore(), compiled(part)]);
  await link(running, module);
});

/** Waits for code that is being fetched, and for the parts that it calls on the main thread. */
export async function withParts<T>(code: Promise<T>, ...parts: Part[]): Promise<T> {
  return (await Promise.all([code, ...parts.map(loadPart)]))[0];
}

export const isFailure = (error: unknown, kind: FailureKind): boolean => error instanceof Error && error.name === kind;
