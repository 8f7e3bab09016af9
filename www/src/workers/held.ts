/** What an earlier operation left in a worker. A worker that was replaced in between has lost it. */
export function held<T>(thing: T | undefined): T {
  if (!thing) throw new Error("a background task has lost its place; try again");
  return thing;
}
