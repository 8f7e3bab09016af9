// UTIF expects a window, and uses the inflater that is bundled with it only where `require` is a function.
// This must be imported before it, and only in its own worker.
Object.assign(globalThis, { window: globalThis, require: () => undefined });
