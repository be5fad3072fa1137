import { work } from "../state/work.js";

/** Downloads a file under the project's name. */
export function download(blob: Blob, ending: string): void {
  const stem =
    work.value.project.name
      ?.toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-") ?? "project";
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: stem.slice(0, 80) + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
