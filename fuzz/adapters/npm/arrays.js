// Tuples and lists as arrays.

import { ANY, NONE, restOf, union, Unsupported } from "./trees.js";

/**
 * @import {Element, SequenceTerm, Term} from "./trees.js"
 * @typedef {{prefix: Term[], rest: Term | null}} Shape The first items, and the type of any further ones.
 */

/** @param {Term} term @returns {term is SequenceTerm} */
export const isSequence = (term) => ["tuple", "empty-list", "list", "nonempty-list"].includes(term.kind);

/** No tuple is a list. So in a query that has both, an array starts with 0 if it is a tuple, and with 1 if a list. */
export class Arrays {
  /** @param {Term[]} terms The nodes of the query. */
  constructor(terms) {
    this.hasTuples = terms.some((term) => term.kind === "tuple");
    this.hasLists = terms.some((term) => isSequence(term) && term.kind !== "tuple");
    /** The index of the first component. */
    this.start = this.hasTuples && this.hasLists ? 1 : 0;
  }

  /** @type {(term: SequenceTerm) => Shape} */
  shape(term) {
    /** @type {Term[]} */
    const tag = this.start ? [{ kind: "int-literal", value: term.kind === "tuple" ? "0" : "1" }] : [];
    switch (term.kind) {
      case "tuple":
        return { prefix: [...tag, ...term.components], rest: term.tail === "closed" ? null : restOf(term) };
      case "empty-list":
        return { prefix: tag, rest: null };
      case "list":
        return { prefix: tag, rest: term.item };
      case "nonempty-list":
        if (term.last.kind !== "empty-list") throw new Unsupported("an array is no improper list");
        return { prefix: [...tag, term.item], rest: term.item };
    }
  }

  /**
   * The items of an element's array, or null if no array of this query stands for it.
   * @type {(element: Element) => Element[] | null}
   */
  items(element) {
    /** @type {Element[]} */
    const items = this.start ? [{ kind: "int", value: element.kind === "tuple" ? "0" : "1" }] : [];
    if (element.kind === "tuple") return this.hasTuples ? [...items, ...element.components] : null;
    for (; element.kind === "cons"; element = element.tail) items.push(element.head);
    return element.kind === "empty-list" && this.hasLists ? items : null;
  }

  /**
   * The arrays of a shape whose length is within the bounds.
   * @type {(shape: Shape, least?: number, most?: number) => Term}
   */
  read({ prefix, rest }, least = 0, most = Infinity) {
    /** @param {number} length */
    const padded = (length) => Array.from({ length }, (_, index) => prefix[index] ?? rest ?? NONE);
    const shortest = Math.max(least, prefix.length);
    if (rest === null) return shortest === prefix.length && shortest <= most ? this.#sequence(prefix, null) : NONE;
    if (most === Infinity) return this.#sequence(padded(shortest), rest);
    return union(
      ...Array.from({ length: most - shortest + 1 }, (_, more) => this.#sequence(padded(shortest + more), null)),
    );
  }

  /** Every tuple or list that is an array. */
  get all() {
    return this.read({ prefix: [], rest: ANY });
  }

  /** @type {(prefix: Term[], rest: Term | null) => Term} */
  #sequence(prefix, rest) {
    let isList = this.hasLists;
    if (this.start) {
      const [tag] = prefix;
      if (tag?.kind !== "int-literal") throw new Unsupported("an array of the result is neither a tuple nor a list");
      isList = tag.value === "1";
    }
    const components = prefix.slice(this.start);
    if (!isList) return { kind: "tuple", components, ...(rest ? { tail: "rest", rest } : { tail: "closed" }) };
    /** @type {Term} */
    const end = rest ? { kind: "list", item: rest } : { kind: "empty-list" };
    return components.reduceRight((tail, head) => ({ kind: "cons", head, tail }), end);
  }
}
