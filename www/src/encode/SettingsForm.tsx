// A method's settings. The fields come from the method's own description of its parameters.
import type { JSX } from "preact";
import { methodOf, methods } from "../core/catalogue";
import type { Parameter, Settings } from "../core/types";
import { call } from "../core/wasm";
import { Button, Check, Select, TextField } from "../ui/controls";

interface Props {
  settings: Settings;
  onChange(settings: Settings): void;
}

const optionText = (option: string): string => (option.length <= 2 ? option.toUpperCase() : option.replace("-", " "));

export function settingOf({ values }: Settings, { name, default: fallback }: Parameter): string {
  return values[name] ?? fallback;
}

export function withValue(settings: Settings, parameter: Parameter, text: string): Settings {
  const others = Object.entries(settings.values).filter(([name]) => name !== parameter.name);
  const value = text.trim();
  return {
    ...settings,
    values: Object.fromEntries(
      value === "" || value === parameter.default ? others : [...others, [parameter.name, value]],
    ),
  };
}

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text.trim())) throw new Error("it must be a whole number");
  return Number(text);
}

export function SettingsForm({ settings, onChange }: Props): JSX.Element {
  const method = methodOf(settings.method);
  const change = (next: Settings): void => {
    call("checkSettings", { settings: next });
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
  const maps = method.parameters.find((parameter) => parameter.name === "maps");
  return (
    <div class="settings">
      <div class="basics">
        <Select
          label="Method"
          value={method.id}
          options={methods().map(({ id, label }) => [id, label])}
          onChange={(id) => change({ method: id, seed: settings.seed, islands: settings.islands, values: {} })}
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
          onClick={() => change({ ...settings, seed: call("freshSeed", {}) })}
        >
          New
        </Button>
      </div>
      <small>{method.summary}</small>
      <details>
        <summary>More settings</summary>
        <div class="parameters">
          {method.parameters.filter((parameter) => parameter !== maps).map((parameter) => field(parameter, true))}
          {method.cooperative && (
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
