import { Unzip, UnzipInflate } from "fflate";
import { limits } from "../../limits.js";
import { figure } from "../../text.js";
import { DataError } from "../types.js";

/** The XML files of a workbook, by path. Unpacks a little at a time and counts, because the sizes that an archive declares may be false. */
export function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const parts: Record<string, Uint8Array> = {};
  let [total, unfinished] = [0, 0];
  const refuseSize = (): never => {
    throw new DataError(
      `The workbook unpacks to more than ${figure(limits.unpackedBytes / 1e6)} MB, which is the limit.`,
    );
  };
  const archive = new Unzip((file) => {
    if (!/^xl\/(?!charts|drawings|theme|calcChain|pivot|external).*\.(xml|rels)$/.test(file.name)) return;
    if (total + (file.originalSize ?? 0) > limits.unpackedBytes) refuseSize();
    const chunks: Uint8Array[] = [];
    unfinished++;
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      if ((total += chunk.length) > limits.unpackedBytes) refuseSize();
      chunks.push(chunk);
      if (!final) return;
      parts[file.name] = join(chunks);
      unfinished--;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += 16_384)
    archive.push(bytes.subarray(at, at + 16_384), at + 16_384 >= bytes.length);
  if (unfinished > 0) throw new DataError("The workbook is cut short. Save or download it again.");
  if (!parts["xl/workbook.xml"])
    throw new DataError("This archive is not an xlsx workbook. Unpack it, or save the data as .xlsx or CSV.");
  return parts;
}

function join(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}
