import { run } from "./program.js";
import { guardStreams } from "./terminal.js";

guardStreams();
// Setting the code, not exiting, lets what was printed reach a slow pipe.
const status = await run(process.argv.slice(2));
process.exitCode ||= status;
