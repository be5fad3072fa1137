export { inspectFile, loadProject } from "./node/files.js";
