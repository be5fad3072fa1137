import type { Bus, Cable, Line, Network } from "@mg/simulator";
import type { ReadOptions } from "../../read/types.js";

/** A table in a CSV file or a workbook, with a row for each entry and a column for each field. */
export interface TableReference extends Pick<ReadOptions, "sheet" | "decimal" | "encoding"> {
  /** Path, relative to the project file. */
  readonly file: string;
  /** The heading of each field's column, where it is not the field's name. */
  readonly columns?: Readonly<Record<string, string>>;
}

/** A network as a project file gives it. `Load` is any form of load. */
export interface ProjectNetwork<Load> extends Omit<Network, "buses" | "cables" | "lines"> {
  /** Beside a table, `loads` gives the loads that buses have of their own, by the bus's name. */
  readonly buses: readonly Bus<Load>[] | (TableReference & { readonly loads?: Readonly<Record<string, Load>> });
  readonly cables: readonly Cable[] | TableReference;
  /** Beside a table, `cable` stands for the rows that name none. */
  readonly lines:
    readonly Line<string | readonly string[]>[] | (TableReference & { readonly cable?: string | readonly string[] });
}
