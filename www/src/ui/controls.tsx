// Small form controls.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Dimension, Measurement } from "../core/types";
import { causeOf, sentence } from "../state/notices";
import { recall, remember } from "../state/storage";

export const percent = (share: number, digits = 1): string => `${(100 * share).toFixed(digits)}%`;
export const pixels = (distance: number | null | undefined): string =>
  distance == null ? "–" : `${distance.toFixed(1)} px`;
export const grouped: (count: number) => string = new Intl.NumberFormat("en").format;
export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
/** Formats a number briefly, with no trailing zeros. */
export const brief = (value: number, digits = 4): string =>
  String(Number(Math.abs(value) >= 1 ? value.toPrecision(digits + 1) : value.toFixed(digits)) + 0);

interface ButtonProps {
  disabled?: boolean;
  title?: string;
  "aria-label"?: string;
  onClick(): unknown;
  /** The second click of a double click does nothing, for a button that another takes the place of. */
  isSingle?: boolean;
  kind?: "primary" | "quiet";
  pressed?: boolean;
  children: ComponentChildren;
}

export function Button({ kind, pressed, isSingle, onClick, ...rest }: ButtonProps): JSX.Element {
  const click = ({ detail }: MouseEvent): unknown => (isSingle && detail > 1) || onClick();
  return <button type="button" class={kind} aria-pressed={pressed} onClick={click} {...rest} />;
}

interface ControlProps<T> {
  label: string;
  value: T;
  onChange(value: T): void;
}

export function Check({ label, value, onChange }: ControlProps<boolean>): JSX.Element {
  return (
    <label class="check">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

type Options<T> = { options: readonly (readonly [value: T, text: string])[] };

export function Select<T extends string>({
  label,
  value,
  options,
  onChange,
}: ControlProps<T> & Options<T>): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A few choices, all in sight. */
export function Choice<T>({ label, value, options, onChange }: ControlProps<T> & Options<T>): JSX.Element {
  return (
    <fieldset class="choice" aria-label={label}>
      {options.map(([option, text]) => (
        <Button key={text} pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </Button>
      ))}
    </fieldset>
  );
}

interface SliderProps extends Omit<ControlProps<number>, "onChange"> {
  /** `isFirst` marks the start of a drag, or a key press. */
  onChange(value: number, isFirst: boolean): void;
  min: number;
  max: number;
  step?: number;
  /** The value as it is shown and spoken. */
  text?: string;
  disabled?: boolean;
}

export function Slider({ label, value, text, onChange, ...range }: SliderProps): JSX.Element {
  const [id, isMoving] = [useId(), useRef(false)];
  const move = (next: number): void => {
    onChange(next, !isMoving.current);
    isMoving.current = true;
  };
  const stop = (): void => {
    isMoving.current = false;
  };
  return (
    <div class="slider">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="range"
        {...range}
        value={value}
        aria-valuetext={text}
        onInput={(event) => move(event.currentTarget.valueAsNumber)}
        onChange={stop}
        onPointerDown={stop}
      />
      <span aria-hidden="true">{text ?? value}</span>
    </div>
  );
}

interface TextProps extends ControlProps<string> {
  /** For a table's cell, whose headings already say what it is. */
  bare?: boolean;
  help?: string;
  placeholder?: string;
  disabled?: boolean;
}

/**
 * Text that takes effect on Enter or on leaving it. If `onChange` throws, the text stays, with the reason, and with a
 * mark where the error's `at` says.
 */
export function TextField({ label, value, onChange, bare, help, ...rest }: TextProps): JSX.Element {
  const [id, [draft, setDraft], [error, setError]] = [
    useId(),
    useState<string | undefined>(undefined),
    useState<(Error & { at?: number }) | undefined>(undefined),
  ];
  const reset = (): void => {
    setDraft(undefined);
    setError(undefined);
  };
  // A new value from outside replaces whatever was being typed. A later effect could wipe what is typed next.
  useLayoutEffect(reset, [value]);
  const commit = (text: string): void => {
    try {
      if (text !== value) onChange(text);
      reset();
    } catch (thrown) {
      setError(thrown instanceof Error ? thrown : new Error(String(thrown)));
    }
  };
  return (
    <div class={bare ? "cell" : "field"}>
      {!bare && <label for={id}>{label}</label>}
      <input
        id={id}
        {...rest}
        aria-label={bare ? label : undefined}
        aria-invalid={error !== undefined}
        aria-describedby={error || help ? `${id}-note` : undefined}
        // With nothing being typed, Ctrl+Z is the document's Undo.
        data-entered={draft === undefined || undefined}
        autocomplete="off"
        spellcheck={false}
        value={draft ?? value}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => commit(event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Escape" && reset()}
      />
      {error ? (
        <small id={`${id}-note`} class="error" role="alert">
          {error.at !== undefined && <Excerpt line={draft ?? ""} at={error.at} />}
          {sentence(causeOf(error))}
        </small>
      ) : (
        help && <small id={`${id}-note`}>{help}</small>
      )}
    </div>
  );
}

/** An excerpt of a line of text, with a mark on the character at the index `at`. */
export function Excerpt({ line, at }: { line: string; at: number }): JSX.Element {
  const typed = [...line];
  return (
    <code>
      {typed.slice(Math.max(0, at - 24), at).join("")}
      <mark>{typed[at] ?? "…"}</mark>
      {typed.slice(at + 1, at + 12).join("")}
    </code>
  );
}

/** Says what went wrong, if anything did. */
export function Alert({ error }: { error: unknown }): JSX.Element | null {
  return error ? (
    <p class="error" role="alert">
      {sentence(causeOf(error))}
    </p>
  ) : null;
}

/** A disclosure that stays as the user left it, on later visits too. What it holds is made only while it is open. */
export function Fold({
  name,
  title,
  children,
}: {
  name: string;
  title: string;
  children: ComponentChildren;
}): JSX.Element {
  const [isOpen, setOpen] = useState(() => recall(`open:${name}`) === true);
  const toggle = (event: Event): void => {
    event.preventDefault();
    remember(`open:${name}`, !isOpen);
    setOpen(!isOpen);
  };
  return (
    <details class={`fold ${name}`} open={isOpen}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: a summary is a control */}
      <summary onClick={toggle}>{title}</summary>
      {isOpen && children}
    </details>
  );
}

/** Shows what `load` fetches, once it has come. */
export function OnDemand<T>({ load, children }: { load(): Promise<T>; children(loaded: T): JSX.Element }): JSX.Element {
  const [{ loaded, error }, setState] = useState<{ loaded?: T; error?: string }>({});
  useEffect(() => {
    load().then(
      (loaded) => setState({ loaded }),
      (error) => setState({ error: `this could not be loaded: ${causeOf(error)}. Reload the page to try again` }),
    );
  }, [load]);
  if (error) return <Alert error={error} />;
  return loaded ? children(loaded) : <p class="waiting">Loading…</p>;
}

/** The match as a labelled figure. A picture of dots or blur is matched only as closely as it can show. */
export const matchFigure = (figures: Measurement | undefined, inSpace = false): [name: string, value: string] => [
  figures?.tolerance && !inSpace ? `Match (±${figures.tolerance} px)` : "Match",
  figures ? percent(figures.agreement) : "–",
];

/**
 * The similarity dimension as a labelled figure. A value above `axes`, the dimension of the space, shows only that the
 * copies overlap.
 */
export function dimensionFigure(dimension: Dimension | null, axes = 2): [name: string, value: string] {
  const isBound = !!dimension && (dimension.isBound || dimension.value > axes + 0.005);
  return [
    isBound ? "Dimension, at most" : "Similarity dimension",
    dimension ? Math.min(dimension.value, axes).toFixed(3) : "–",
  ];
}

/** A row of labelled numbers. */
export function Figures({ items }: { items: [name: string, value: ComponentChildren][] }): JSX.Element {
  return (
    <dl class="figures">
      {items.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Dialog({
  title,
  onClose,
  wide,
  children,
}: {
  title: string;
  onClose(): void;
  wide?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const [element, id] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    element.current?.showModal();
    element.current?.querySelector<HTMLElement>("[data-first]")?.focus();
    // The focus goes back once the dialog has gone, unless the user has put it elsewhere by then.
    return () => void setTimeout(() => document.activeElement === document.body && opener?.focus());
  }, [element]);
  return (
    <dialog ref={element} class={wide ? "wide" : undefined} aria-labelledby={id} onClose={onClose}>
      <div class="dialog-head">
        <h2 id={id}>{title}</h2>
        <Button kind="quiet" aria-label="Close" onClick={onClose}>
          ✕
        </Button>
      </div>
      {children}
    </dialog>
  );
}
