// Mathematics as MathML, from a small part of TeX: letters, digits, signs, _ ^ { } and \frac.
import { h, type VNode } from "preact";

const TOKEN = /\\frac|\d+(?:\.\d+)?|[a-z]{3,}|\S/gu;

const node = (tag: string, ...children: (VNode | string)[]): VNode => h(tag, null, ...children);

function atom(tokens: string[]): VNode {
  const token = tokens.shift() ?? "";
  if (token === "{") return row(tokens);
  if (token === "\\frac") return node("mfrac", atom(tokens), atom(tokens));
  if (token === "~") return h("mspace", { width: "0.22em" });
  if (/^\d/.test(token)) return node("mn", token);
  if (/^\p{L}/u.test(token)) return node("mi", token);
  return h(
    "mo",
    /[()|]/.test(token) ? { stretchy: "false", lspace: "0", rspace: "0" } : null,
    token === "-" ? "−" : token,
  ) as VNode;
}

function row(tokens: string[]): VNode {
  const items: VNode[] = [];
  while (tokens.length > 0 && tokens[0] !== "}") {
    let item = atom(tokens);
    for (let mark = tokens[0]; mark === "_" || mark === "^"; mark = tokens[0]) {
      tokens.shift();
      item = node(mark === "_" ? "msub" : "msup", item, atom(tokens));
    }
    items.push(item);
  }
  tokens.shift();
  return node("mrow", ...items);
}

const typeset =
  (display: string) =>
  (source: TemplateStringsArray): VNode => {
    // A sentence's own stop is written inside, or a line could break just before it.
    const [, formula = "", stop] = /^(.*?)([.,:])?$/s.exec(source.raw.join("")) ?? [];
    return h("math", { display }, row(formula.match(TOKEN) ?? []), stop && node("mtext", stop));
  };

/** Mathematics within a line, as in m`x^2`. */
export const m = typeset("inline");
/** Mathematics on a line of its own. */
export const block = typeset("block");
