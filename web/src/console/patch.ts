/**
 * Makes an element's children like another's, and touches only what differs. So a refresh leaves the focus, a selection
 * and a table's scrolling where they were.
 */
export function patch(shown: HTMLElement, wanted: HTMLElement): void {
  const focused = shown.contains(document.activeElement) ? document.activeElement : null;
  patchChildren(shown, wanted);
  if (!focused || focused.isConnected) return;
  // The focus follows a control that has moved, and never lands on another one, where Enter would do something else.
  shown.tabIndex = -1;
  (document.getElementById(focused.id) ?? shown).focus({ preventScroll: true });
}

function patchChildren(shown: Node, wanted: Node): void {
  const before = Array.from(shown.childNodes);
  const after = Array.from(wanted.childNodes);
  before.slice(after.length).forEach((surplus) => surplus.remove());
  after.forEach((next, index) => {
    const present = before[index];
    if (!present) shown.appendChild(next);
    else if (!canStandFor(present, next)) present.replaceWith(next);
    else if (!present.isEqualNode(next)) patchChildren(present, next);
  });
}

// A button remembers what it acts on. Beside changed text, only its id shows that this is still the same thing.
function canStandFor(present: Node, next: Node): boolean {
  if (present instanceof HTMLButtonElement && !present.id) return false;
  return present.cloneNode(false).isEqualNode(next.cloneNode(false));
}
