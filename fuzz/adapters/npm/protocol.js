// The protocol's loop and the trees that these adapters can meet.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

/**
 * @typedef {{label: string, optional: boolean, type: Term}} Field
 * @typedef {{kind: "none" | "any" | "int" | "float" | "string" | "atom"}
 *   | {kind: "int-literal" | "string-literal" | "atom-literal", value: string}
 *   | {kind: "interval", low: string | null, high: string | null}
 *   | {kind: "union" | "intersection" | "difference", members: Term[]}
 *   | {kind: "complement", operand: Term}
 *   | {kind: "record", fields: Field[], tail: "closed" | "open"}} Term
 */

/** The peer cannot express the query with its meaning intact. */
export class Unsupported extends Error {}

/** @param {string} digits */
export function exactNumber(digits) {
  const number = Number(digits);
  // Its neighbours must be exact too.
  if (Number.isSafeInteger(Math.abs(number) + 1)) return number;
  throw new Unsupported(`${digits} is too large for a JavaScript number`);
}

/** Every object inherits `toString` and its like, so such a field is never absent. @param {string} label */
export function ownLabel(label) {
  if (label in Object.prototype) throw new Unsupported(`objects inherit ${label}`);
  return label;
}

/**
 * Answers `subtype` queries until the input ends.
 * @param {object} peer
 * @param {string} peer.name The name of its package.
 * @param {string[]} peer.features
 * @param {boolean} peer.stateless
 * @param {(left: Term, right: Term) => string} peer.translate Writes the query in the peer's own syntax.
 * @param {(native: string) => boolean | Promise<boolean>} peer.decide Answers exactly what a finding will show.
 */
export async function serve({ name, features, stateless, translate, decide }) {
  const manifest = new URL(`node_modules/${name}/package.json`, import.meta.url);
  const { version } = JSON.parse(readFileSync(manifest, "utf8"));

  /** @param {{cmd: string, id: number, query: {left: Term, right: Term}}} request */
  async function run({ cmd, id, query }) {
    let native;
    try {
      native = translate(query.left, query.right);
      return cmd === "describe" ? { id, native } : { id, native, answer: await decide(native) };
    } catch (error) {
      return { id, native, [error instanceof Unsupported ? "unsupported" : "error"]: String(error) };
    }
  }

  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line);
    const greeting = { name, version, queries: ["subtype"], features, stateless, describes: true };
    console.log(JSON.stringify(request.cmd === "start" ? greeting : await run(request)));
  }
}
