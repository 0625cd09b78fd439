// Integers as JavaScript's numbers, which are exact only up to 2^53.

import { distinct, Unsupported } from "./trees.js";

const LIMIT = 9_000_000_000_000_000n;

/** @param {bigint} integer */
const magnitude = (integer) => (integer < 0n ? -integer : integer);

/**
 * Moves the large integers of a query to just past the limit. Each keeps its order and its two neighbours, and a type
 * can tell nothing else about it.
 */
export class Integers {
  /** @type {Map<bigint, number>} */
  #numbers = new Map();

  /** @param {import("./trees.js").Term[]} terms The nodes of the query. */
  constructor(terms) {
    const integers = terms
      .flatMap((term) =>
        term.kind === "int-literal" ? [term.value] : term.kind === "interval" ? [term.low, term.high] : [],
      )
      .flatMap((digits) => (digits === null ? [] : [-1n, 0n, 1n].map((step) => BigInt(digits) + step)));
    for (const sign of [-1n, 1n]) {
      distinct(integers.filter((integer) => sign * integer > LIMIT))
        .sort((left, right) => Number(sign * (left - right)))
        .forEach((integer, rank) => this.#numbers.set(integer, Number(sign * (LIMIT + 1n + BigInt(rank)))));
    }
  }

  /** @param {string} digits */
  number(digits) {
    const number = magnitude(BigInt(digits)) <= LIMIT ? Number(digits) : this.#numbers.get(BigInt(digits));
    if (number === undefined) throw new Unsupported(`${digits} is too large for a JavaScript number`);
    return number;
  }

  /**
   * The integers between two numbers, which may be infinite.
   * @type {(low: number, high: number) => import("./trees.js").Term}
   */
  read(low, high) {
    if (low === high) return { kind: "int-literal", value: this.#digits(low) };
    const [from, to] = [low, high].map((end) => (Number.isFinite(end) ? this.#digits(end) : null));
    return { kind: "interval", low: from, high: to };
  }

  /** @param {number} number */
  #digits(number) {
    if (Math.abs(number) <= LIMIT) return String(number);
    for (const [integer, image] of this.#numbers) if (image === number) return String(integer);
    throw new Unsupported(`${number} stands for no integer of the query`);
  }
}
