// The starting points of `mg init`.
import { parseProject, type ProjectFile } from "@mg/site";
import island from "../../../../packages/cli/template/island.yaml?raw";
import village from "../../../../packages/cli/template/village.yaml?raw";

const templates = { village, island };

export const startingPoint = (name: keyof typeof templates): ProjectFile => parseProject(templates[name]);
