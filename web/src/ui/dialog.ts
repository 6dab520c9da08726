import { type Child, el } from "./dom";

/** Shows a modal dialog, and resolves once it is closed: by its content, its button, Escape or a change of page. */
export function showDialog(title: string, content: (close: () => void) => Child): Promise<void> {
  const dialog = el("dialog", { "aria-label": title });
  const close = () => dialog.close();
  const dismiss = el("button", { type: "button", class: "small", onclick: close }, "Close");
  const heading = el("div", { class: "row spread" }, el("h2", {}, title), dismiss);
  dialog.append(el("div", { class: "stack" }, heading, content(close)));
  document.body.append(dialog);
  addEventListener("hashchange", close);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      removeEventListener("hashchange", close);
      dialog.remove();
      resolve();
    });
  });
}
