import { computed, effect, signal } from "@preact/signals";
import type { Rgb } from "../core/types";
import { recall, remember } from "./storage";

const system = matchMedia("(prefers-color-scheme: dark)");
const chosen = recall("theme");

export const isDark = signal(chosen === "dark" || (chosen !== "light" && system.matches));
export const prefersStillness: boolean = matchMedia("(prefers-reduced-motion: reduce)").matches;

export const inkFor = (isOnDark: boolean): Rgb => (isOnDark ? [226, 228, 232] : [35, 39, 46]);

/** Whether light ink shows better than dark on a colour. */
export const isDarkColour = ([red, green, blue]: Rgb): boolean => 0.3 * red + 0.6 * green + 0.1 * blue < 128;

/** The colour that shapes are painted in. */
export const ink = computed(() => inkFor(isDark.value));

export function toggleTheme(): void {
  isDark.value = !isDark.value;
  remember("theme", isDark.value === system.matches ? "system" : isDark.value ? "dark" : "light");
}

system.addEventListener("change", () => {
  isDark.value = system.matches;
});

effect(() => {
  document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
});
