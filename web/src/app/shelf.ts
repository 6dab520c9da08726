/** Values of one kind in the browser's storage, each under a key of its own, so that two tabs lose nothing. */
export class Shelf<T> {
  /** `storage` is a function, since a browser that blocks storage throws when it is first touched. */
  constructor(
    private readonly storage: () => Storage,
    private readonly prefix: string,
  ) {}

  get(key: string): T | undefined {
    try {
      const stored = this.storage().getItem(this.prefix + key);
      return stored === null ? undefined : (JSON.parse(stored) as T);
    } catch {
      return undefined;
    }
  }

  all(): T[] {
    try {
      const keys = Object.keys(this.storage()).filter((key) => key.startsWith(this.prefix));
      return keys.flatMap((key) => this.get(key.slice(this.prefix.length)) ?? []);
    } catch {
      return [];
    }
  }

  put(key: string, value: T): void {
    try {
      this.storage().setItem(this.prefix + key, JSON.stringify(value));
    } catch (cause) {
      throw new Error("This browser will not store the page's records. Allow site data, and try again.", { cause });
    }
  }

  remove(key: string): void {
    this.storage().removeItem(this.prefix + key);
  }
}
