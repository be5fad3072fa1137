/** The largest inputs that are read. Anything past them is refused before it can exhaust time or memory. */
export const limits = {
  /** Bytes in a data file. */
  fileBytes: 100_000_000,
  /** Bytes in a workbook once unpacked. */
  unpackedBytes: 200_000_000,
  /** Rows in a data file, and steps in a series: two years by the minute, or 125 years hourly. */
  rows: 1_100_000,
  columns: 2_000,
  cells: 20_000_000,
  /** Lists and objects in a data file of JSON. */
  jsonContainers: 6_000_000,
  /** Bytes in a project file. */
  projectBytes: 8_000_000,
  /** Numbers in the long lists of a project file. */
  projectNumbers: 3_000_000,
  /** Its other fields and items. */
  projectItems: 800_000,
  /** Levels of nesting in a project file. */
  projectDepth: 40,
} as const;
