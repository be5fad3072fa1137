import type {
  Component,
  DeferrableLoad,
  FinanceTerms,
  FormulaCurve,
  Photovoltaic,
  TableCurve,
  Warning,
  Wind,
} from "@mg/simulator";
import type { Scenario, SizeRange, SizingProblem, StatedBaseline } from "@mg/sizing";
import type { DataFormat, ReadOptions } from "../read/types.js";
import type { CustomerShapeName } from "../synthesis/customer-shapes.js";
import type { ProjectNetwork } from "./network/types.js";
import type { LoadShapeName } from "../synthesis/index.js";

/** A series in a data file. */
export interface FileReference extends Omit<ReadOptions, "year"> {
  /** The year to take from a file of several, or that of a file without dates. `"all"` makes a scenario of each. */
  readonly year?: number | "all";
  /** Path, relative to the project file. */
  readonly file: string;
}

/** A synthetic year that keeps twelve monthly averages. */
export interface MonthlyAverages {
  /** From January, in the series' own unit unless `unit` says otherwise. */
  readonly monthly: readonly number[];
  /** Such as "kWh" (in each month), "kWh/day" or "kWh/m2/day". */
  readonly unit?: string;
  /** For a load: the name of a daily shape, or 24 relative values from midnight. */
  readonly shape?: LoadShapeName | readonly number[];
  readonly seed?: number;
  /** A factor on every value. */
  readonly scale?: number;
}

/** A constant or a list, with a factor on every value. */
export interface ScaledValues {
  readonly value: number | readonly number[];
  readonly scale?: number;
}

/** A synthetic load: so many customers who each use so much a day. */
export interface Customers {
  /** For the report. That of its shape by default. */
  readonly name?: string;
  readonly count: number;
  /** kWh for each customer, as a mean over all days of the year. */
  readonly daily: number;
  /** The kind of customer, or 24 relative values from midnight. */
  readonly shape: CustomerShapeName | LoadShapeName | readonly number[];
  /** 7 relative values from Monday, in place of the shape's. */
  readonly weekdays?: readonly number[];
  /** 12 relative values from January, in place of the shape's. */
  readonly months?: readonly number[];
  readonly seed?: number;
  /** A factor on every value. */
  readonly scale?: number;
}

/** Several loads added up. A part's `name` is by default that of its shape or its file. */
export interface LoadSum {
  readonly sum: readonly (
    | number
    | readonly number[]
    | ((ScaledValues | MonthlyAverages | FileReference | Customers) & { readonly name?: string })
  )[];
  /** A factor on every value. */
  readonly scale?: number;
}

/** Solar output worked out from a weather file. */
export interface WeatherReference {
  /** The file's path, or a full reference. */
  readonly weather: string | FileReference;
  /** Degrees from horizontal. */
  readonly tilt?: number;
  /** Degrees clockwise from north. */
  readonly azimuth?: number;
  /** Share lost to the inverter, cables, dirt and ageing. */
  readonly losses?: number;
  /** A factor on every value. */
  readonly scale?: number;
}

/** A series: a constant, a value for each step, monthly averages or a file; or for a load, customers or a sum. */
export type SeriesInput =
  number | readonly number[] | ScaledValues | MonthlyAverages | FileReference | Customers | LoadSum;

/** A turbine's power curve in a file. */
export type CurveReference = Pick<FileReference, "file" | "ratedPower" | "unit" | "decimal" | "encoding" | "sheet"> & {
  readonly column?: string | number;
};

/** Where the microgrid is. */
export interface Site {
  /** Degrees north. */
  readonly latitude?: number;
  /** Degrees east. */
  readonly longitude?: number;
  /** "UTC", "+05:30", hours ahead of UTC, or a name such as "Europe/Paris". */
  readonly timezone?: string | number;
}

/** A component in which each series may take any form of a project file's. */
export type WithSeriesInputs<Part> = {
  readonly [Field in keyof Part]: NonNullable<Part[Field]> extends ArrayLike<number> ? SeriesInput : Part[Field];
};

/** A component as a project file gives it. */
export type ProjectComponent =
  | (Omit<Photovoltaic<number, number | SizeRange>, "output" | "irradiance"> & {
      readonly output?: SeriesInput | WeatherReference;
      readonly irradiance?: SeriesInput;
    })
  | (Omit<Wind<number, number | SizeRange>, "speed" | "measurementHeight" | "curve"> & {
      readonly speed: SeriesInput;
      readonly measurementHeight?: number;
      readonly curve: FormulaCurve | TableCurve | CurveReference;
    })
  | WithSeriesInputs<Exclude<Component<number, number | SizeRange>, { type: "photovoltaic" | "wind" }>>;

/** A scenario as a project file gives it: a series in `set` may take any form that its field takes. */
export interface ProjectScenario extends Omit<Scenario, "set"> {
  readonly set?: Readonly<Record<string, string | SeriesInput | WeatherReference>>;
}

/** The content of a project file, as written: no default is filled in and no data file is read. */
export interface ProjectFile extends Omit<
  SizingProblem,
  "load" | "components" | "deferrable" | "network" | "scenarios"
> {
  readonly $schema?: string;
  readonly version: 1;
  readonly name?: string;
  /** Shown beside amounts of money. */
  readonly currency?: string;
  readonly site?: Site;
  readonly load: SeriesInput;
  readonly components: readonly ProjectComponent[];
  readonly deferrable?: readonly WithSeriesInputs<DeferrableLoad>[];
  readonly network?: ProjectNetwork<SeriesInput>;
  readonly scenarios?: readonly ProjectScenario[];
  /** What the design is compared with. */
  readonly baseline?: StatedBaseline;
  /** The terms of the business case. */
  readonly finance?: FinanceTerms;
}

/** When the steps of a project's series fall. */
export interface Calendar {
  /** When the first step starts, "YYYY-MM-DDTHH:mm", in the site's standard time. */
  readonly start: string;
  /** False where the load has no year. `start` is then in a stand-in year, and weekdays mean nothing. */
  readonly yearKnown: boolean;
  /** Whether the steps include a 29 February. If not, any that falls among them is left out. */
  readonly leapDay: boolean;
}

/** Where a series or a power curve came from, and figures by which to spot a wrong unit. */
export interface DataSource {
  /** Such as "load", "load.sum[2]" or "components[1].speed". */
  readonly field: string;
  /** The name of the component, bus or load that it belongs to. */
  readonly component?: string;
  /** The scenario that sets it, or with `year: all`, the year that it is for. */
  readonly scenario?: string;
  readonly kind: "load" | "solar-output" | "irradiance" | "wind-speed" | "output" | "power-curve";
  /** The file's path as the project gives it, or "monthly averages", "customers", "sum", "constant" or "list". */
  readonly origin: string;
  readonly format?: DataFormat;
  /** The sheet that was read, of a workbook. */
  readonly sheet?: string;
  /** How the rows were placed in time, such as "stamps end their steps, in UTC+1". */
  readonly time?: string;
  /** The column or columns read. */
  readonly column?: string;
  /** The unit in which the file was read. */
  readonly fileUnit?: string;
  /** The unit of `mean` and `peak`: kW, kW/kW, kW/m² or m/s. */
  readonly unit: string;
  /** Whether the values were made up, from averages or from customers. */
  readonly synthetic: boolean;
  /** Energy or yield in a year: kWh, kWh/kW or kWh/m². Absent for wind speeds and power curves. */
  readonly yearly?: number;
  /** Absent for a power curve. */
  readonly mean?: number;
  readonly peak: number;
  /** For a part of a sum, or a class of customers: its name, and its mean kW in each hour from midnight. */
  readonly part?: { readonly name: string; readonly typicalDay: readonly number[]; readonly count?: number };
  /** What was done to the data, in sentences. */
  readonly notes: readonly string[];
}

/** A project with its data read and aligned. */
export interface Project {
  /** Ready for `size`. Every series is a list with one value for each step of the load. */
  readonly problem: SizingProblem;
  readonly name?: string;
  readonly currency?: string;
  /** As the project gives it, completed from its weather files. */
  readonly site?: Site;
  /** Ready for `appraise`. Unless it gives `connections`, they are counted from the load's customers. */
  readonly finance?: FinanceTerms;
  /** Ready for `appraiseDesign`. */
  readonly baseline?: StatedBaseline;
  readonly calendar: Calendar;
  /** For each scenario whose load has other dates. */
  readonly calendars?: readonly (Calendar & { readonly scenario: string })[];
  readonly sources: readonly DataSource[];
  /** The files that the tables of its network were read from, as the project names them. */
  readonly tables?: readonly string[];
  /** Gaps filled, assumptions made and implausible values. */
  readonly warnings: readonly Warning[];
}

/** How {@link resolveProject} reaches data files. */
export interface ResolveOptions {
  /** The content of a file, given its path as the project has it. Throws, or returns undefined, if there is none. */
  readonly readFile?: (path: string) => Uint8Array | string | undefined | Promise<Uint8Array | string | undefined>;
}
