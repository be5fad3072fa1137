import { createHash } from "node:crypto";
import { writeWhole } from "../output/write-whole.js";
import { InputError } from "../program.js";

/** An address, and the SHA-256 of what it must hold. */
export interface Source {
  readonly url: string;
  readonly sha256: string;
}

/** The measured year, as published with Microgrids.jl (MIT licence), at a fixed commit. */
export const measuredSource: Source = {
  url: "https://raw.githubusercontent.com/Microgrids-X/Microgrids.jl/869eabd5af89bbde06c510743e157addf0a800ee/examples/data/Ouessant_data_2016.csv",
  sha256: "6fceedf3421431e4b79c668c3e84266281d4e030771aeff510733cafed6f9073",
};

const maxBytes = 10_000_000;

export const sha256 = (content: Uint8Array): string => createHash("sha256").update(content).digest("hex");

async function receive(url: string, timeout: number): Promise<Buffer> {
  const response = await fetch(url, { signal: AbortSignal.timeout(1000 * timeout) });
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
    if ((bytes += chunk.length) > maxBytes) throw new Error(`it is larger than ${maxBytes / 1e6} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Fetches a source into the file at `path`, which is touched only once the checksum agrees. `timeout` is in seconds. */
export async function download(source: Source, path: string, timeout = 60): Promise<void> {
  const content = await receive(source.url, timeout).catch((error: Error) => {
    const reason = error.cause instanceof Error ? error.cause.message : error.message;
    throw new InputError(`Could not download ${source.url}: ${reason}. If you have a copy, use it with --data FILE.`);
  });
  const found = sha256(content);
  if (found !== source.sha256) {
    throw new InputError(`The SHA-256 of ${source.url} is ${found}; it must be ${source.sha256}. Nothing was saved.`);
  }
  writeWhole({ [path]: content });
}
