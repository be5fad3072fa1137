// The entry point of every worker: runs one task for each message.
import "./dom.js";
import { InputError } from "@mg/simulator";
import type { Reply, Request } from "./protocol.js";
import { tasks } from "./tasks.js";

const reply = (message: Reply): void => postMessage(message);

onmessage = async ({ data: { task, input } }: MessageEvent<Request>): Promise<void> => {
  try {
    reply({
      value: await tasks[task](input as never, (progress: number, soFar?: unknown) => reply({ progress, soFar })),
    });
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    reply({ failure: { message, issues: error instanceof InputError ? error.issues : [] } });
  }
};
