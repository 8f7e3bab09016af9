// Which page is shown: #encode, #build, #learn, #learn/LESSON, #learn/LESSON/STEP, #puzzle/NAME,
// #puzzle for the document's own, or #picture for its picture alone, which is where a sent link opens.
import { signal } from "@preact/signals";

export interface Route {
  page: "encode" | "build" | "learn" | "puzzle" | "picture";
  topic?: string;
  /** A lesson's step, counted from 1. */
  step?: number;
}

/** `?embed` shows one figure with nothing around it, for an iframe. */
export const isEmbedded: boolean = new URLSearchParams(location.search).has("embed");

export const route = signal<Route>({ page: "encode" });
export const isPresenting = signal(false);

/** The addresses that lead back to the plan for a class and on to its next part, once one of its links has been followed. */
export const planLinks = signal<[text: string, href: string][]>([]);

export function parseRoute(hash: string): Route | undefined {
  const [, page, topic, step] = /^#(encode|build|learn|puzzle|picture)(?:\/([\w-]+)(?:\/(\d+))?)?\/?$/.exec(hash) ?? [];
  return page ? { page: page as Route["page"], topic, step: Number(step) || undefined } : undefined;
}

/** Whether a page shows the document, and not a lesson or a set puzzle. */
export const showsDocument = ({ page, topic }: Route): boolean => page !== "learn" && !topic;

export const hashOf = ({ page, topic, step }: Route): string => `#${[page, topic, step].filter(Boolean).join("/")}`;

export function go(next: Route, replace = false): void {
  route.value = next;
  if (isEmbedded || location.hash === hashOf(next)) return;
  history[replace ? "replaceState" : "pushState"](history.state, "", hashOf(next));
}
