import { Document, isCollection, isScalar, visit } from "yaml";
import { inFieldOrder } from "./schema.js";
import type { ProjectFile } from "../types.js";

/** A project as YAML that {@link parseProject} reads back the same. It is not checked, and comments are not kept. */
export function formatProject(projectFile: ProjectFile): string {
  const plain = (_: unknown, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  const document = new Document(inFieldOrder(projectFile), plain, { aliasDuplicateObjects: false });
  visit(document, {
    // Lists of numbers and small groups of fields each take one line.
    Seq(_, node) {
      node.flow = node.items.every(isScalar);
    },
    Map(key, node) {
      node.flow = key === "value" && node.items.length <= 4 && !node.items.some(({ value }) => isCollection(value));
    },
  });
  return document.toString({ lineWidth: 120 });
}
