// The limits of a project file, measured on its text before the parser can run out of stack or memory on it.
import { limits } from "../../limits.js";
import { figure } from "../../text.js";

/** The limit that a text is past, as a sentence. `numbers` is how many were lifted out of it. */
export function excessOf(text: string, numbers: number): string | undefined {
  const bare = text.replace(/(^|\s)#.*/g, "");
  if (Math.max(flowDepth(bare), blockDepth(bare)) > limits.projectDepth)
    return `The file nests more than ${limits.projectDepth} levels deep, which is the limit.`;
  if (numbers > limits.projectNumbers)
    return `The file's lists hold more than ${figure(limits.projectNumbers)} numbers, which is the limit. Put long series in data files.`;
  const marks = /,\s*(?:- )?|\n *(?:- )?|[[{]|: /g;
  let items = 0;
  while (items <= limits.projectItems && marks.test(text)) items++;
  if (items > limits.projectItems)
    return `The file has more than ${figure(limits.projectItems)} fields and items besides its long lists of numbers, which is the limit.`;
  return undefined;
}

/** The deepest brackets, or list marks on one line. */
function flowDepth(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const [mark] of text.matchAll(/[[\]{}]|(?:[-?] +){1,100}/g)) {
    if (mark.length > 1) deepest = Math.max(deepest, mark.replaceAll(" ", "").length);
    else deepest = Math.max(deepest, (depth = Math.max(0, depth + ("[{".includes(mark) ? 1 : -1))));
  }
  return deepest;
}

/** The most levels of indentation that are open at once, or keys in a row on one line. */
function blockDepth(text: string): number {
  const open: number[] = [];
  let deepest = 0;
  for (const [, { length }, rest] of text.matchAll(/^( *)(\S.*)/gm)) {
    while (open.length > 0 && open[open.length - 1] >= length) open.pop();
    const keys = /^(?:[^\s,"'{[]*: +){2,100}/.exec(rest)?.[0].split(/: +/).length ?? 0;
    deepest = Math.max(deepest, open.push(length), keys);
  }
  return deepest;
}
