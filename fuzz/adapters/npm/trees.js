// The trees that these adapters can meet. See docs/protocol.md.

/**
 * @typedef {{label: string, optional: boolean, type: Term}} Field
 * @typedef {{key: string, type: Term}} Domain
 * @typedef {{tail: "closed" | "open"} | {tail: "rest", rest: Term}} Tail
 * @typedef {{kind: "record" | "map", fields: Field[], domains?: Domain[]} & Tail} RecordTerm
 * @typedef {({kind: "tuple", components: Term[]} & Tail) | {kind: "empty-list"} | {kind: "list", item: Term}
 *   | {kind: "nonempty-list", item: Term, last: Term}} SequenceTerm
 * @typedef {{kind: "none" | "any" | "int" | "float" | "string" | "atom" | "dynamic"}
 *   | {kind: "int-literal" | "string-literal" | "atom-literal", value: string}
 *   | {kind: "interval", low: string | null, high: string | null}
 *   | {kind: "union" | "intersection" | "difference", members: Term[]}
 *   | {kind: "complement", operand: Term}
 *   | {kind: "arrow", domain: Term, codomain: Term}
 *   | {kind: "variable", name: string}
 *   | {kind: "cons", head: Term, tail: Term}
 *   | RecordTerm | SequenceTerm} Term
 * @typedef {{kind: "subtype" | "equivalent" | "disjoint" | "assignable", left: Term, right: Term}
 *   | {kind: "simplify", term: Term}
 *   | {kind: "select", record: Term, label: string}
 *   | {kind: "fetch", tuple: Term, index: number}} Query
 * @typedef {{kind: "record" | "map", fields: {label: string, value: Element}[],
 *   entries?: {key: Element, value: Element}[]}} RecordElement
 * @typedef {{kind: "int" | "float" | "string" | "atom", value: string}
 *   | {kind: "other" | "absent" | "empty-list" | "function" | "nary-function"}
 *   | {kind: "tuple", components: Element[]}
 *   | {kind: "cons", head: Element, tail: Element}
 *   | RecordElement} Element
 */

/** The peer cannot express the query with its meaning intact, or its result is no type of ours. */
export class Unsupported extends Error {}

/** @type {Term} */
export const ANY = { kind: "any" };
/** @type {Term} */
export const NONE = { kind: "none" };
/** @type {Term} */
export const RECORDS = { kind: "record", fields: [], tail: "open" };

/** @type {(...members: Term[]) => Term} */
export const union = (...members) => ({ kind: "union", members });
/** @type {(...members: Term[]) => Term} */
export const intersection = (...members) => ({ kind: "intersection", members });
/** @type {(operand: Term) => Term} */
export const complement = (operand) => ({ kind: "complement", operand });

/** What the unlisted keys or components hold. @type {(term: Tail) => Term} */
export const restOf = (term) => (term.tail === "rest" ? term.rest : term.tail === "open" ? ANY : NONE);

/** @type {<T>(items: T[]) => T[]} */
export const distinct = (items) => [...new Set(items)];

/**
 * Every node of the trees, each before its operands.
 * @param {unknown} trees
 * @param {Term[]} found
 */
export function nodes(trees, found = []) {
  if (typeof trees !== "object" || trees === null) return found;
  if ("kind" in trees) found.push(/** @type {Term} */ (trees));
  for (const part of Object.values(trees)) nodes(part, found);
  return found;
}

/** @type {(terms: Term[], kind: "string-literal" | "atom-literal") => string[]} */
export const literals = (terms, kind) => distinct(terms.flatMap((term) => (term.kind === kind ? [term.value] : [])));

/** @param {Term} term @returns {term is RecordTerm} */
export const isRecord = (term) => term.kind === "record" || term.kind === "map";

/** @type {(terms: Term[]) => string[]} */
export const labels = (terms) => distinct(terms.filter(isRecord).flatMap(({ fields }) => fields.map((f) => f.label)));

/**
 * The operand of `select` or `fetch`, the type that it must be below, and the key that is read.
 * @param {Query & {kind: "select" | "fetch"}} query
 * @returns {[Term, Term, string | number]}
 */
export function access(query) {
  if (query.kind === "fetch") {
    return [query.tuple, { kind: "tuple", components: Array(query.index + 1).fill(ANY), tail: "open" }, query.index];
  }
  const fields = [{ label: query.label, optional: false, type: ANY }];
  return [query.record, { kind: "record", fields, tail: "open" }, query.label];
}
