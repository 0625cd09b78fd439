// TypeScript: `left <= right` holds when the compiler accepts an assignment. Bigints stand for the integers, numbers for
// the floats and symbols for the atoms. It has neither closed records nor negation. Arrows are left out because its
// functions are objects, and recursion because its values may be cyclic.

import { createFileSystemWithLib } from "typescript/fs";
import { API } from "typescript/sync";
import { ownLabel, serve, Unsupported } from "./protocol.js";

const BASIC = { none: "never", any: "unknown", int: "bigint", float: "number", string: "string", atom: "symbol" };

/**
 * @param {import("./protocol.js").Term} term
 * @param {string[]} atoms Gains those that the term mentions.
 * @returns {string}
 */
function source(term, atoms) {
  switch (term.kind) {
    case "int-literal":
      return `${term.value}n`;
    case "string-literal":
      return JSON.stringify(term.value);
    case "atom-literal":
      if (!atoms.includes(term.value)) atoms.push(term.value);
      return `typeof atom${atoms.indexOf(term.value)}`;
    case "union":
    case "intersection":
      return `(${term.members.map((member) => source(member, atoms)).join(term.kind === "union" ? " | " : " & ")})`;
    case "record": {
      const properties = term.fields.map(
        ({ label, optional, type }) =>
          `${JSON.stringify(ownLabel(label))}${optional ? "?" : ""}: ${source(type, atoms)}`,
      );
      // Without `object`, a string would be a record.
      return properties.length === 0 ? "object" : `(object & { ${properties.join("; ")} })`;
    }
    case "interval":
    case "difference":
    case "complement":
      throw new Unsupported(`TypeScript has no ${term.kind}`);
    default:
      return BASIC[term.kind];
  }
}

/** @type {(left: import("./protocol.js").Term, right: import("./protocol.js").Term) => string} */
function translate(left, right) {
  /** @type {string[]} */
  const atoms = [];
  const assignment = `declare const left: ${source(left, atoms)}; export const right: ${source(right, atoms)} = left;`;
  return atoms.map((_, index) => `declare const atom${index}: unique symbol; `).join("") + assignment;
}

const compiler = new API();
// "Not assignable", "no properties in common", and their variants.
const REFUSALS = [2322, 2375, 2412, 2559, 2719, 2739, 2740, 2741, 2820];

/** @param {string} native */
function decide(native) {
  const snapshot = compiler.createSnapshot({
    fileSystem: createFileSystemWithLib([["/query.ts", native]]),
    createPrograms: [
      { rootFiles: ["/query.ts"], compilerOptions: { strict: true, exactOptionalPropertyTypes: true, lib: ["es5"] } },
    ],
  });
  try {
    const [program] = snapshot.operation.createdPrograms;
    const diagnostics = [
      ...program.getSyntacticDiagnostics("/query.ts"),
      ...program.getSemanticDiagnostics("/query.ts"),
    ];
    const other = diagnostics.find(({ code }) => !REFUSALS.includes(code));
    if (other) throw new Error(`TS${other.code}: ${other.text}`);
    return diagnostics.length === 0;
  } finally {
    snapshot.dispose();
  }
}

await serve({
  name: "typescript",
  features: ["intersection", "atom-literals", "int-literals", "string-literals", "open-records", "optional-fields"],
  stateless: true,
  translate,
  decide,
});
compiler.close();
