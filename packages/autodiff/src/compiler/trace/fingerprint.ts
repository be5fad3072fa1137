import { type Block, type Operand, Value } from "../ir.js";

/** Text that is the same for two programs exactly if they hold the same instructions. */
export function fingerprint(root: Block): string {
  const numbers = new Map<Value, number>();
  const name = (operand: Operand): string => {
    if (!(operand instanceof Value)) return String(operand);
    if (!numbers.has(operand)) numbers.set(operand, numbers.size);
    return `v${numbers.get(operand)}`;
  };
  const outline = ({ instructions, results }: Block): unknown => [
    instructions.map((instruction) => [
      instruction.kind === "operation" ? instruction.operator.name : instruction.kind,
      [...instruction.args, ...instruction.outputs, ...(instruction.kind === "loop" ? instruction.state : [])].map(
        name,
      ),
      instruction.blocks.map(outline),
    ]),
    results.map(name),
  ];
  return JSON.stringify(outline(root));
}
