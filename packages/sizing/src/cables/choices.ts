// The lines whose cable is to be chosen, and a network with a choice applied.
import type { InputIssue, Network } from "@mg/simulator";
import { lineNameOf, suggestion } from "@mg/simulator/internal";

/** A network in which a line's cable may be a list to choose from. */
export type OpenNetwork = Network<number, string | readonly string[]>;

/** The cable of each line, by the line's name. */
export type Cables = Readonly<Record<string, string>>;

/** A line, and the cables that it may have. */
export interface Choice {
  readonly name: string;
  readonly options: readonly string[];
}

/** For each line of the description, the position of its cable among its options. */
export type Pick = readonly number[];

/** That of every line. Options are in order of impedance, the stoutest first. */
export function choicesOf(network: OpenNetwork | undefined): Choice[] {
  const impedances = new Map(
    network?.cables.map(({ name, resistance, reactance = 0 }) => [name, Math.hypot(resistance, reactance)]),
  );
  return (network?.lines ?? []).map((line) => ({
    name: lineNameOf(line),
    options: [...new Set([line.cable].flat())].sort((a, b) => impedances.get(a)! - impedances.get(b)!),
  }));
}

/** By default each line gets its stoutest. */
export function cablesOf(choices: readonly Choice[], pick: Pick = []): Cables {
  return Object.fromEntries(choices.map(({ name, options }, line) => [name, options[pick[line] ?? 0]]));
}

/** The network with `cables` on the lines that they name. Faults join `issues`. */
export function withCables(
  network: OpenNetwork | undefined,
  cables: Cables,
  issues: InputIssue[],
): Network | undefined {
  const names = network?.lines.map(lineNameOf) ?? [];
  const known = new Set(names);
  for (const name of Object.keys(cables).filter((each) => !known.has(each))) {
    const message = `cables names ${JSON.stringify(name)}, but there is no such line.${suggestion(name, names)}`;
    issues.push({ path: ["cables", name], message });
  }
  const lines = network?.lines.map((line, i) => {
    const options = [Object.hasOwn(cables, names[i]) ? cables[names[i]] : line.cable].flat();
    return { ...line, cable: options[0], isOpen: new Set(options).size > 1 };
  });
  const open = lines?.flatMap(({ isOpen }, i) => (isOpen ? [i] : [])) ?? [];
  if (open.length) {
    const others = open.length > 1 ? ` So are those of ${open.length - 1} more.` : "";
    const message =
      `network.lines[${open[0]}].cable (${JSON.stringify(names[open[0]])}) is a list, but must be one name to be simulated.${others} ` +
      "Size the problem and pass the design's cables, or give one name.";
    issues.push({ path: ["network", "lines", open[0], "cable"], message });
  }
  return network && { ...network, lines: network.lines.map((line, i) => ({ ...line, cable: lines![i].cable })) };
}
