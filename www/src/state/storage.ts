// Small values in the browser's storage. It may be full, blocked or corrupt, and none of that may stop the page.

export const PREFIX = "ifs-playground:";

type Area = "localStorage" | "sessionStorage";

export function read(area: Area, key: string): unknown {
  try {
    return JSON.parse(window[area].getItem(key) ?? "null");
  } catch {
    return null;
  }
}

export function write(area: Area, key: string, value: unknown): boolean {
  try {
    window[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export const recall = (name: string): unknown => read("localStorage", PREFIX + name);
export const remember = (name: string, value: unknown): boolean => write("localStorage", PREFIX + name, value);
