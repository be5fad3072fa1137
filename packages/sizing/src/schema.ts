export { problemSchema } from "./problem.js";
