// A method's settings. The fields come from the method's own description of its parameters.
import type { JSX } from "preact";
import { methodOf, methods, suggestedValues } from "../../core/catalogue";
import type { Parameter, Settings } from "../../core/types";
import { core } from "../../core/wasm";
import { checkWorkers } from "../../search/session";
import { Button, Check, Select, Slider, TextField } from "../../ui/controls";

interface Props {
  settings: Settings;
  onChange(settings: Settings): void;
}

const optionText = (option: string): string =>
  option.length <= 2 && option !== "on" ? option.toUpperCase() : option.replace("-", " ");

function settingOf({ values }: Settings, { name, default: fallback }: Parameter): string {
  return values[name] ?? fallback;
}

function withValue(settings: Settings, parameter: Parameter, text: string): Settings {
  const others = Object.entries(settings.values).filter(([name]) => name !== parameter.name);
  const value = text.trim();
  // A default that is not the page's own must be written, or the next shape would undo it.
  const isUsual = value === parameter.default && !(parameter.name in suggestedValues(settings.method));
  return {
    ...settings,
    values: Object.fromEntries(value === "" || isUsual ? others : [...others, [parameter.name, value]]),
  };
}

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text.trim())) throw new Error("it must be a whole number");
  return Number(text);
}

/** Where a dial stands while its value is "auto". */
const AUTO_DIAL = 2;

/** Sliders for the parameters that a method likes to have slid. */
export function Dials({ settings, onChange }: Props): JSX.Element | null {
  const { parameters, presentation } = methodOf(settings.method);
  const sliders = parameters.flatMap((parameter) => {
    const [{ name, label, kind }, value] = [parameter, settingOf(settings, parameter)];
    if (!presentation.dials.includes(name) || kind.type !== "real") return [];
    const [min, max] = [Math.ceil(Math.log2(kind.min)), Math.floor(Math.log2(kind.max))];
    const set = (power: number): void => onChange(withValue(settings, parameter, String(+(2 ** power).toPrecision(2))));
    return (
      <Slider
        key={name}
        {...{ label, min, max }}
        step={0.125}
        value={Math.log2(Number(value) || AUTO_DIAL)}
        text={value}
        onChange={set}
      />
    );
  });
  return sliders.length > 0 ? <div class="row workings-dials">{sliders}</div> : null;
}

interface FormProps extends Props {
  inSpace?: boolean;
  /** Also offers the method that encodes a whole photo. */
  takesPhotos?: boolean;
}

export function SettingsForm({ settings, onChange, inSpace, takesPhotos }: FormProps): JSX.Element {
  const method = methodOf(settings.method);
  const parameters = method.parameters.filter(({ name }) => !inSpace || method.space?.parameters.includes(name));
  const change = (next: Settings): void => {
    core.checkSettings(next);
    checkWorkers(next.islands);
    onChange(next);
  };
  const field = (parameter: Parameter, withHelp: boolean): JSX.Element => {
    const { kind, label, help, name } = parameter;
    const [value, set] = [
      settingOf(settings, parameter),
      (text: string): void => change(withValue(settings, parameter, text)),
    ];
    if (kind.type === "integer" || kind.type === "real")
      return <TextField key={name} label={label} value={value} help={withHelp ? help : undefined} onChange={set} />;
    return (
      <div key={name} class="field">
        {kind.type === "choice" ? (
          <Select
            label={label}
            value={value}
            options={kind.options.map((option) => [option, optionText(option)])}
            onChange={set}
          />
        ) : (
          <Check label={label} value={value === "on"} onChange={(on) => set(on ? "on" : "off")} />
        )}
        <small>{help}</small>
      </div>
    );
  };
  const maps = parameters.find((parameter) => parameter.name === "maps");
  return (
    <div class="settings">
      <div class="basics">
        <Select
          label="Method"
          value={method.id}
          options={methods()
            .filter(({ space, abilities }) => (inSpace ? space : takesPhotos || !abilities.wholePicture))
            .map(({ id, label }) => [id, label])}
          onChange={(id) =>
            change({
              method: id,
              seed: settings.seed,
              islands: settings.islands,
              values: inSpace ? {} : suggestedValues(id),
            })
          }
        />
        {maps && field(maps, false)}
        <TextField
          label="Seed"
          value={String(settings.seed)}
          onChange={(text) => change({ ...settings, seed: wholeNumber(text) })}
        />
        <Button
          title="A new random seed"
          aria-label="A new random seed"
          onClick={() => change({ ...settings, seed: core.freshSeed() })}
        >
          New
        </Button>
      </div>
      <small>{method.summary}</small>
      <details>
        <summary>More settings</summary>
        <div class="parameters">
          {parameters.filter((parameter) => parameter !== maps).map((parameter) => field(parameter, true))}
          {method.abilities.islands && (
            <TextField
              label="Workers"
              value={String(settings.islands)}
              help="Each runs its own population, and they swap their best. The result depends on how many there are."
              onChange={(text) => change({ ...settings, islands: wholeNumber(text) })}
            />
          )}
        </div>
      </details>
    </div>
  );
}
