// Reads the schemas that json-schema-diff writes back into terms, one JSON type at a time.

import { ANY, complement, distinct, intersection, NONE, RECORDS, union, Unsupported } from "./trees.js";

/**
 * @import {Term} from "./trees.js"
 * @typedef {{integers: import("./integers.js").Integers, strings: string[],
 *   arrays: import("./arrays.js").Arrays}} Encoding
 * @typedef {boolean | Record<string, any>} Schema
 */

const NUMBER_BOUNDS = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"];
const KEYWORDS = [
  ...["type", "anyOf", "not", ...NUMBER_BOUNDS, "minLength", "maxLength"],
  ...["items", "minItems", "maxItems", "properties", "required", "additionalProperties"],
];

/** @type {(schema: Record<string, any>, ...types: string[]) => boolean} */
const hasType = ({ type }, ...types) => type === undefined || [type].flat().some((name) => types.includes(name));

/** The schema and those that apply to the same value. @type {(schema: Schema | undefined) => Record<string, any>[]} */
const levels = (schema) =>
  typeof schema === "object" ? [schema, ...[schema.not, ...(schema.anyOf ?? [])].flatMap(levels)] : [];

/**
 * Whether a value of these types is valid, given the test of one level.
 * @type {(schema: Schema, types: string[], test?: (level: Record<string, any>) => boolean) => boolean}
 */
function accepts(schema, types, test = () => true) {
  if (typeof schema === "boolean") return schema;
  const { anyOf = [true], not = false } = schema;
  const inOne = anyOf.some((/** @type {Schema} */ member) => accepts(member, types, test));
  return hasType(schema, ...types) && test(schema) && inOne && !accepts(not, types, test);
}

/**
 * The bounds cut the numbers into stretches, each of which is all in or all out.
 * @type {(schema: Schema, encoding: Encoding) => Term[]}
 */
function readNumbers(schema, { integers }) {
  const bounds = levels(schema).flatMap((level) => NUMBER_BOUNDS.flatMap((keyword) => level[keyword] ?? []));
  const cuts = [-Infinity, ...distinct(bounds).sort((left, right) => left - right), Infinity];
  /** @type {(low: number, high: number, ...types: string[]) => boolean} */
  const holds = (low, high, ...types) =>
    accepts(
      schema,
      types,
      ({ minimum = -Infinity, maximum = Infinity, exclusiveMinimum: above, exclusiveMaximum: below }) =>
        minimum <= low && high <= maximum && !(above >= high) && !(below <= low),
    );
  /** @type {Term[]} */
  const members = [];
  const floats = cuts.slice(1).map((high, index) => {
    const low = cuts[index];
    if (high - low > 1 && holds(low, high, "number", "integer")) members.push(integers.read(low + 1, high - 1));
    if (high < Infinity && holds(high, high, "number", "integer")) members.push(integers.read(high, high));
    return holds(low, high, "number");
  });
  if (distinct(floats).length > 1) throw new Unsupported("the result holds only some of the floats");
  return floats[0] ? [...members, { kind: "float" }] : members;
}

/** @type {(schema: Schema, encoding: Encoding) => Term[]} */
function readStrings(schema, { strings }) {
  /** @param {number} length */
  const holds = (length) =>
    accepts(schema, ["string"], ({ minLength, maxLength }) => !(length < minLength || length > maxLength));
  const bounds = levels(schema).flatMap(({ minLength = 0, maxLength = 0 }) => [minLength, maxLength + 1]);
  const unnamed = [strings.length + 1, ...bounds.filter((length) => length > strings.length)];
  if (unnamed.some((length) => holds(length) !== holds(0)))
    throw new Unsupported("the result bounds a string's length");
  const exceptions = strings.filter((_, index) => holds(index + 1) !== holds(0));
  const named = union(...exceptions.map((value) => /** @type {Term} */ ({ kind: "string-literal", value })));
  return [holds(0) ? intersection({ kind: "string" }, complement(named)) : named];
}

/**
 * The arrays or the objects of a schema.
 * @type {(schema: Schema, type: string, read: (level: Record<string, any>) => Term) => Term}
 */
function readContainers(schema, type, read) {
  if (typeof schema === "boolean") return schema ? read({}) : NONE;
  if (!hasType(schema, type)) return NONE;
  const members = [read(schema)];
  if (schema.anyOf)
    members.push(union(...schema.anyOf.map((/** @type {Schema} */ member) => readContainers(member, type, read))));
  if (schema.not) members.push(complement(readContainers(schema.not, type, read)));
  return intersection(...members);
}

/** @type {(level: Record<string, any>, encoding: Encoding) => Term} */
function readObject({ properties = {}, required = [], additionalProperties = true }, encoding) {
  const fields = distinct([...Object.keys(properties), ...required]).map((label) => ({
    label,
    optional: !required.includes(label),
    type: readSchema(Object.hasOwn(properties, label) ? properties[label] : additionalProperties, encoding),
  }));
  return { kind: "map", fields, domains: [], tail: "rest", rest: readSchema(additionalProperties, encoding) };
}

/** @type {(schema: Schema, encoding: Encoding) => Term} */
export function readSchema(schema, encoding) {
  if (typeof schema === "boolean") return schema ? ANY : NONE;
  const unknown = levels(schema)
    .flatMap(Object.keys)
    .find((keyword) => !KEYWORDS.includes(keyword));
  if (unknown) throw new Unsupported(`the result has the keyword ${unknown}`);
  const { arrays } = encoding;
  const members = [
    ...readNumbers(schema, encoding),
    ...readStrings(schema, encoding),
    readContainers(schema, "object", (level) => readObject(level, encoding)),
    readContainers(schema, "array", ({ items = true, minItems, maxItems }) =>
      arrays.read({ prefix: [], rest: readSchema(items, encoding) }, minItems, maxItems),
    ),
  ];
  if (accepts(schema, ["boolean"])) members.push({ kind: "atom" });
  if (accepts(schema, ["null"])) {
    members.push(
      complement(union({ kind: "int" }, { kind: "float" }, { kind: "string" }, { kind: "atom" }, RECORDS, arrays.all)),
    );
  }
  return union(...members);
}
