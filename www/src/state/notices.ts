// Messages to the user.
import { signal } from "@preact/signals";
import { Cancelled } from "../workers/remote";

export interface Notice {
  text: string;
  isError: boolean;
  action?: { label: string; run(): void };
}

const SHOWN_FOR = 7000;
const MOST_SHOWN = 3;

export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

function show(notice: Notice): void {
  notices.value = [...notices.peek().filter((other) => other.text !== notice.text), notice].slice(-MOST_SHOWN);
  if (!notice.isError && !notice.action) setTimeout(() => dismiss(notice), SHOWN_FOR);
}

export const tell = (text: string, action?: Notice["action"]): void => show({ text, isError: false, action });

export const causeOf = (error: unknown): string =>
  error instanceof WebAssembly.RuntimeError
    ? "the core crashed"
    : error instanceof Error
      ? error.message
      : String(error);

/** The core's messages are clauses. This makes one a sentence. */
export const sentence = (clause: string): string => `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;

/** Shows what went wrong. It stays until it is dismissed or something succeeds. */
export function complain(error: unknown, context?: string): void {
  if (error instanceof Cancelled) return;
  show({ text: context ? `${context}: ${causeOf(error)}.` : sentence(causeOf(error)), isError: true });
}

export function clearErrors(): void {
  notices.value = notices.peek().filter((notice) => !notice.isError);
}

/** Runs something that a user asked for, and shows its failure if it fails. */
export async function attempt(action: () => unknown, context?: string): Promise<void> {
  try {
    await action();
  } catch (error) {
    complain(error, context);
  }
}
