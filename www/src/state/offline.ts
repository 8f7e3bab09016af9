import { isSingleFile } from "../core/assets";
import { tell } from "./notices";

/**
 * Has the service worker save the site, and offers to update once all of a new deployment has been saved.
 * The development server has no service worker, since its files change all the time.
 */
export async function saveForOffline(): Promise<void> {
  if (import.meta.env.DEV || isSingleFile || !("serviceWorker" in navigator)) return;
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
