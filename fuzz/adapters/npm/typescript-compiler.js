// Asks the compiler of TypeScript 7, on files in memory.

import { readType } from "./typescript-results.js";

/** @import {Translation} from "./typescript.js" */

const FILE = "/query.ts";
// "Not assignable", "no properties in common", and their variants.
const REFUSALS = [2322, 2375, 2412, 2559, 2560, 2719, 2739, 2740, 2741, 2820];
// "No such property", and its variants.
const MISSING = [2339, 2493, 2536, 2537, 2551];

/** @type {import("./protocol.js").Adapter<Translation>["connect"]} */
export async function connect(load) {
  /** @type {[typeof import("typescript/sync"), typeof import("typescript/fs"), typeof import("typescript/ast")]} */
  const [{ API, NodeBuilderFlags }, { createFileSystemWithLib }, { SyntaxKind }] = await Promise.all([
    load("typescript/sync"),
    load("typescript/fs"),
    load("typescript/ast"),
  ]);
  const compiler = new API();
  /** @param {string} source */
  const compile = (source) =>
    compiler.createSnapshot({
      fileSystem: createFileSystemWithLib([[FILE, source]]),
      createPrograms: [
        { rootFiles: [FILE], compilerOptions: { strict: true, exactOptionalPropertyTypes: true, lib: ["es5"] } },
      ],
    });
  /** While one snapshot lives, the library is not parsed again. @type {unknown} */
  let keeper;

  return {
    async ask(translation) {
      keeper ??= compile("");
      const { native, isOperator } = translation;
      const snapshot = compile(native);
      try {
        const [program] = snapshot.operation.createdPrograms;
        const diagnostics = [...program.getSyntacticDiagnostics(FILE), ...program.getSemanticDiagnostics(FILE)];
        const other = diagnostics.find(
          ({ code }) => !REFUSALS.includes(code) && !(isOperator && MISSING.includes(code)),
        );
        if (other) throw new Error(`TS${other.code}: ${other.text}`);
        const [refusal] = diagnostics;
        if (refusal) return { answer: isOperator ? null : false, native_answer: `TS${refusal.code}: ${refusal.text}` };
        if (!isOperator) return { answer: true };

        const { checker } = program.getProject();
        const file = /** @type {any} */ (program.getSourceFile(FILE));
        const alias = file.statements.at(-1).body.statements.at(-1);
        const flags = NodeBuilderFlags.NoTruncation | NodeBuilderFlags.InTypeAlias | NodeBuilderFlags.AllowEmptyTuple;
        const node = checker.typeToTypeNode(checker.getTypeFromTypeNode(alias.type), alias, flags);
        if (!node) throw new Error("the compiler cannot write its result");
        return {
          answer: readType(node, translation, SyntaxKind),
          native_answer: compiler.printer.printNode(node).replace(/\n\s*/g, " "),
        };
      } finally {
        snapshot.dispose();
      }
    },
    close: () => compiler.close(),
  };
}
