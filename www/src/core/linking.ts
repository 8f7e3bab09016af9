import type { InitOutput } from "#wasm/ifs_playground";

/** Adds a part to a running core, whose exports for that part's job then work. */
export async function link(core: InitOutput, part: WebAssembly.Module): Promise<void> {
  await WebAssembly.instantiate(part, { core: core as unknown as WebAssembly.ModuleImports });
}
