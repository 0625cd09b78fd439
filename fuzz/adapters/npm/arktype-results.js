// Reads the nodes of ArkType's results back into terms.

import { ANY, intersection, RECORDS, union, Unsupported } from "./trees.js";

/**
 * @import {Term} from "./trees.js"
 * @typedef {{integers: import("./integers.js").Integers, arrays: import("./arrays.js").Arrays,
 *   objects: import("./objects.js").Objects}} Encoding
 */

/** @type {Record<string, Term>} */
const DOMAINS = { bigint: { kind: "float" }, string: { kind: "string" }, symbol: { kind: "atom" }, object: RECORDS };

/** @param {any} node */
const unreadable = (node) => new Unsupported(`the result holds ${node.expression}, which is no type of ours`);

/** A constraint that is passed over would change the meaning. @type {(node: any, ...known: string[]) => any} */
function partsOf(node, ...known) {
  if (Object.keys(node.inner).every((part) => known.includes(part))) return node.inner;
  throw unreadable(node);
}

/** @type {(node: any, encoding: Encoding) => Term} */
function readUnit(node, { integers }) {
  const { unit } = node;
  if (typeof unit === "string") return { kind: "string-literal", value: unit };
  if (typeof unit === "symbol") return { kind: "atom-literal", value: unit.description ?? "" };
  if (!Number.isInteger(unit)) throw unreadable(node);
  return integers.read(unit, unit);
}

/** @type {(node: any, encoding: Encoding) => Term} */
function readIntegers(node, { integers }) {
  const { divisor, min, max } = partsOf(node, "domain", "divisor", "min", "max");
  if (divisor?.rule !== 1 || min?.exclusive || max?.exclusive) throw unreadable(node);
  return integers.read(min?.rule ?? -Infinity, max?.rule ?? Infinity);
}

/** @type {(node: any, encoding: Encoding) => Term} */
function readArray(node, encoding) {
  const { structure, minLength, maxLength, exactLength } = partsOf(
    node,
    "proto",
    "structure",
    "minLength",
    "maxLength",
    "exactLength",
  );
  const sequence = structure && partsOf(structure, "sequence").sequence;
  const {
    prefix = [],
    variadic,
    minVariadicLength = 0,
  } = sequence ? partsOf(sequence, "prefix", "variadic", "minVariadicLength") : {};
  const rest = variadic ? readNode(variadic, encoding) : sequence ? null : ANY;
  return encoding.arrays.read(
    { prefix: prefix.map((/** @type {any} */ item) => readNode(item, encoding)), rest },
    Math.max((exactLength ?? minLength)?.rule ?? 0, prefix.length + minVariadicLength),
    (exactLength ?? maxLength)?.rule,
  );
}

/** @type {(node: any, encoding: Encoding) => Term} */
function readObject(node, encoding) {
  const { objects } = encoding;
  const { structure } = partsOf(node, "domain", "proto", "structure");
  const {
    required = [],
    optional = [],
    index = [],
    undeclared,
  } = partsOf(structure, "required", "optional", "index", "undeclared", "order");
  const properties = [...required, ...optional];
  const members = properties.map(({ key, kind, value }) =>
    objects.readProperty({ key, optional: kind === "optional", type: readNode(value, encoding) }),
  );
  for (const { signature, value } of index) {
    const prefix = signature.expression === "string" ? "" : /^\/\^(\w+:)\/$/.exec(signature.expression)?.[1];
    if (prefix === undefined) throw unreadable(signature);
    members.push(objects.readSignature({ prefix, type: readNode(value, encoding) }));
  }
  // Closed objects meet no other signature than that of all strings, and it leaves no key undeclared.
  if (undeclared === "reject" && index.length === 0) members.push(objects.readClosed(properties.map(({ key }) => key)));
  return intersection(RECORDS, ...members);
}

/** @type {(node: any, encoding: Encoding) => Term} */
export function readNode(node, encoding) {
  switch (node.kind) {
    case "union":
      return union(...node.branches.map((/** @type {any} */ branch) => readNode(branch, encoding)));
    case "unit":
      return readUnit(node, encoding);
    case "domain":
      if (node.domain in DOMAINS) return DOMAINS[node.domain];
      break;
    case "proto":
      return node.proto === Array ? encoding.arrays.all : RECORDS;
    case "intersection":
      if (Object.keys(node.inner).length === 0) return ANY;
      if (node.inner.domain?.domain === "number") return readIntegers(node, encoding);
      return node.inner.proto?.proto === Array ? readArray(node, encoding) : readObject(node, encoding);
  }
  throw unreadable(node);
}
