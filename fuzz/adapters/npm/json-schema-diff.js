// json-schema-diff: `left <= right` holds when going from one schema to the other removes no value. Booleans stand for
// the atoms, and null for the values of no named type. Only keywords that it documents as supported are used. So, for
// want of `const`, the strings of length n stand for the query's nth string.

import { isDeepStrictEqual } from "node:util";
import { Arrays, isSequence } from "./arrays.js";
import { Integers } from "./integers.js";
import { readSchema } from "./json-schema-results.js";
import { serve } from "./protocol.js";
import { intersection, isRecord, labels, literals, NONE, restOf, Unsupported } from "./trees.js";

/**
 * @import {Shape} from "./arrays.js"
 * @import {Element, Query, RecordTerm, Term} from "./trees.js"
 * @typedef {object | boolean} Schema
 */

/** @type {Record<string, Schema>} */
const BASIC = {
  none: false,
  any: true,
  int: { type: "integer" },
  float: { type: "number", not: { type: "integer" } },
  string: { type: "string" },
  atom: { type: "boolean" },
};

/** @param {Record<string, Schema>} properties */
const requiring = (properties) => ({ type: "object", properties, required: Object.keys(properties) });

/** @param {Shape} shape */
const itemTypes = ({ prefix, rest }) => (rest ? [...prefix, rest] : prefix);

/** @param {Term[]} types */
const areAlike = (types) => types.every((type) => isDeepStrictEqual(type, types[0]));

/** A key that is none of the labels. @type {(key: string, taken: string[]) => string} */
const fresh = (key, taken) => (taken.includes(key) ? fresh(`${key}_`, taken) : key);

/** The two schemas. All of a type is removed by going to `none`. @type {(query: Query) => Term[]} */
function sides(query) {
  if (query.kind === "disjoint") return [intersection(query.left, query.right), NONE];
  if ("left" in query) return [query.left, query.right];
  if ("term" in query) return [query.term, NONE];
  throw new Unsupported(`json-schema-diff has no ${query.kind}`);
}

class Translation {
  /** @param {Query} query @param {Term[]} terms */
  constructor(query, terms) {
    this.kind = query.kind;
    this.integers = new Integers(terms);
    this.strings = literals(terms, "string-literal");
    this.labels = labels(terms);
    this.arrays = new Arrays(terms);
    const shapes = terms.filter(isSequence).map((term) => this.arrays.shape(term));
    // `items` takes one schema. If that is too few, this many leading items of each array are in a chain of objects.
    this.links = shapes.map(itemTypes).every(areAlike) ? 0 : Math.max(...shapes.map(({ prefix }) => prefix.length));
    /** The key that holds such a chain, and that no record has. */
    this.chainKey = fresh("tuple", this.labels);
    const [sourceSchema, destinationSchema] = sides(query).map((term) => this.#schema(term));
    this.native = JSON.stringify({ sourceSchema, destinationSchema });
  }

  script() {
    // In JavaScript, unlike JSON, that key would set the prototype.
    const schemas = this.native.replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:');
    return [
      'import jsonSchemaDiff from "json-schema-diff";',
      `const result = await jsonSchemaDiff.diffSchemas(${schemas});`,
      "console.log(JSON.stringify(result, null, 2));",
    ].join("\n");
  }

  /** @param {import("./protocol.js").Answer} answer */
  answer(answer) {
    if (typeof answer !== "boolean") return `removedJsonSchema: ${JSON.stringify(this.#schema(answer ?? NONE))}`;
    return `${this.kind === "equivalent" ? "additionsFound || " : ""}removalsFound: ${!answer}`;
  }

  /** @param {Element} element */
  value(element) {
    return JSON.stringify(this.#instance(element));
  }

  /** @type {(element: Element) => unknown} */
  #instance(element) {
    switch (element.kind) {
      case "int":
        return this.integers.number(element.value);
      case "float":
        return 0.5;
      case "string":
        return "x".repeat(this.strings.indexOf(element.value) + 1);
      case "atom":
        return true;
      case "record":
      case "map": {
        const fields = element.fields.filter(({ value }) => value.kind !== "absent");
        if (this.links && fields.some(({ label }) => label === this.chainKey))
          throw new Unsupported("a label is taken");
        const taken = [...this.labels, ...fields.map(({ label }) => label)];
        return Object.fromEntries([
          ...fields.map(({ label, value }) => [label, this.#instance(value)]),
          ...(element.entries ?? []).map(({ value }, index) => [fresh(`key${index}`, taken), this.#instance(value)]),
        ]);
      }
      default: {
        const items = this.arrays.items(element)?.map((item) => this.#instance(item));
        if (!items || !this.links) return items ?? null;
        const end = items.length < this.links ? null : items.slice(this.links);
        return { [this.chainKey]: items.slice(0, this.links).reduceRight((tail, head) => ({ head, tail }), end) };
      }
    }
  }

  /** @type {(term: Term) => Schema} */
  #schema(term) {
    if (term.kind in BASIC) return BASIC[term.kind];
    if (isRecord(term)) return this.#object(term);
    if (isSequence(term)) {
      const chain = this.#array(this.arrays.shape(term), this.links);
      return this.links ? requiring({ [this.chainKey]: chain }) : chain;
    }
    switch (term.kind) {
      case "int-literal":
        return this.#schema({ kind: "interval", low: term.value, high: term.value });
      case "interval":
        return {
          type: "integer",
          ...(term.low !== null && { minimum: this.integers.number(term.low) }),
          ...(term.high !== null && { maximum: this.integers.number(term.high) }),
        };
      case "string-literal": {
        const length = this.strings.indexOf(term.value) + 1;
        return { type: "string", minLength: length, maxLength: length };
      }
      case "union":
        return { anyOf: term.members.map((member) => this.#schema(member)) };
      case "intersection":
        return { allOf: term.members.map((member) => this.#schema(member)) };
      case "difference":
        return {
          allOf: term.members.map((member, index) => (index ? { not: this.#schema(member) } : this.#schema(member))),
        };
      case "complement":
        return { not: this.#schema(term.operand) };
      default:
        throw new Unsupported(`no schema for ${term.kind}`);
    }
  }

  /** @param {RecordTerm} term */
  #object(term) {
    if (term.domains?.length) throw new Unsupported("json-schema-diff has no patternProperties");
    const properties = Object.fromEntries(term.fields.map(({ label, type }) => [label, this.#schema(type)]));
    return {
      type: "object",
      properties: { ...properties, ...(this.links > 0 && { [this.chainKey]: false }) },
      required: term.fields.filter((field) => !field.optional).map((field) => field.label),
      ...(term.tail !== "open" && { additionalProperties: this.#schema(restOf(term)) }),
    };
  }

  /** @type {(shape: Shape, links: number) => Schema} */
  #array({ prefix, rest }, links) {
    const [first] = itemTypes({ prefix, rest });
    if (links === 0) {
      return {
        type: "array",
        ...(first && { items: this.#schema(first) }),
        ...(prefix.length > 0 && { minItems: prefix.length }),
        ...(!rest && { maxItems: prefix.length }),
      };
    }
    if (!first) return { type: "null" };
    const link = requiring({
      head: this.#schema(first),
      tail: this.#array({ prefix: prefix.slice(1), rest }, links - 1),
    });
    return prefix.length > 0 ? link : { anyOf: [{ type: "null" }, link] };
  }
}

const defaultFeatures = [
  ...["intersection", "negation", "int-literals", "intervals"],
  ...["records", "open-records", "optional-fields"],
];

await serve({
  name: "json-schema-diff",
  queries: ["subtype", "equivalent", "disjoint", "simplify"],
  features: [...defaultFeatures, "string-literals", "record-rests", "tuples", "open-tuples", "tuple-rests", "lists"],
  defaultFeatures,
  stateless: true,
  Translation,
  async connect(load) {
    const { default: peer } = await load("json-schema-diff");
    return {
      async ask(translation) {
        const { kind, native, links } = translation;
        if (kind === "simplify" && links)
          throw new Unsupported("a result's chains of objects cannot be read as tuples");
        const { additionsFound, removalsFound, removedJsonSchema } = await peer.diffSchemas(JSON.parse(native));
        if (kind !== "simplify") return { answer: !removalsFound && !(kind === "equivalent" && additionsFound) };
        const native_answer = `removedJsonSchema: ${JSON.stringify(removedJsonSchema)}`;
        return { answer: readSchema(removedJsonSchema, translation), native_answer };
      },
    };
  },
});
