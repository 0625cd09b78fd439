// ArkType. It has no negation, so it cannot say "a number that is no integer": bigints stand for the floats. Symbols
// stand for the atoms. Recursion is left out, because a JavaScript value may be cyclic.

import { readNode } from "./arktype-results.js";
import { Arrays, isSequence } from "./arrays.js";
import { Integers } from "./integers.js";
import { keyOf, Objects } from "./objects.js";
import { serve } from "./protocol.js";
import { access, isRecord, Unsupported } from "./trees.js";

/** @import {Element, Query, RecordTerm, Term} from "./trees.js" */

/** @type {Record<string, string>} */
const BASIC = {
  none: "type.never",
  any: "type.unknown",
  int: 'type("number.integer")',
  float: "type.bigint",
  string: "type.string",
  atom: "type.symbol",
};

// `and` throws on purpose where it finds the intersection empty.
const MEET = "const meet = (left, right) => (left.overlaps(right) ? left.and(right) : type.never);";
// No instance of it is an array.
const STRUCT = "class Struct {}";

const quote = JSON.stringify;

class Translation {
  /** @param {Query} query @param {Term[]} terms */
  constructor(query, terms) {
    this.integers = new Integers(terms);
    this.arrays = new Arrays(terms);
    this.objects = new Objects(terms);
    this.native = this.#query(query);
    this.meets = terms.some((term) => term.kind === "intersection");
  }

  script() {
    const declarations = [...(this.meets ? [MEET] : []), ...(this.objects.marked ? [STRUCT] : [])];
    const result = [`const result = ${this.native};`, "console.log(result?.expression ?? result);"];
    return ['import { type } from "arktype";', ...declarations, ...result].join("\n");
  }

  /** @param {import("./protocol.js").Answer} answer */
  answer(answer) {
    return typeof answer === "boolean" ? String(answer) : answer === null ? "undefined" : this.#type(answer);
  }

  /** @type {(element: Element) => string} */
  value(element) {
    switch (element.kind) {
      case "int":
        return String(this.integers.number(element.value));
      case "float":
        return "0n";
      case "string":
        return quote(element.value);
      case "atom":
        return `Symbol.for(${quote(element.value)})`;
      case "record":
      case "map": {
        if (!this.objects.hasRecords) return "null";
        const entries = this.objects.entries(element).map(([key, value]) => `${quote(key)}: ${this.value(value)}`);
        return this.objects.marked ? `Object.assign(new Struct(), {${entries.join(", ")}})` : `{${entries.join(", ")}}`;
      }
      default: {
        const items = this.arrays.items(element);
        return items ? `[${items.map((item) => this.value(item)).join(", ")}]` : "null";
      }
    }
  }

  /** @param {Query} query */
  #query(query) {
    switch (query.kind) {
      case "simplify":
        return this.#type(query.term);
      case "equivalent":
        return `${this.#type(query.left)}.equals(${this.#type(query.right)})`;
      case "disjoint":
        return `!${this.#type(query.left)}.overlaps(${this.#type(query.right)})`;
      case "select":
      case "fetch": {
        // `get` alone would not tell `{"a?": "unknown"}` from `{a: "unknown"}`.
        const [operand, needed, key] = access(query);
        const path = typeof key === "string" ? quote(keyOf(key)) : key + this.arrays.start;
        return `${this.#type(operand)}.ifExtends(${this.#type(needed)})?.get(${path})`;
      }
      default:
        return `${this.#type(query.left)}.extends(${this.#type(query.right)})`;
    }
  }

  /** @type {(term: Term) => string} */
  #type(term) {
    if (term.kind in BASIC) return BASIC[term.kind];
    if (isRecord(term)) return this.#object(term);
    if (isSequence(term)) {
      const { prefix, rest } = this.arrays.shape(term);
      const [items, further] = [prefix.map((item) => this.#type(item)), rest && `${this.#type(rest)}.array()`];
      if (further && items.length === 0) return further;
      return `type([${[...items, ...(further ? ['"..."', further] : [])].join(", ")}])`;
    }
    switch (term.kind) {
      case "int-literal":
        return `type.unit(${this.integers.number(term.value)})`;
      case "string-literal":
        return `type.unit(${quote(term.value)})`;
      case "atom-literal":
        return `type.unit(Symbol.for(${quote(term.value)}))`;
      case "interval": {
        const low = term.low === null ? "" : `.atLeast(${this.integers.number(term.low)})`;
        return BASIC.int + low + (term.high === null ? "" : `.atMost(${this.integers.number(term.high)})`);
      }
      case "union":
        return term.members.map((member) => this.#type(member)).reduce((left, right) => `${left}.or(${right})`);
      case "intersection":
        return term.members.map((member) => this.#type(member)).reduce((left, right) => `meet(${left}, ${right})`);
      default:
        throw new Unsupported(`ArkType has no ${term.kind}`);
    }
  }

  /** @param {RecordTerm} term */
  #object(term) {
    const { properties, signatures, closed } = this.objects.shape(term);
    const members = [
      ...properties.map(({ key, optional, type }) => `${quote(key + (optional ? "?" : ""))}: ${this.#type(type)}`),
      ...signatures.map(({ prefix, type }) => `"[${prefix ? `/^${prefix}/` : "string"}]": ${this.#type(type)}`),
      ...(closed ? ['"+": "reject"'] : []),
    ];
    return `${this.objects.marked ? "type.instanceOf(Struct).and" : "type"}({${members.join(", ")}})`;
  }
}

const defaultFeatures = [
  ...["intersection", "atom-literals", "int-literals", "string-literals", "intervals"],
  ...["records", "open-records", "optional-fields"],
];

await serve({
  name: "arktype",
  queries: ["subtype", "equivalent", "disjoint", "simplify", "select", "fetch"],
  features: [...defaultFeatures, "key-domains", "record-rests", "tuples", "open-tuples", "tuple-rests", "lists"],
  defaultFeatures,
  // It keeps every type that it has seen.
  stateless: false,
  Translation,
  async connect(load) {
    const { type } = await load("arktype");
    const declared = new Function("type", `${MEET} ${STRUCT} return [meet, Struct];`)(type);
    return {
      async ask(translation) {
        const result = new Function("type", "meet", "Struct", `return ${translation.native}`)(type, ...declared);
        if (typeof result === "boolean" || result === undefined) return { answer: result ?? null };
        // With `undefined` among its members, the result of `get` says that the key may be missing.
        const node = result.internal;
        const mayBeMissing = node.branches.some((/** @type {any} */ branch) => branch.hasUnit(undefined));
        return { answer: mayBeMissing ? null : readNode(node, translation), native_answer: result.expression };
      },
    };
  },
});
