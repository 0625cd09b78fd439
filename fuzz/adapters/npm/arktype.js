// ArkType: `left.extends(right)`. It has no negation, so it cannot say "a number that is no integer": bigints stand for
// the floats. Symbols stand for the atoms. Recursion is left out, because a JavaScript value may be cyclic.

import { type } from "arktype";
import { exactNumber, ownLabel, serve, Unsupported } from "./protocol.js";

const BASIC = {
  none: "type.never",
  any: "type.unknown",
  int: 'type("number.integer")',
  float: "type.bigint",
  string: "type.string",
  atom: "type.symbol",
};

/** @param {import("./protocol.js").Field} field */
function property({ label, optional, type }) {
  if (/^(\+|\.\.\.)$|^[[\\]|[?\\]$/.test(label)) throw new Unsupported(`the key ${label} is ArkType's own syntax`);
  return `${JSON.stringify(ownLabel(label) + (optional ? "?" : ""))}: ${source(type)}`;
}

/**
 * @param {import("./protocol.js").Term} term
 * @returns {string}
 */
function source(term) {
  switch (term.kind) {
    case "int-literal":
      return `type.unit(${exactNumber(term.value)})`;
    case "string-literal":
      return `type.unit(${JSON.stringify(term.value)})`;
    case "atom-literal":
      return `type.unit(Symbol.for(${JSON.stringify(term.value)}))`;
    case "interval": {
      const low = term.low === null ? "" : `.atLeast(${exactNumber(term.low)})`;
      return BASIC.int + low + (term.high === null ? "" : `.atMost(${exactNumber(term.high)})`);
    }
    case "union":
      return term.members.map(source).reduce((left, right) => `${left}.or(${right})`);
    case "intersection":
      return term.members.map(source).reduce((left, right) => `${left}.and(${right})`);
    case "record":
      return `type({${[...term.fields.map(property), ...(term.tail === "closed" ? ['"+": "reject"'] : [])].join(", ")}})`;
    case "difference":
    case "complement":
      throw new Unsupported("ArkType has no negation");
    default:
      return BASIC[term.kind];
  }
}

/** @param {string} native */
function decide(native) {
  try {
    return new Function("type", `return ${native}`)(type);
  } catch (error) {
    // It refuses on purpose to build an intersection that it finds empty.
    throw /unsatisfiable/.test(String(error)) ? new Unsupported(String(error)) : error;
  }
}

await serve({
  name: "arktype",
  features: [
    ...["intersection", "atom-literals", "int-literals", "string-literals", "intervals"],
    ...["records", "open-records", "optional-fields"],
  ],
  // It keeps every type that it has seen.
  stateless: false,
  translate: (left, right) => `${source(left)}.extends(${source(right)})`,
  decide,
});
