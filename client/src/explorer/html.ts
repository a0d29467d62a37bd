// The webview's page. It holds none of the user's text, and may load only our own script and style.

import { Uri, type Webview } from "vscode";

export function pageHtml(webview: Webview, dist: Uri): string {
  const asset = (name: string): string => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${webview.cspSource}`,
    // Graphviz is WebAssembly.
    `script-src ${webview.cspSource} 'wasm-unsafe-eval'`,
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}" />
    <link rel="stylesheet" href="${asset("explorer.css")}" />
    <title>Analysis</title>
  </head>
  <body>
    <header>
      <div id="views" role="tablist" aria-label="View"></div>
      <div id="controls" class="menus"></div>
      <details id="options">
        <summary>Options<span id="digest"></span></summary>
        <div id="variants" class="menus"></div>
        <div id="variables" role="group" aria-label="Variables"></div>
      </details>
    </header>
    <main>
      <div id="heading">
        <h1 id="title"></h1>
        <div id="graph-tools" class="tools">
          <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
          <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
          <button id="fit" title="Show as much as stays legible (0)">Fit</button>
          <button id="export" title="Save as SVG">Export</button>
        </div>
        <div id="table-tools" class="tools" hidden>
          <button id="markdown" title="Save as Markdown">Markdown</button>
          <button id="latex" title="Save as LaTeX">LaTeX</button>
        </div>
      </div>
      <p id="warning" role="alert" hidden></p>
      <div id="notes" role="status"></div>
      <div id="stage">
        <div id="canvas" tabindex="0" role="group"
          aria-label="Graph. Arrows move between nodes, Enter selects the source, Shift with an arrow pans."></div>
        <div id="tables" hidden></div>
        <p id="busy" role="status" hidden>Still solving…</p>
      </div>
    </main>
    <footer>
      <p id="legend"></p>
      <div id="stepper" hidden>
        <div id="transport">
          <button id="back" title="Previous step (,)" aria-label="Previous step">‹</button>
          <input id="slider" type="range" min="0" aria-label="Solver step" />
          <button id="forward" title="Next step (.)" aria-label="Next step">›</button>
          <span id="count"></span>
        </div>
        <p id="event" aria-live="polite"></p>
        <p id="worklist"></p>
      </div>
    </footer>
    <script src="${asset("explorer.js")}"></script>
  </body>
</html>`;
}
