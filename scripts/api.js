// Makes api/ from the built packages: a report for each module, and the help of every `mg` command.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { entries, publicEntries, root } from "./packages.js";

const compilerOptions = { module: "NodeNext", target: "ES2023", strict: true, skipLibCheck: true, types: [] };
const silent = { default: { logLevel: "none" } };

function configure({ specifier, folder, types }, scratch) {
  const reportFileName = specifier.replace("@mg/", "").replaceAll("/", "-");
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: entries.map((entry) => entry.types) } },
      apiReport: {
        enabled: true,
        reportFileName,
        reportFolder: scratch,
        reportTempFolder: join(scratch, "draft"),
        // A type that is not exported but is part of a public one can break a program too.
        includeForgottenExports: true,
      },
      // Doc comments are typedoc's to check.
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

function moduleReports() {
  const scratch = mkdtempSync(join(tmpdir(), "mg-api-"));
  try {
    const configs = publicEntries.map((entry) => configure(entry, scratch));
    const compilerState = CompilerState.create(configs[0]);
    return configs.map((config) => {
      const messageCallback = (message) => (message.handled = message.category === "console");
      const { succeeded } = Extractor.invoke(config, { localBuild: true, compilerState, messageCallback });
      if (!succeeded) throw new Error(`API Extractor failed on ${config.mainEntryPointFilePath}.`);
      const [{ fileName }] = config.reportConfigs;
      return [fileName, readFileSync(join(scratch, fileName), "utf8")];
    });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function commandReport() {
  const help = (...command) =>
    execFileSync(process.execPath, [join(root, "packages/cli/bin/mg.js"), ...command, "--help"], { encoding: "utf8" });
  const section = (title, text) => `## ${title}\n\n\`\`\`text\n${text}\`\`\`\n`;
  const overview = help();
  const listing = overview.split("Commands:\n")[1].split("\n\n")[0];
  const commands = listing.match(/(?<=^ {2})\S+/gm).filter((name) => name !== "help");
  return [section("mg", overview), ...commands.map((name) => section(`mg ${name}`, help(name)))].join("\n");
}

export const api = {
  folder: join(root, "api"),
  owns: (name) => name.endsWith(".api.md"),
  generate: () => Object.fromEntries([...moduleReports(), ["cli.api.md", commandReport()]]),
};
