import type { Appraisal, Operation, Warning } from "@mg/simulator";
import type { Comparison, Design, Front, Sensitivity, SizingProblem, Sweep } from "@mg/sizing";
import type { Result } from "../results.js";
import type { CalendarOptions } from "../timeline.js";

/** Where a series came from. A `DataSource` of `@mg/site` will do. */
export interface ReportSource {
  /** Such as `"load"` or `"components[1].speed"`. */
  readonly field: string;
  /** The name of the component that it belongs to. */
  readonly component?: string;
  /** The name of the scenario that it belongs to. */
  readonly scenario?: string;
  /** A file's name, or other words for where it came from. */
  readonly origin: string;
  readonly format?: string;
  readonly column?: string;
  /** The unit in which the file was read. */
  readonly fileUnit?: string;
  /** The sheet, of a workbook. */
  readonly sheet?: string;
  /** How the rows were placed in time. */
  readonly time?: string;
  /** The unit of `peak`, such as kW. `yearly` is in that unit times hours. */
  readonly unit?: string;
  readonly yearly?: number;
  readonly peak?: number;
  /** Whether the values were generated. The report then says so at its top. */
  readonly synthetic: boolean;
  /** For a class of customers or another part of a load: its name, and its mean kW in each hour from midnight. */
  readonly part?: { readonly name: string; readonly typicalDay: readonly number[]; readonly count?: number };
  /** What was done to the data, in sentences. */
  readonly notes?: readonly string[];
}

/** What `htmlReport` shows. A `Project` of `@mg/site` can be spread into it. */
export interface ReportInput {
  readonly problem: SizingProblem;
  /** From `size`, or from `simulate` where every size is a number. */
  readonly result: Result;
  /** From `simulate` with `series: true`, at the result's sizes. */
  readonly operation: Operation;
  /** The year of the project that `operation` shows. 1 by default. */
  readonly year?: number;
  /** The name of the scenario that `operation` shows, if any. */
  readonly scenario?: string;
  /** From `appraise` or `appraiseDesign`, at the result's sizes. If it has `finance`, the report has the business case. */
  readonly appraisal: Appraisal;
  readonly sensitivity?: Sensitivity;
  readonly comparison?: Comparison;
  readonly front?: Front;
  readonly sweep?: Sweep<number | string>;
  /** The report's title. */
  readonly name?: string;
  /** Shown beside amounts of money. */
  readonly currency?: string;
  /** Degrees north and east; a zone's name, or hours ahead of UTC. */
  readonly site?: { readonly latitude?: number; readonly longitude?: number; readonly timezone?: string | number };
  readonly calendar?: CalendarOptions & { readonly yearKnown?: boolean };
  readonly sources?: readonly ReportSource[];
  /** About the data. They are listed with the result's own. */
  readonly warnings?: readonly Warning[];
}

export const designOf = ({ result }: ReportInput): Design | undefined => ("sizes" in result ? result : undefined);
