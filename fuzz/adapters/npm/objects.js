// Records as JavaScript's objects, with index signatures for their key domains and rests.

import { isDeepStrictEqual } from "node:util";
import { isSequence } from "./arrays.js";
import { ANY, distinct, isRecord, labels, restOf, Unsupported } from "./trees.js";

/**
 * @import {Element, RecordElement, RecordTerm, Term} from "./trees.js"
 * @typedef {{key: string, optional: boolean, type: Term}} Property
 * @typedef {{prefix: string, type: Term}} Signature It constrains each key that starts with the prefix.
 */

/**
 * A label is its own key, unless objects have that key already, or it looks like a prefix or like ArkType's syntax.
 * @param {string} label
 */
export function keyOf(label) {
  if (!(label in Object.prototype) && !/^(length|\+|\.\.\.)$|^[[\\]|[?\\]$|:/.test(label)) return label;
  return `label:${label.replace(/\W/g, (character) => `%${character.charCodeAt(0)};`)}`;
}

/**
 * Whether one signature for all strings says the same, although it constrains the listed labels too.
 * @param {RecordTerm} term
 */
function isDictionary(term) {
  return (
    !term.domains?.length &&
    term.fields.every(({ type }) => type.kind === "none" || isDeepStrictEqual(type, restOf(term)))
  );
}

/**
 * Where a signature for all strings would say too much, the keys are *prefixed*. Then each object lists every label of
 * the query, and any other key starts with its domain, as in `int:`, or with `rest:`. So no signature covers a label.
 */
export class Objects {
  /** @param {Term[]} terms The nodes of the query. */
  constructor(terms) {
    const records = terms.filter(isRecord);
    const maps = records.filter((term) => term.kind === "map");
    this.hasRecords = records.length > 0;
    /** Arrays and functions are objects too, so beside them a record needs a mark that they cannot have. */
    this.marked = this.hasRecords && terms.some((term) => isSequence(term) || term.kind === "arrow");
    this.prefixed = maps.some((term) => this.marked || !isDictionary(term));
    this.labels = labels(terms);
    this.domains = distinct(maps.flatMap(({ domains = [] }) => domains.map(({ key }) => key)));
  }

  /** @type {(term: RecordTerm) => {properties: Property[], signatures: Signature[], closed: boolean}} */
  shape(term) {
    const properties = term.fields.map(({ label, optional, type }) => ({ key: keyOf(label), optional, type }));
    if (!this.prefixed) {
      const signatures = term.tail === "rest" ? [{ prefix: "", type: term.rest }] : [];
      return { properties, signatures, closed: term.tail === "closed" };
    }
    /** @param {string} domain */
    const typeIn = (domain) => term.domains?.find(({ key }) => key === domain)?.type ?? restOf(term);
    const listed = new Set(term.fields.map(({ label }) => label));
    const unlisted = typeIn("atom").kind === "any" ? [] : this.labels.filter((label) => !listed.has(label));
    return {
      properties: [
        ...properties,
        ...unlisted.map((label) => ({ key: keyOf(label), optional: true, type: typeIn("atom") })),
      ],
      signatures: [...this.domains, "rest"]
        .map((domain) => ({ prefix: `${domain}:`, type: typeIn(domain) }))
        .filter(({ type }) => type.kind !== "any"),
      closed: false,
    };
  }

  /** The keys and values of an element's object. @type {(element: RecordElement) => [string, Element][]} */
  entries({ fields, entries = [] }) {
    /** @type {(domain: string, name: string | number) => string} */
    const unlisted = (domain, name) => `${this.domains.includes(domain) ? domain : "rest"}:${name}`;
    /** @type {[string, Element][]} */
    const all = [];
    for (const { label, value } of fields.filter((field) => field.value.kind !== "absent")) {
      all.push([this.prefixed && !this.labels.includes(label) ? unlisted("atom", `:${label}`) : keyOf(label), value]);
    }
    entries.forEach(({ key, value }, index) => all.push([unlisted(key.kind, index), value]));
    return all;
  }

  /** The records that have a property. @type {(property: Property) => Term} */
  readProperty({ key, optional, type }) {
    return { kind: "record", fields: [{ label: this.#label(key), optional, type }], tail: "open" };
  }

  /** The records that obey a signature. @type {(signature: Signature) => Term} */
  readSignature({ prefix, type }) {
    if (prefix === "") return { kind: "map", fields: [], domains: [], tail: "rest", rest: type };
    /** @param {string} domain */
    const typeIn = (domain) => (prefix === `${domain}:` ? type : ANY);
    const fields = this.labels.map((label) => ({ label, optional: true, type: ANY }));
    const domains = this.domains.map((key) => ({ key, type: typeIn(key) }));
    return { kind: "map", fields, domains, tail: "rest", rest: typeIn("rest") };
  }

  /** The records that have no other keys. @type {(keys: string[]) => Term} */
  readClosed(keys) {
    const fields = keys.map((key) => ({ label: this.#label(key), optional: true, type: ANY }));
    return { kind: "record", fields, tail: "closed" };
  }

  /** @param {string} key */
  #label(key) {
    const label = this.labels.find((candidate) => keyOf(candidate) === key);
    if (label === undefined) throw new Unsupported(`the key ${key} of the result is no label of the query`);
    return label;
  }
}
