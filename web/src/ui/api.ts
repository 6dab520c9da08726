/** A refusal by the node, from its RFC 9457 document. `status` is 0 if the node did not answer. */
export class Problem extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

const PATIENCE_MS = 35_000;
const RECONNECT_MS = 3_000;

/** Fetches JSON from this page's own node. */
export async function request<T>(path: string, init: RequestInit): Promise<T> {
  const signal = AbortSignal.any([AbortSignal.timeout(PATIENCE_MS), ...(init.signal ? [init.signal] : [])]);
  const response = await fetch(path, { ...init, signal }).catch((error: unknown) => {
    if (init.signal?.aborted) throw error;
    throw new Problem("The node did not answer. Check that it is running and that you are online.", 0);
  });
  const body: unknown = await response.json().catch(() => undefined);
  if (response.ok && (body !== undefined || response.status === 204)) return body as T;
  const { detail } = (body ?? {}) as { detail?: string };
  throw new Problem(detail ?? `The node's answer (${response.status}) could not be read.`, response.status);
}

export function get<T>(path: string, signal?: AbortSignal): Promise<T> {
  return request(path, { signal });
}

export function post<T>(path: string, body: unknown, signal?: AbortSignal): Promise<T> {
  const headers = { "Content-Type": "application/json" };
  return request(path, { method: "POST", headers, body: JSON.stringify(body), signal });
}

/** A template tag that encodes what is put into a path, a query or a link: url`/v1/transfers/${id}`. */
export function url(parts: TemplateStringsArray, ...values: (string | number | bigint)[]): string {
  return String.raw({ raw: parts }, ...values.map((value) => encodeURIComponent(String(value))));
}

/** Follows server-sent events until the signal aborts, reconnecting as need be. `live` hears of each break and repair. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the caller names the route's type
export function watch<T>(path: string, signal: AbortSignal, next: (value: T) => void, live?: (up: boolean) => void) {
  if (signal.aborted) return;
  const source = new EventSource(path);
  const close = () => source.close();
  signal.addEventListener("abort", close, { once: true });
  source.onopen = () => live?.(true);
  source.onmessage = (event: MessageEvent<string>) => next(JSON.parse(event.data) as T);
  source.onerror = () => {
    live?.(false);
    // A browser reconnects by itself, except after an error status.
    if (source.readyState !== EventSource.CLOSED) return;
    signal.removeEventListener("abort", close);
    setTimeout(() => watch(path, signal, next, live), RECONNECT_MS);
  };
}

/** Resolves after the delay, or rejects once the signal aborts. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const abort = () => reject(signal.reason as Error);
    signal.addEventListener("abort", abort, { once: true });
    setTimeout(() => {
      signal.removeEventListener("abort", abort);
      resolve();
    }, milliseconds);
  });
}
