import { post, Problem, request } from "../ui/api";
import { messageOf } from "../ui/states";

// Unlike a cookie, this storage belongs to one port and one tab, and nothing sends it unasked.
const SESSION = "darknode.session";
const FAREWELL = "darknode.farewell";
const LINK = "#/sign-in/";
// A node that hangs must not go on looking healthy.
const PATIENCE_MS = 10_000;

export function hasTicket(): boolean {
  return location.hash.startsWith(LINK);
}

/** Trades the ticket in the address bar, if there is one, for a session. Says whether this tab is signed in. */
export async function signIn(): Promise<boolean> {
  if (hasTicket()) {
    const ticket = location.hash.slice(LINK.length);
    history.replaceState(null, "", "#/");
    try {
      sessionStorage.setItem(SESSION, (await post<{ secret: string }>("/sessions/open", { ticket })).secret);
    } catch (error) {
      const spent = error instanceof Problem && error.status === 401;
      sessionStorage.setItem(FAREWELL, spent ? "This link has been used, or has expired." : messageOf(error));
    }
  }
  return sessionStorage.getItem(SESSION) !== null;
}

export async function signOut(): Promise<void> {
  // Only this tab knows the secret, so forgetting it is enough when the node cannot be told.
  await order("/sessions/close", {}).catch(() => undefined);
  leave("You have signed out.");
}

/** Why the last session ended, or the last link failed. It is told once. */
export function takeFarewell(): string | null {
  const farewell = sessionStorage.getItem(FAREWELL);
  sessionStorage.removeItem(FAREWELL);
  return farewell;
}

export async function ask<T>(path: string, signal: AbortSignal): Promise<T> {
  const patience = AbortSignal.timeout(PATIENCE_MS);
  try {
    return await send<T>(path, { signal: AbortSignal.any([signal, patience]) });
  } catch (error) {
    throw patience.aborted ? new Problem("The node takes too long to answer. Read its log.", 0) : error;
  }
}

export function order<T>(path: string, body: unknown): Promise<T> {
  return send(path, { method: "POST", body: JSON.stringify(body) });
}

async function send<T>(path: string, init: RequestInit): Promise<T> {
  const session = sessionStorage.getItem(SESSION);
  const headers = { Authorization: `Bearer ${session ?? ""}`, "Content-Type": "application/json" };
  try {
    return await request<T>(path, { ...init, headers });
  } catch (error) {
    if (session !== null && error instanceof Problem && error.status === 401) {
      leave("Your session has ended. One lasts 12 hours, or until the node restarts.");
    }
    throw error;
  }
}

function leave(farewell: string): void {
  sessionStorage.removeItem(SESSION);
  sessionStorage.setItem(FAREWELL, farewell);
  location.reload();
}
