import { encode } from "uqr";
import { svg } from "../../ui/dom";

// Scanners need four clear modules around a code, and dark on light in either theme.
const QUIET_ZONE = 4;

export function qrCode(text: string, label: string): SVGElement {
  const { size, data } = encode(text, { ecc: "M", border: QUIET_ZONE });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return svg(
    "svg",
    { class: "qr", role: "img", "aria-label": label, viewBox: `0 0 ${size} ${size}`, "shape-rendering": "crispEdges" },
    svg("rect", { width: size, height: size, fill: "#fff" }),
    svg("path", { d: modules.join(""), fill: "#000" }),
  );
}
