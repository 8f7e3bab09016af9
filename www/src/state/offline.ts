import { isSingleFile } from "../core/assets";
import { tell } from "./notices";

/** Has the service worker save the site, and offers a new deployment once one is saved whole. */
export async function saveForOffline(): Promise<void> {
  if (isSingleFile || !("serviceWorker" in navigator)) return;
  const registration = await navigator.serviceWorker.register("./sw.js");
  const offer = (): void => {
    const { waiting } = registration;
    if (!waiting || !navigator.serviceWorker.controller) return;
    const run = (): void => {
      navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
      waiting.postMessage("take over");
    };
    tell("A new version is ready. Your work will be kept.", { label: "Update", run });
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
}
