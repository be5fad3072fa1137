/** Maps that forget together what was set in them on a path, once that path is left. */
export class Scopes {
  private readonly undo: (() => void)[] = [];

  /** Sets an entry until the current scope ends. */
  set<K, V>(map: Map<K, V>, key: K, value: V): V {
    const before = map.get(key);
    this.undo.push(() => (before === undefined ? map.delete(key) : map.set(key, before)));
    map.set(key, value);
    return value;
  }

  within<T>(body: () => T): T {
    const mark = this.undo.length;
    const result = body();
    while (this.undo.length > mark) this.undo.pop()!();
    return result;
  }
}
