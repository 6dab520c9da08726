/**
 * For an address that a stranger wrote. Every true one is ASCII with no space, so all else is spelled out as a terminal
 * shows it: line breaks too, and letters of other scripts that only look like ours.
 */
export function exact(address: string): string {
  return address.replace(/[^!-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
