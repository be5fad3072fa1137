// Rewrites api/ or examples/snippets/ from what they are made of.
import { writeGenerated } from "./generated.js";

const name = process.argv[2];
if (name !== "api" && name !== "snippets") {
  console.error("Usage: node scripts/update.js api|snippets");
  process.exit(2);
}
const changed = writeGenerated((await import(`./${name}.js`))[name]);
console.log(changed.length > 0 ? `Updated ${changed.join(", ")}` : "Up to date.");
