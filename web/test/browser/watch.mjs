// What must hold on every page, whatever a test is doing there.
import axe from "axe-core";

const PATIENCE_MS = 90_000;
const DESKTOP = { width: 1120, height: 800 };
const LOOKS = [
  { name: "dark", colorScheme: "dark", viewport: DESKTOP },
  { name: "phone", colorScheme: "light", viewport: { width: 360, height: 740 } },
  { name: "light", colorScheme: "light", viewport: DESKTOP },
];

/** A page in a profile of its own. Its errors, policy violations and foreign requests collect in `faults`. */
export async function watchedPage(browser, start, faults) {
  const { origin } = new URL(start);
  const context = await browser.newContext({ viewport: DESKTOP, reducedMotion: "reduce" });
  context.setDefaultTimeout(PATIENCE_MS);
  await context.route(
    (url) => url.origin !== origin,
    (route) => {
      faults.push(`a request for ${route.request().url()}`);
      return route.abort();
    },
  );
  await context.exposeFunction("reportFault", (fault) => faults.push(fault));
  await context.addInitScript(() => {
    addEventListener("securitypolicyviolation", (event) => {
      window.reportFault(`${event.blockedURI} violates ${event.effectiveDirective}`);
    });
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.stack));
  return page;
}

/** Gives a function that checks the page as it stands in each look, and saves pictures of it if there is a folder. */
export function inspector(page, faults, screenshots) {
  return async (state) => {
    if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
    for (const { name, colorScheme, viewport } of LOOKS) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize(viewport);
      // Only colours differ in the dark.
      const found = await page.evaluate(findFaults, name === "dark" ? { runOnly: ["color-contrast"] } : {});
      faults.push(...found.map((fault) => `${state}, ${name}: ${fault}`));
      if (screenshots) await page.screenshot({ path: `${screenshots}/${state}-${name}.png`, fullPage: true });
    }
  };
}

async function findFaults(options) {
  // Preloading would fetch the stylesheet again, and try it out in a way that the policy forbids.
  const { violations } = await window.axe.run({ ...options, preload: false, resultTypes: ["violations"] });
  const faults = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id} at ${nodes.map((node) => node.html).join(" and ")}`);
  const { scrollWidth, clientWidth } = document.documentElement;
  return scrollWidth > clientWidth ? [...faults, "the page scrolls sideways"] : faults;
}
