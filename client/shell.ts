import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** The panel's page. It is set once, and messages fill it in. */
export function shellHtml(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomUUID();
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Documentation</title>
<link rel="stylesheet" href="${asset("panel.css")}">
</head>
<body>
<main aria-label="Documentation">
  <p id="stopped" role="alert" hidden>The server has stopped, so this may be out of date. <button id="restart" class="link">Restart it</button></p>
  <div id="actions" hidden>
    <button id="source" class="link" title="Go to the declaration"></button>
    <button id="copy">Copy as text</button>
    <button id="pin" aria-pressed="false" title="Keep this card when the cursor moves">Pin</button>
  </div>
  <div id="card"></div>
  <p id="gone" role="status"></p>
  <p id="hint" hidden>Put the cursor in a documented call, or choose a function from the list.</p>
  <section id="welcome" hidden>
    <h2>Nothing is documented yet</h2>
    <p>Put the cursor on a function's name, open the code actions and choose <strong>Describe arguments</strong>. Or write a decorator:</p>
    <pre><code>import { describe } from "describe-docs";

class Mailer {
  @describe.arglistitem(0, "body", "Text to send.", String)
  send(...args: unknown[]) {}
}</code></pre>
    <p>Comments on tuple elements and <code>@param</code> tags work too, with nothing to install.</p>
  </section>
</main>
<nav id="index" aria-label="Documented functions">
  <input id="search" type="search" placeholder="Search names and descriptions" aria-label="Search names and descriptions" aria-controls="list" spellcheck="false">
  <div id="count" role="status">Reading the workspace…</div>
  <div id="list" role="listbox" tabindex="0" aria-label="Documented functions"><div id="rows" role="presentation"></div></div>
</nav>
<div id="announcer" role="status" class="unseen"></div>
<script nonce="${nonce}" src="${asset("webview.js")}"></script>
</body>
</html>`;
}
