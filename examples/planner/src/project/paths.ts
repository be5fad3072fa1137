// Reads and changes plain data by path, without touching the original.

export type Path = readonly (string | number)[];
export type Fields = Readonly<Record<string, unknown>>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Fields | undefined)?.[key], root);
}

/** A copy with `value` at `path`. `undefined` removes the entry, and any group of fields which that leaves empty. */
export function withValue<Root>(root: Root, [key, ...rest]: Path, value: unknown): Root {
  if (key === undefined) return value as Root;
  const child = withValue(valueAt(root, [key]), rest, value);
  if (Array.isArray(root)) {
    return (child === undefined ? root.toSpliced(Number(key), 1) : root.toSpliced(Number(key), 1, child)) as Root;
  }
  const copy: Record<string, unknown> = { ...(isFields(root) ? root : {}), [key]: child };
  if (child === undefined) delete copy[key];
  return (Object.keys(copy).length ? copy : undefined) as Root;
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((key, index) => path[index] === key);
}

export function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && startsWith(a, b);
}

/** The path as errors and data sources write it, such as `components[1].speed`. */
export function fieldName(path: Path): string {
  return path.reduce<string>(
    (name, key) => (typeof key === "number" ? `${name}[${key}]` : name ? `${name}.${key}` : key),
    "",
  );
}
