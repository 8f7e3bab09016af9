// Finding the browsers. Run with CHROMIUM or FIREFOX, it succeeds if that one is installed.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Each browser's commands, and its programs within macOS's application folders. */
const BROWSERS = {
  CHROMIUM: {
    commands: ["chromium", "chromium-browser", "google-chrome"],
    apps: ["Chromium.app/Contents/MacOS/Chromium", "Google Chrome.app/Contents/MacOS/Google Chrome"],
  },
  FIREFOX: { commands: ["firefox-esr", "firefox"], apps: ["Firefox.app/Contents/MacOS/firefox"] },
};

/** A browser's path: from the variable of its name, or the PATH, or the application folders. */
export function findBrowser(name, env = process.env, appFolders = ["/Applications", join(homedir(), "Applications")]) {
  const within = (folders, files) => files.flatMap((file) => folders.map((folder) => join(folder, file)));
  const { commands, apps } = BROWSERS[name];
  return env[name] || [...within(env.PATH.split(delimiter), commands), ...within(appFolders, apps)].find(existsSync);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exitCode = findBrowser(process.argv[2]) ? 0 : 1;
