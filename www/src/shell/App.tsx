import type { ComponentType, JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { EncodeView } from "../encode/EncodeView";
import { undo } from "../state/document-store";
import { siteAddress } from "../state/links";
import { causeOf, dismiss, notices, sentence } from "../state/notices";
import { isEmbedded, isPresenting, route } from "../state/route";
import { Button, OnDemand } from "../ui/controls";
import { Dialogs } from "./Dialogs";
import { Header } from "./Header";
import { Readings } from "./Readings";

const loadBuild = async (): Promise<ComponentType> => (await import("../build/BuildView")).BuildView;
const loadLearn = async (): Promise<ComponentType> => (await import("../learn/LearnView")).LearnView;

function Page(): JSX.Element {
  const [error, reset] = useErrorBoundary();
  const { page } = route.value;
  if (error) {
    const back = (): void => {
      undo();
      reset();
    };
    return (
      <div class="status" role="alert">
        <p class="error">Something went wrong. {sentence(causeOf(error))} Your work is kept.</p>
        <Button onClick={reset}>Try again</Button>
        <Button onClick={back}>Undo the last change</Button>
      </div>
    );
  }
  if (page === "encode") return <EncodeView />;
  const load = page === "build" ? loadBuild : loadLearn;
  return (
    <OnDemand key={page === "build"} load={load}>
      {(View) => <View />}
    </OnDemand>
  );
}

function Notices(): JSX.Element {
  return (
    <section class="notices" aria-live="polite" aria-label="Messages">
      {notices.value.map((notice) => (
        <div
          key={notice.text}
          class={notice.isError ? "notice failed" : "notice"}
          role={notice.isError ? "alert" : undefined}
        >
          <span class="grow">{notice.text}</span>
          {notice.action && <Button onClick={notice.action.run}>{notice.action.label}</Button>}
          <Button kind="quiet" aria-label="Dismiss" onClick={() => dismiss(notice)}>
            ✕
          </Button>
        </div>
      ))}
      <Readings />
    </section>
  );
}

export function stopPresenting(): void {
  isPresenting.value = false;
  if (document.fullscreenElement) void document.exitFullscreen();
}

/** A `placeholder` stands in for the view until the core has arrived. */
export function App({ placeholder }: { placeholder?: JSX.Element }): JSX.Element {
  const isBare = isEmbedded || isPresenting.value;
  return (
    <div class={`app ${isBare ? "bare" : ""} ${isEmbedded ? "embedded" : ""}`}>
      {!isBare && <Header isReady={!placeholder} />}
      <main>
        {isBare && <h1 class="unseen">IFS Playground</h1>}
        {placeholder ?? <Page />}
        {isEmbedded && (
          <a class="way-out" href={siteAddress + location.hash} target="_blank" rel="noopener">
            Open in IFS Playground
          </a>
        )}
        {isPresenting.value && (
          <button type="button" class="way-out quiet" onClick={stopPresenting}>
            Stop presenting (Esc)
          </button>
        )}
        <Dialogs />
      </main>
      <Notices />
    </div>
  );
}
