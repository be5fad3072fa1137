import { quote } from "../../text.js";
import { DataError } from "../types.js";

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

/** The text of a file, whether in UTF-8, UTF-16, UTF-32 or a code page (Windows-1252 unless `encoding` says). */
export function decode(content: Uint8Array | string, encoding?: string): string {
  const text = (typeof content === "string" ? content : decodeBytes(content, encoding)).replace(/^(\uFEFF|ï»¿)+/, "");
  // Some programs pad the end with zeros or an end-of-file mark.
  let end = text.length;
  while (end > 0 && "\0\x1a".includes(text[end - 1])) end--;
  if (text.lastIndexOf("\0", end - 1) >= 0 && end > 0)
    throw new DataError("This is not a text file, or it is damaged.");
  return text.slice(0, end);
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined): string {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw new DataError("This is an old (.xls) or password-protected workbook. Save it as .xlsx or CSV.");
  if (startsWith(bytes, 0x1f, 0x8b)) throw new DataError("This file is compressed with gzip. Unpack it first.");
  if (startsWith(bytes, 0x25, 0x50, 0x44, 0x46)) throw new DataError("This is a PDF file. Export the data as CSV.");
  if (startsWith(bytes, 0xff, 0xfe, 0, 0)) return decodeUtf32(bytes, true);
  if (startsWith(bytes, 0, 0, 0xfe, 0xff)) return decodeUtf32(bytes, false);
  const label = markedEncoding(bytes) ?? encoding;
  if (label !== undefined) return decoderFor(label).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // A few bad bytes among good characters are damage, not another encoding.
    const lossy = new TextDecoder("utf-8").decode(bytes);
    const beyondAscii = lossy.replace(/\p{ASCII}+/gu, "");
    const good = beyondAscii.replaceAll("\ufffd", "").length;
    return good > 0.75 * beyondAscii.length ? lossy : new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Whether text has a damaged character, or the runs of accents that another script shows as Windows-1252. */
export function isMisdecoded(text: string): boolean {
  return /[\x80-\x9f\xa1-\xff]{4}|\ufffd/.test(text);
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label);
  } catch {
    throw new DataError(`\`encoding\` is ${quote(label)}, which is not known. Use a name such as "windows-1251".`);
  }
}

/** The encoding that a byte-order mark shows, or the zero bytes that UTF-16 puts beside digits. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 10) return "utf-16le";
  if (zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 10) return "utf-16be";
  return undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const characters = Array.from({ length: bytes.length >> 2 }, (_, index) => view.getUint32(4 * index, littleEndian));
  return characters.map((code) => String.fromCodePoint(code > 0x10ffff ? 0xfffd : code)).join("");
}
