// TypeScript: `left <= right` holds when the compiler accepts an assignment. Bigints stand for the integers, numbers
// for the floats, symbols for the atoms and `any` for `dynamic`. It has neither closed records nor negation. Arities
// are left out because a function may ignore arguments, and recursion because a value may be cyclic.

import { Arrays, isSequence } from "./arrays.js";
import { keyOf, Objects } from "./objects.js";
import { serve } from "./protocol.js";
import { access, distinct, intersection, isRecord, literals, NONE, Unsupported } from "./trees.js";
import { connect } from "./typescript-compiler.js";

/**
 * @import {Element, Query, RecordTerm, Term} from "./trees.js"
 * @typedef {[string, string]} Reading What `dynamic` is in a covariant place, and in a contravariant one.
 */

/** @type {Record<string, string>} */
const BASIC = { none: "never", any: "unknown", int: "bigint", float: "number", string: "string", atom: "symbol" };

/** @type {Record<string, Reading>} */
const { GRADUAL, LOWER, UPPER } = { GRADUAL: ["any", "any"], LOWER: ["never", "unknown"], UPPER: ["unknown", "never"] };

// The length of an array or a function is a number.
const MARK = "length: null";

const quote = JSON.stringify;

/** @param {Term} term */
const isDynamic = (term) => term.kind === "dynamic";

export class Translation {
  /** @param {Query} query @param {Term[]} terms */
  constructor(query, terms) {
    this.arrays = new Arrays(terms);
    this.objects = new Objects(terms);
    this.atoms = literals(terms, "atom-literal");
    this.variables = distinct(terms.flatMap((term) => (term.kind === "variable" ? [term.name] : [])));
    this.hasArrows = terms.some((term) => term.kind === "arrow");
    this.isGradual = terms.some(isDynamic);
    /** By design, `any | T` and `any & T` are `any`, which forgets a bound. */
    this.absorbs = terms.some((term) => "members" in term && term.members.some(isDynamic));
    this.isOperator = ["simplify", "select", "fetch"].includes(query.kind);

    const statements = this.#statements(query);
    const parameters = this.variables.map((_, index) => `T${index}`).join(", ");
    this.native = [
      ...this.atoms.map((_, index) => `declare const atom${index}: unique symbol;`),
      `export function query${parameters && `<${parameters}>`}${statements}`,
    ].join(" ");
  }

  script() {
    const result = this.isOperator ? ", and look at the type Result" : "";
    return `// Compile with tsc --noEmit --strict --exactOptionalPropertyTypes --target es2020${result}.\n${this.native}`;
  }

  /** @param {import("./protocol.js").Answer} answer */
  answer(answer) {
    if (answer === true) return "no error";
    return answer ? this.#type(answer, GRADUAL) : "an error";
  }

  /** @type {(element: Element) => string} */
  value(element) {
    if (this.variables.length > 0) throw new Unsupported("a value does not show which type parameters hold it");
    switch (element.kind) {
      case "int":
        return `${element.value}n`;
      case "float":
        return "0.5";
      case "string":
        return quote(element.value);
      case "atom":
        return this.atoms.includes(element.value) ? `atom${this.atoms.indexOf(element.value)}` : "Symbol()";
      case "record":
      case "map": {
        if (!this.objects.hasRecords) return "null";
        const entries = this.objects.entries(element).map(([key, value]) => `${quote(key)}: ${this.value(value)}`);
        return `{${[...(this.objects.marked ? [MARK] : []), ...entries].join(", ")}}`;
      }
      default: {
        if (element.kind === "function" && this.hasArrows) throw new Unsupported("a function of ours is a relation");
        const items = this.arrays.items(element);
        return items ? `[${items.map((item) => this.value(item)).join(", ")}]` : "null";
      }
    }
  }

  /**
   * Only `assignable` and `simplify` mean what `any` does. The other relations are about bounds.
   * @param {Query} query
   */
  #statements(query) {
    /** @type {(left: Term, right: Term, ...readings: Reading[]) => string[][]} */
    const below = (left, right, ...readings) =>
      readings.map((reading) => [left, right].map((side) => this.#type(side, reading)));
    switch (query.kind) {
      case "subtype":
        return body(below(query.left, query.right, LOWER, UPPER));
      case "equivalent":
        return body([...below(query.left, query.right, LOWER, UPPER), ...below(query.right, query.left, LOWER, UPPER)]);
      case "disjoint":
        return body(below(intersection(query.left, query.right), NONE, UPPER));
      case "assignable":
        if (this.absorbs) return body([[this.#type(query.left, LOWER), this.#type(query.right, UPPER)]]);
        return body(below(query.left, query.right, GRADUAL));
      case "simplify":
        if (this.absorbs) throw new Unsupported("`any` absorbs the other members of a union or an intersection");
        return body([], this.#type(query.term, GRADUAL));
      default: {
        if (this.isGradual) throw new Unsupported("the result may be `dynamic & t`, for which TypeScript has no type");
        const [operand, needed, key] = access(query);
        const index = typeof key === "string" ? quote(keyOf(key)) : key + this.arrays.start;
        return body(below(operand, needed, GRADUAL), `${this.#type(operand, GRADUAL)}[${index}]`);
      }
    }
  }

  /** @type {(term: Term, reading: Reading) => string} */
  #type(term, reading) {
    if (term.kind in BASIC) return BASIC[term.kind];
    if (isRecord(term)) return this.#object(term, reading);
    if (isSequence(term)) {
      const { prefix, rest } = this.arrays.shape(term);
      const [items, further] = [
        prefix.map((item) => this.#type(item, reading)),
        rest && `${this.#type(rest, reading)}[]`,
      ];
      return further && items.length === 0
        ? further
        : `[${[...items, ...(further ? [`...${further}`] : [])].join(", ")}]`;
    }
    switch (term.kind) {
      case "dynamic":
        return reading[0];
      case "int-literal":
        return `${term.value}n`;
      case "string-literal":
        return quote(term.value);
      case "atom-literal":
        return `(typeof atom${this.atoms.indexOf(term.value)})`;
      case "variable":
        return `T${this.variables.indexOf(term.name)}`;
      case "union":
      case "intersection":
        return `(${term.members.map((member) => this.#type(member, reading)).join(term.kind === "union" ? " | " : " & ")})`;
      case "arrow":
        return `((x: ${this.#type(term.domain, [reading[1], reading[0]])}) => ${this.#type(term.codomain, reading)})`;
      default:
        throw new Unsupported(`TypeScript has no ${term.kind}`);
    }
  }

  /** @param {RecordTerm} term @param {Reading} reading */
  #object(term, reading) {
    const { properties, signatures, closed } = this.objects.shape(term);
    if (closed) throw new Unsupported("TypeScript has no closed record");
    const members = [
      ...(this.objects.marked ? [MARK] : []),
      ...properties.map(
        ({ key, optional, type }) => `${quote(key)}${optional ? "?" : ""}: ${this.#type(type, reading)}`,
      ),
      ...signatures.map(
        ({ prefix, type }) => `[key: ${prefix ? `\`${prefix}\${string}\`` : "string"}]: ${this.#type(type, reading)}`,
      ),
    ];
    // Without `object`, a string would be a record.
    return members.length === 0 ? "object" : `(object & { ${members.join("; ")} })`;
  }
}

/**
 * The parameters and body of a function that makes each assignment, and names the result.
 * @type {(assignments: string[][], result?: string) => string}
 */
function body(assignments, result) {
  const pairs = [...new Map(assignments.map((pair) => [quote(pair), pair])).values()];
  const parameters = pairs.map(([left], index) => `left${index || ""}: ${left}`);
  const statements = pairs.map(([, right], index) => `const right${index || ""}: ${right} = left${index || ""};`);
  return `(${parameters.join(", ")}) { ${[...statements, ...(result ? [`type Result = ${result};`] : [])].join(" ")} }`;
}

const defaultFeatures = [
  ...["intersection", "atom-literals", "int-literals", "string-literals"],
  ...["open-records", "optional-fields"],
];

await serve({
  name: "typescript",
  queries: ["subtype", "equivalent", "disjoint", "assignable", "simplify", "select", "fetch"],
  features: [
    ...[...defaultFeatures, "arrows", "type-variables", "dynamic", "key-domains", "record-rests"],
    ...["tuples", "open-tuples", "tuple-rests", "lists"],
  ],
  defaultFeatures,
  stateless: true,
  Translation,
  connect,
});
