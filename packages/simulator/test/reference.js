// The dispatch as docs/model.md states it, with limits and `min` where the model has branches. A check, not a fast path.
const NEGLIGIBLE = 1e-6;
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The power of each battery and generator by name, and the generators' running share, for each step of `netLoad`. */
export function referenceDispatch({ project, components, dispatch = {} }, netLoad, relaxation) {
  const step = project.timestep ?? 1;
  const batteries = components.filter(({ type }) => type === "battery");
  const generators = components.filter(({ type }) => type === "generator");
  const stored = batteries.map(({ size, minCharge = 0, initialCharge = minCharge }) => initialCharge * size);
  let ran = false;
  return netLoad.map((net) => {
    const gives = batteries.map(({ size, dischargeRate = Infinity, minCharge = 0, lossFactor = 0 }, i) =>
      Math.min(dischargeRate * size, (stored[i] - minCharge * size) / ((1 + lossFactor) * step)),
    );
    const takes = batteries.map(({ size, chargeRate = Infinity, lossFactor = 0 }, i) =>
      Math.min(chargeRate * size, (size - stored[i]) / ((1 - lossFactor) * step)),
    );
    const isLow = total(stored) < dispatch.setPoint * total(batteries.map(({ size }) => size)) - NEGLIGIBLE;
    const held = ran && isLow && net + total(takes) > 0;
    const powers = {};
    let [need, rest, running] = [net - total(gives), net, 0];
    generators.forEach(({ name, size, minLoad = 0 }, i) => {
      const runs = need > NEGLIGIBLE || (i === 0 && held);
      const needed = Math.max(0, Math.min(need, size));
      const share = !runs ? 0 : held || !relaxation ? 1 : Math.min(1, needed / (relaxation * size));
      const wanted = dispatch.strategy === "cycle-charging" ? Math.min(size, rest + total(takes)) : needed;
      powers[name] = runs ? needed + share * (Math.max(wanted, minLoad * size) - needed) : 0;
      if (i === 0) ran = share > 0;
      [need, rest, running] = [need - needed, rest - powers[name], running + share];
    });
    batteries.forEach(({ name, lossFactor = 0 }, i) => {
      powers[name] = Math.max(-takes[i], Math.min(gives[i], rest));
      rest -= powers[name];
      stored[i] -= (powers[name] + lossFactor * Math.abs(powers[name])) * step;
    });
    return { powers, running };
  });
}
