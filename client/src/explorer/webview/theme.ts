// The drawing's colours are the `--graph-ROLE` properties of explorer.css, which follow the theme.

import { PRINT_PALETTE } from "../../../../server/src/ide/explorer/drawings/palette";

/** Graphviz wants `#rrggbb`, so each colour is painted on the background and read back. */
export function themePalette(): Record<string, string> {
  const style = getComputedStyle(document.body);
  const pixel = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })!;
  const resolve = (role: string): string => {
    for (const layer of ["paper", role]) {
      pixel.fillStyle = style.getPropertyValue(`--graph-${layer}`);
      pixel.fillRect(0, 0, 1, 1);
    }
    const channels = [...pixel.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
  };
  return Object.fromEntries(Object.keys(PRINT_PALETTE).map((role) => [role, resolve(role)]));
}

export function onThemeChange(react: () => void): void {
  const observer = new MutationObserver(react);
  observer.observe(document.body, { attributeFilter: ["class", "data-vscode-theme-id"] });
  observer.observe(document.documentElement, { attributeFilter: ["style"] });
}
