// Wraps a program's code in a module that exports it as `run`, with its `memory`.
import type { Block, Instruction } from "../ir.js";
import { type Bytes, F64, I32, unsigned } from "./encoding.js";
import { FunctionWriter } from "./function.js";
import { inPlace } from "./in-place.js";
import { type Layout, PAGE_BYTES } from "./layout.js";
import type { Written } from "./outline.js";

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, memory: 5, export: 7, code: 10 };
const EXTERNAL = { function: 0, memory: 2 };
const FUNCTION_TYPE = 0x60;

const sized = (bytes: Bytes): Bytes => unsigned(bytes.length).concat(bytes);
const vector = (items: readonly Bytes[]): Bytes =>
  items.reduce<Bytes>((all, item) => all.concat(item), unsigned(items.length));
const text = (ascii: string): Bytes => sized([...ascii].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: readonly Bytes[]): Bytes => [id].concat(sized(vector(items)));
const signature = (doubles: number, result: number): Bytes => [
  FUNCTION_TYPE,
  ...sized(new Array<number>(doubles).fill(F64)),
  1,
  result,
];

const bodyOf = ({ code, types: [, ...locals] }: Written): Bytes =>
  sized(
    unsigned(locals.length).concat(
      locals.flatMap((type) => [1, type]),
      code,
    ),
  );

/** The bytes of a module, the functions that it imports from `js`, and the address from which series may lie. */
export function emitModule(
  block: Block,
  layout: Layout,
  plainProducts: ReadonlySet<Instruction>,
): { bytes: Uint8Array<ArrayBuffer>; imports: WebAssembly.ModuleImports; end: number } {
  const lowered = inPlace(block);
  const writer = new FunctionWriter(lowered, layout, plainProducts);
  writer.writeFunction(lowered);
  const imports = [...writer.imports];
  const end = layout.kept + writer.storedBytes;
  const own = unsigned(imports.length);
  const bodies = writer.functions().map(bodyOf);
  const bytes = HEADER.concat(
    section(SECTION.type, [...imports.map(([, arity]) => signature(arity, F64)), signature(1, I32)]),
    section(
      SECTION.import,
      imports.map((_, i) => [...text("js"), ...text(`${i}`), EXTERNAL.function, ...unsigned(i)]),
    ),
    section(
      SECTION.function,
      bodies.map(() => own),
    ),
    section(SECTION.memory, [[0, ...unsigned(Math.ceil(end / PAGE_BYTES))]]),
    section(SECTION.export, [
      [...text("run"), EXTERNAL.function, ...own],
      [...text("memory"), EXTERNAL.memory, 0],
    ]),
    section(SECTION.code, bodies),
  );
  return {
    end,
    bytes: new Uint8Array(bytes),
    imports: Object.fromEntries(imports.map(([operator], i) => [i, operator.evaluate!])),
  };
}
