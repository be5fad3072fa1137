import type { Year } from "@mg/site";
import { workerData } from "node:worker_threads";
import { createWorker } from "./study/tasks.js";

// Tinypool puts its own data first.
export const { optimize, measure } = createWorker((workerData as [unknown, Year])[1]);
