import { strToU8, zipSync } from "fflate";

const letters = (index) =>
  (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

function cell(value, place) {
  if (value.xml !== undefined) return `<c r="${place}" ${value.attributes ?? ""}>${value.xml}</c>`;
  if (value instanceof Date) return `<c r="${place}" s="1"><v>${value / 86_400_000 + 25_569}</v></c>`;
  if (typeof value === "number") return `<c r="${place}"><v>${value}</v></c>`;
  return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
}

const rowsXml = (rows) =>
  rows
    .map(
      (row, line) =>
        `<row r="${line + 1}">${row.map((value, index) => cell(value, letters(index) + (line + 1))).join("")}</row>`,
    )
    .join("");

/**
 * A small xlsx file. Each sheet is a list of rows, or the XML of its rows, or null for a chart. Style 1 is a date, and
 * those from 2 on are `formats`. `properties` is XML for the workbook, and `states` gives each sheet's state by name.
 */
export function workbook(sheets, { properties = "", states = {}, formats = [] } = {}) {
  const names = Object.keys(sheets);
  const base = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const link = (id, type, target) => `<Relationship Id="${id}" Type="${base}/${type}" Target="${target}"/>`;
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${base}">${properties}<sheets>${names.map((name, id) => `<sheet name="${name}" state="${states[name] ?? "visible"}" sheetId="${id + 1}" r:id="s${id}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((name, id) => link(`s${id}`, sheets[name] === null ? "chartsheet" : "worksheet", `worksheets/sheet${id}.xml`)).join("")}${link("st", "styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${formats.map((code, id) => `<numFmt numFmtId="${164 + id}" formatCode='${code}'/>`).join("")}</numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/>${formats.map((code, id) => `<xf numFmtId="${typeof code === "number" ? code : 164 + id}"/>`).join("")}</cellXfs></styleSheet>`,
  };
  Object.values(sheets).forEach((rows, id) => {
    parts[`xl/worksheets/sheet${id}.xml`] =
      `<worksheet><sheetData>${Array.isArray(rows) ? rowsXml(rows) : rows}</sheetData></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
