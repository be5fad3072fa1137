import type { Task } from "../task.js";
import { withSizes } from "../with-sizes.js";
import type { Cables } from "./choices.js";

/** The task with these cables on its lines. */
export function wiredTask(task: Task, cables: Cables | undefined): Task {
  if (!cables) return task;
  const futures = task.futures.map((future) => ({ ...future, microgrid: withSizes(future.microgrid, {}, cables) }));
  return { ...task, microgrid: withSizes(task.microgrid, {}, cables), futures };
}
