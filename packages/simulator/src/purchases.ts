// What a microgrid buys and when, and whether its years differ.
import { type Microgrid, nameOf } from "./microgrid.js";

/** One purchase of a component. */
export interface NamedPurchase<Size> {
  /** The component's name for the first, and such as `solar@5` for an addition. */
  readonly name: string;
  readonly year: number;
  readonly size: Size;
}

interface Bought<Size> {
  readonly type: string;
  readonly name?: string;
  readonly size: Size;
  readonly additions?: readonly { readonly year: number; readonly size: Size }[];
}

/** A component's first purchase, then its additions as they are listed. */
export function purchasesOf<Size>(component: Bought<Size>): NamedPurchase<Size>[] {
  const name = nameOf(component);
  const additions = (component.additions ?? []).map(({ year, size }) => ({ name: `${name}@${year}`, year, size }));
  return [{ name, year: 0, size: component.size }, ...additions];
}

/** Whether each year is simulated, because a field is given that can make them differ. */
export function spansYears({ project, components }: Pick<Microgrid<unknown>, "project" | "components">): boolean {
  const fields = components.flatMap((component) => [
    component.additions?.[0],
    component.wear,
    component.cost.trend,
    "degradation" in component ? component.degradation : undefined,
    "fade" in component ? component.fade : undefined,
    "fuel" in component ? component.fuel.escalation : undefined,
  ]);
  return [project.growth, ...fields].some((field) => field !== undefined);
}
