import type { ComponentType, JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { withParts } from "../core/wasm";
import { EncodeView } from "../encode/EncodeView";
import { type Source, source } from "../shapes/open";
import { code, undo } from "../state/document-store";
import { linkFailure } from "../state/history";
import { siteAddress } from "../state/links";
import { causeOf, dismiss, notices, sentence } from "../state/notices";
import { go, isEmbedded, isPresenting, route } from "../state/route";
import { Button, OnDemand } from "../ui/controls";
import { Dialogs } from "./Dialogs";
import { Header } from "./Header";
import { Presenting } from "./Presenting";
import { Readings } from "./Readings";
import { Sent } from "./Sent";

const loadBuild = async (): Promise<ComponentType> =>
  (await withParts(import("../build/BuildView"), "editing")).BuildView;
const loadLearn = async (): Promise<ComponentType> =>
  (await withParts(import("../learn/LearnView"), "editing")).LearnView;

function BrokenLink({ cause }: { cause: string }): JSX.Element {
  const leave = (): void => {
    linkFailure.value = undefined;
    go({ page: "encode" });
  };
  return (
    <div class="broken">
      <h2>This link cannot be opened</h2>
      <p role="alert">{sentence(cause)}</p>
      <p>Ask whoever sent it to send it again, or to send a picture or a film.</p>
      <Button kind="primary" onClick={leave}>
        Try the playground
      </Button>
    </div>
  );
}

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
  if (linkFailure.value) return <BrokenLink cause={linkFailure.value} />;
  if (page === "encode") return <EncodeView />;
  if (page === "picture") return <Sent />;
  const load = page === "build" ? loadBuild : loadLearn;
  return (
    <OnDemand key={page === "build"} load={load}>
      {(View) => <View />}
    </OnDemand>
  );
}

const loadSourceText = async (): Promise<ComponentType<Source>> => (await import("./SourceText")).SourceText;

/** A typed text shows for as long as the document has its code, or its refusal is shown. */
function MarkedText(): JSX.Element | null {
  const text = source.value;
  const isCurrent = text && (text.code ? text.code === code.value : notices.value.some((notice) => notice.isError));
  return isCurrent ? <OnDemand load={loadSourceText}>{(SourceText) => <SourceText {...text} />}</OnDemand> : null;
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
      <MarkedText />
    </section>
  );
}

/** A `placeholder` stands in for the view until the core has arrived. */
export function App({ placeholder }: { placeholder?: JSX.Element }): JSX.Element {
  const isBare = isEmbedded || isPresenting.value;
  return (
    <div class={`app ${isBare ? "bare" : ""} ${isEmbedded ? "embedded" : ""}`}>
      {!isBare && <Header isReady={!placeholder} />}
      <main>
        {isBare && <h1 class="unseen">IFS Playground</h1>}
        {isPresenting.value && <Presenting />}
        {placeholder ?? <Page />}
        {isEmbedded && (
          <a class="way-out" href={siteAddress + location.hash} target="_blank" rel="noopener">
            Open in IFS Playground
          </a>
        )}
        <Dialogs />
      </main>
      <Notices />
    </div>
  );
}
