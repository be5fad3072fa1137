import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { readYear } from "../src/data/read-year.js";
import { download } from "../src/data/source.js";
import { writeWhole } from "../src/output/write-whole.js";
import { loadYear } from "../src/year.js";

const scratch = mkdtempSync(join(tmpdir(), "ushant-"));
const newFolder = () => mkdtempSync(join(scratch, "case-"));
afterAll(() => rmSync(scratch, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

const table = (load = 100.5) => `time,Load,Ppv1k,Temp,Wind\n${`0:00,${load},250,10,7.25\n`.repeat(8760)}`;

describe("the year's file", () => {
  test.each([
    ["as published", Buffer.from(table())],
    ["with notes above and empty rows below", Buffer.from(`# Exported\nUshant, 2016\n${table()},,,,\n\n`)],
    ["in UTF-16 with tabs", Buffer.from(`\ufeff${table().replaceAll(",", "\t")}`, "utf16le")],
    ["with decimal commas", Buffer.from(table().replaceAll(",", ";").replaceAll(".", ",").replaceAll("\n", "\r\n"))],
  ])("is read %s", (_, content) => {
    const { load, solar, wind } = readYear(content, "year.csv");
    expect([load.length, load[0], solar[0], wind[8759]]).toEqual([8760, 100.5, 0.25, 7.25]);
  });

  test.each([
    [table().replace("100.5", ""), /line 2: Load is empty/],
    [`Title\n${table().replace("7.25", "-999")}`, /line 3: Wind is "-999"/],
    [table().replace("100.5", '"1,453"'), /line 2: Load is "1,453"/],
    [table().replace("100.5", "100,5"), /line 2 has more values/],
    [table().replace("Wind", "Gust"), /one column named Wind/],
    [table().replace(/.*\n$/, ""), /8759 rows; it must have 8760/],
    [table(0), /Load is 0 in every row/],
    ["", /not the Ushant table/],
  ])("is refused with the cause: %#", (text, message) => {
    expect(() => readYear(Buffer.from(text), "year.csv")).toThrow(message);
  });

  test("--data comes before MG_USHANT_DATA, both from where npm was called, and other values are not called measured", () => {
    const folder = newFolder();
    writeFileSync(join(folder, "option.csv"), table(1));
    writeFileSync(join(folder, "variable.csv"), table(2));
    vi.stubEnv("INIT_CWD", folder);
    vi.stubEnv("MG_USHANT_DATA", "variable.csv");
    expect([loadYear({ data: "option.csv" }).load[0], loadYear().load[0], loadYear().kind]).toEqual([1, 2, "other"]);
  });

  test("a named file that is missing is an error, not a reason to use another year", () => {
    vi.stubEnv("MG_USHANT_DATA", join(scratch, "missing.csv"));
    expect(() => loadYear()).toThrow(/missing.csv \(MG_USHANT_DATA\): no such file/);
  });
});

describe("download", () => {
  const sha256 = createHash("sha256").update("the year").digest("hex");
  const answers = {
    "/good": (response) => response.end("the year"),
    "/altered": (response) => response.end("another year"),
    "/missing": (response) => response.writeHead(404).end(),
    "/cut": (response) => response.writeHead(200, { "content-length": 8 }).write("the", () => response.destroy()),
    "/huge": (response) => response.end(Buffer.alloc(11e6)),
    "/silent": () => {},
  };
  const server = createServer((request, response) => answers[request.url](response));
  const source = (path) => ({ url: `http://127.0.0.1:${server.address().port}${path}`, sha256 });
  beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
  afterAll(() => server.close().closeAllConnections());

  test("saves what has the right checksum", async () => {
    const path = join(newFolder(), "cache", "year.csv");
    await download(source("/good"), path);
    expect(readFileSync(path, "utf8")).toBe("the year");
  });

  test.each([
    ["/altered", /SHA-256 .* Nothing was saved/, 60],
    ["/missing", /answered 404/, 60],
    ["/cut", /Could not download/, 60],
    ["/huge", /larger than 10 MB/, 60],
    ["/silent", /timeout/, 0.1],
  ])("leaves the cache alone after %s", async (path, message, timeout) => {
    const folder = newFolder();
    writeFileSync(join(folder, "year.csv"), "earlier");
    await expect(download(source(path), join(folder, "year.csv"), timeout)).rejects.toThrow(message);
    expect([readdirSync(folder), readFileSync(join(folder, "year.csv"), "utf8")]).toEqual([["year.csv"], "earlier"]);
  });
});

test("if one file cannot be written, the others stay as they were", () => {
  const folder = newFolder();
  writeFileSync(join(folder, "first"), "earlier");
  mkdirSync(join(folder, "second"));
  expect(() => writeWhole({ [join(folder, "first")]: "new", [join(folder, "second")]: "new" })).toThrow(/second/);
  expect([readdirSync(folder), readFileSync(join(folder, "first"), "utf8")]).toEqual([["first", "second"], "earlier"]);
});
