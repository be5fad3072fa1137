// The commands and their options. Each command's code is loaded only when it runs, to keep `mg --help` quick.
import { createRequire } from "node:module";
import { Command, CommanderError, Option } from "commander";
import { nameOrPosition, parseNumber, parseVary, wholeNumber } from "./arguments.js";
import { EXIT, isBadInput } from "./errors.js";
import { complain, harmlessLines } from "./terminal.js";

type Action = (path: string, options: never) => Promise<number> | number;

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

function createProgram(finish: (status: number) => void): Command {
  const { version } = createRequire(import.meta.url)("../package.json");
  const program = new Command("mg")
    .description("Size an islanded microgrid from a project file.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(harmlessLines(text)) })
    .showHelpAfterError("Add --help to see what is allowed.")
    .addHelpText(
      "after",
      examples(
        "mg init site",
        "mg size site/project.yaml --report report.html",
        "mg inspect weather.csv",
        "mg help sweep",
      ) + "\n\nExit status: 0 done, 1 no feasible design, 2 bad input.",
    );
  const command = (usage: string, description: string, load: () => Promise<Action>): Command =>
    program
      .command(usage)
      .description(description)
      .action(async (path, options) => finish(await (await load())(path, options as never)));
  const json = ["--json", "print the result as JSON, and nothing else on standard output"] as const;
  const study = (name: string, description: string, rows: string, load: () => Promise<Action>): Command =>
    command(name, description, load)
      .argument("<project>", "a project file, YAML or JSON, or a folder that holds project.yaml")
      .option("--report <file>", "write the report, one HTML file")
      .option("--csv <file>", `write a row for each ${rows}`)
      .option("--accounts <file>", "write the yearly accounts as CSV, if the project has finance")
      .option("--lines <file>", "write each line's cable, current and voltage as CSV, if the project has a network")
      .option("--year <number>", "the year of the project whose steps are shown (default: 1)", wholeNumber(1, 1000))
      .option("--scenario <name>", "the scenario whose steps are shown (default: the first)")
      .option(...json);
  const seed = ["--seed <number>", "seed of the random search (default: 1)", wholeNumber(0, 2 ** 31 - 1)] as const;
  const step = "time step, such as each hour";

  command(
    "init",
    "write a commented project that runs as it is",
    async () => (await import("./commands/init.js")).runInit,
  )
    .argument("[folder]", "where to write project.yaml; nothing is overwritten", ".")
    .addOption(
      new Option("--template <name>", "a new village with its tariff, or an island that owns diesel generators")
        .choices(["village", "island"])
        .default("village"),
    )
    .addHelpText("after", examples("mg init site", "mg init site --template island"));

  study(
    "simulate",
    "work out the costs of a project whose sizes are all numbers",
    step,
    async () => (await import("./commands/simulate.js")).runSimulate,
  ).addHelpText("after", examples("mg simulate project.yaml --csv hourly.csv"));

  study(
    "size",
    "find the best sizes within the project's limits",
    step,
    async () => (await import("./commands/size.js")).runSize,
  )
    .option(...seed)
    .addHelpText(
      "after",
      examples(
        "mg size project.yaml --report report.html",
        "mg size project.yaml --json > design.json",
        "mg size project.yaml --year 10 --csv year-10.csv",
      ),
    );

  study(
    "compare",
    "size each mix of the components, under each strategy, and rank them",
    "alternative",
    async () => (await import("./commands/compare.js")).runCompare,
  )
    .option(...seed)
    .addHelpText("after", examples("mg compare project.yaml --report report.html"));

  study(
    "pareto",
    "trade the cost against another indicator",
    "design",
    async () => (await import("./commands/pareto.js")).runPareto,
  )
    .option("--against <indicator>", "such as co2, fuel or sheddingFraction (default: renewableFraction)")
    .option("--points <count>", "how many designs to try (default: 11)", wholeNumber(2, 1000))
    .option("--from <value>", "the first limit on that indicator; a share is from 0 to 1", parseNumber)
    .option("--to <value>", "the last limit", parseNumber)
    .option(...seed)
    .addHelpText(
      "after",
      examples(
        "mg pareto project.yaml --report report.html",
        "mg pareto project.yaml --against sheddingFraction --from 0.05 --to 0",
      ),
    );

  study(
    "sweep",
    "size again for each value of one or more inputs",
    "design",
    async () => (await import("./commands/sweep.js")).runSweep,
  )
    .option(
      "--vary <path=values>",
      "an input and its values, as a,b,c or from:to:count; repeat it for a grid (default: the fuel price from half to double)",
      parseVary,
    )
    .option("--workers <count>", "threads to use (default: every core, if the sweep is long)", wholeNumber(1, 256))
    .option(...seed)
    .addHelpText(
      "after",
      examples(
        "mg sweep project.yaml --vary fuel.price=0.8:2:7",
        "mg sweep project.yaml --vary dispatch.strategy=load-following,cycle-charging",
        "mg sweep project.yaml --vary load=1,1.5 --vary project.discountRate=0.04,0.08",
      ),
    );

  command(
    "inspect",
    "show what is read from a data file",
    async () => (await import("./commands/inspect.js")).runInspect,
  )
    .argument("<file>", "a load, weather or power curve file")
    .option(...json)
    .optionsGroup("Where the file does not say (as in a project file):")
    .option(
      "--column <name>",
      "the column to read: its name, or its position from 1; repeat it to add columns up",
      addColumn,
    )
    .option("--counter", "the column is a meter's running total")
    .option("--no-counter", "it is not, though it keeps rising")
    .option("--unit <unit>", "such as W, kW, kWh (in each step) or km/h")
    .option("--timezone <zone>", "of the stamps, such as UTC, +05:30 or Europe/Paris")
    .addOption(new Option("--stamp <edge>", "what a stamp marks of its step").choices(["start", "end"]))
    .addOption(new Option("--date-order <order>", "of day, month and year").choices(["dmy", "mdy", "ymd"]))
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices([".", ","]))
    .option("--encoding <name>", "such as windows-1251")
    .option("--sheet <name>", "a workbook's sheet: its name, or its position from 1", nameOrPosition)
    .option("--timestep <hours>", "from one row to the next, in a file without stamps", parseNumber)
    .option("--missing <number>", "a value that stands for no reading", parseNumber)
    .addHelpText("after", examples("mg inspect weather.epw", "mg inspect meter.csv --unit kWh --date-order dmy"));
  return program;
}

function addColumn(
  text: string,
  earlier?: string | number | (string | number)[],
): string | number | (string | number)[] {
  return earlier === undefined ? nameOrPosition(text) : [earlier, nameOrPosition(text)].flat();
}

/** Runs `mg` with the given arguments, and gives its exit status. */
export async function run(argumentList: readonly string[]): Promise<number> {
  let status: number = EXIT.done;
  try {
    await createProgram((result) => (status = result)).parseAsync(argumentList, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    if (isBadInput(error)) {
      complain(error.message);
      return EXIT.badInput;
    }
    complain(`This is a fault in mg, not in your input. Please report it.\n${(error as Error).stack ?? error}`);
    return EXIT.bug;
  }
}
