// Imports the module named on the command line, and prints what that changed, as a JSON list.
const shared = { globalThis, Math, JSON, console, Error, "process.env": process.env };
for (const type of [Object, Array, Function, Number, String, Date, Promise]) {
  shared[`${type.name}.prototype`] = type.prototype;
}

function snapshot() {
  const state = new Map();
  for (const [name, object] of Object.entries(shared)) {
    for (const key of Reflect.ownKeys(object)) state.set(`${name}.${String(key)}`, readProperty(object, key));
  }
  for (const event of process.eventNames()) state.set(`listeners of ${String(event)}`, process.listenerCount(event));
  state.set("timers", process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length);
  return state;
}

function readProperty(object, key) {
  // Node defines some globals on first use, so those are read; a prototype's getters would throw.
  return object === globalThis ? object[key] : Object.getOwnPropertyDescriptor(object, key).value;
}

snapshot(); // Reading Node's lazy globals adds others.
const before = snapshot();
await import(process.argv[2]);
const after = snapshot();
const names = new Set([...before.keys(), ...after.keys()]);
const changed = (name) => before.has(name) !== after.has(name) || !Object.is(before.get(name), after.get(name));
console.log(JSON.stringify([...names].filter(changed)));
