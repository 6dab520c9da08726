import "./style.css";
import { type Child, el, fill } from "./dom";
import { page } from "./parts";
import { empty } from "./states";

/** The page at `#/name/...`. It gets the rest of the path, decoded, and a signal that aborts when the user leaves. */
export interface Route {
  name: string;
  label: string;
  render: (path: string[], signal: AbortSignal) => HTMLElement;
}

export interface Site {
  /** Shown after "Darknode". */
  name: string;
  /** The first is the home page. */
  routes: [Route, ...Route[]];
  tools?: Child;
  footer?: Child;
}

function currentPath(): string[] {
  const segments = location.hash.replace(/^#/, "").split("/").filter(Boolean);
  try {
    return segments.map(decodeURIComponent);
  } catch {
    return segments;
  }
}

function notFound(home: Route): HTMLElement {
  const link = el("a", { href: `#/${home.name}` }, home.label);
  return page("No such page", null, empty("This link leads nowhere", "Check it, or go to ", link, "."));
}

/** Draws the header and the footer, and from then on the page that the location's hash names. */
export function start({ name, routes, tools, footer }: Site): void {
  const main = el("main", { tabindex: -1 });
  const links = routes.map((route) => el("a", { href: `#/${route.name}` }, route.label));
  const skip = (event: Event) => {
    event.preventDefault();
    main.focus();
  };
  const logo = el("img", { src: "icon.svg", alt: "", width: 28, height: 28 });
  fill(
    document.body,
    el(
      "header",
      { class: "masthead" },
      el("a", { class: "skip", href: "#/", onclick: skip }, "Skip to content"),
      el("a", { class: "brand", href: "#/" }, logo, "Darknode ", el("span", {}, name)),
      el("nav", { "aria-label": "Main" }, links),
      el("div", { class: "tools" }, tools),
    ),
    main,
    el("footer", {}, footer, el("div", { id: "announcer", class: "visually-hidden", role: "status" })),
  );

  let visit = new AbortController();
  const show = () => {
    visit.abort();
    visit = new AbortController();
    const [first = routes[0].name, ...rest] = currentPath();
    const route = routes.find((candidate) => candidate.name === first);
    links.forEach((link, index) => (link.ariaCurrent = routes[index] === route ? "page" : null));
    main.replaceChildren(route ? route.render(rest, visit.signal) : notFound(routes[0]));
    document.title = `${main.querySelector("h1")?.textContent ?? route?.label ?? ""} · Darknode ${name}`;
  };
  addEventListener("hashchange", () => {
    show();
    const heading = main.querySelector("h1") ?? main;
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
    scrollTo(0, 0);
  });
  show();
}
