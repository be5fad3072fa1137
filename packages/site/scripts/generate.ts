// Writes the project file's JSON Schema and its reference page.
import { writeFileSync } from "node:fs";
import { format } from "prettier";
import { projectJsonSchema } from "../src/index.js";
import { referencePage } from "./reference.js";

const schema = projectJsonSchema();
const json = await format(JSON.stringify(schema), { parser: "json", printWidth: 120 });
writeFileSync(new URL("../project.schema.json", import.meta.url), json);
writeFileSync(new URL("../../../docs/project-file.md", import.meta.url), referencePage(schema));
