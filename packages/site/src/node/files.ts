import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import { InputError } from "@mg/simulator";
import { suggestion } from "@mg/simulator/internal";
import { inspectData, type Inspection, type InspectOptions } from "../inspect.js";
import { errorFor, issueFor, type ProjectIssue } from "../issues.js";
import { limits } from "../limits.js";
import { parseText } from "../project/file/parse.js";
import { resolveProject } from "../project/resolve.js";
import type { Project } from "../project/types.js";
import { checkFileSize } from "../read/data-file.js";
import { DataError } from "../read/types.js";

/** A file's bytes. Its size is checked first, so that a huge one is never loaded. */
async function readWithin(path: string, limit: number): Promise<Uint8Array> {
  try {
    const status = await stat(path);
    if (status.isDirectory()) throw new DataError("This is a folder, not a file.");
    if (status.isCharacterDevice() || status.isBlockDevice()) throw new DataError("This is a device, not a file.");
    checkFileSize(status.size, limit);
    return await readFile(path);
  } catch (error) {
    if (error instanceof DataError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT" && code !== "ENOTDIR") throw new DataError(`The file cannot be read: ${message}.`);
    const beside = await readdir(dirname(path)).catch(() => []);
    throw new DataError(`There is no such file in ${resolve(dirname(path))}.${suggestion(basename(path), beside)}`);
  }
}

async function readGiven(path: string, limit: number): Promise<Uint8Array> {
  return readWithin(path, limit).catch((error) => Promise.reject(errorFor([issueFor(error, [], path)])));
}

/**
 * Reads a project file and the data files that it names, relative to itself.
 * Throws an `InputError` whose `issues` are every `ProjectIssue` found.
 */
export async function loadProject(path: string): Promise<Project> {
  const { projectFile, locate } = parseText(await readGiven(path, limits.projectBytes), path);
  // A project written on Windows may have backslashes in its paths.
  const readBeside = (file: string): Promise<Uint8Array> =>
    readWithin(resolve(dirname(path), file.replaceAll("\\", "/")), limits.fileBytes);
  try {
    return await resolveProject(projectFile, { readFile: readBeside });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A fault that is on no one line of a data file is mended at the field that refers to it.
    const place = ({ file, ...issue }: ProjectIssue): ProjectIssue => {
      if (issue.line !== undefined) return { file, ...issue };
      return locate(
        file === undefined ? issue : { ...issue, message: issue.message.replace(": ", () => ` (${file}): `) },
      );
    };
    throw errorFor(error.issues.map(place));
  }
}

/** Says what a data file holds, as `inspectData` does. */
export async function inspectFile(path: string, options: InspectOptions = {}): Promise<Inspection> {
  return inspectData(await readGiven(path, limits.fileBytes), { name: path, ...options });
}
