// `map` and its like pass an index and the whole list after each item. To take that list as an input would copy it for
// every item, so the function is first tried with a decoy in its place.

/** How many times the decoy has been read. */
export const decoy = { reads: 0 };

function trip(): never {
  decoy.reads++;
  throw new TypeError("The list that is being mapped was read.");
}

/** Takes the place of the list. Any reading of it throws. */
export const UNREAD: unknown = /* @__PURE__ */ new Proxy([], {
  get: trip,
  set: trip,
  has: trip,
  ownKeys: trip,
  getOwnPropertyDescriptor: trip,
});

/** Whether the arguments end with an item, its index and its list. */
export function isMapping(first: unknown, rest: readonly unknown[]): boolean {
  const count = rest.length;
  if (count !== 2 && count !== 3) return false;
  const index = rest[count - 2];
  const list = rest[count - 1];
  if (typeof index !== "number" || !(Array.isArray(list) || ArrayBuffer.isView(list))) return false;
  return index in list && Object.is((list as unknown[])[index], count === 2 ? first : rest[0]);
}
