// Addresses are relative, so that the page works behind a proxy that adds a prefix.
export const PAGE_HTML = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Snapwire</title>
    <link rel="icon" href="view/icon.svg" />
    <link rel="stylesheet" href="view/page.css" />
    <script type="module" src="view/client/viewer/main.js"></script>
  </head>
  <body>
    <main id="stage">
      <canvas id="surface" width="0" height="0" role="img" aria-label="The remote surface"></canvas>
      <canvas id="damage" hidden></canvas>
      <textarea id="keyboard" aria-label="Keyboard input" inputmode="none" autocapitalize="off" autocomplete="off"
        autocorrect="off" spellcheck="false" wrap="off"></textarea>
      <div id="mirror"></div>
      <div id="ring" hidden></div>
    </main>
    <aside id="prompts" aria-label="Requests from the application" aria-live="polite"></aside>
    <aside id="badges" aria-label="About this page">
      <p id="view-only" hidden>View only</p>
      <p id="shrunken">Shrunk to fit. Pinch, or Ctrl+wheel, to zoom.</p>
    </aside>
    <p id="notice" role="status">Connecting…</p>
    <pre id="figures" hidden></pre>
    <button id="toggle" hidden aria-pressed="false" aria-label="Show damage and frame times"
      title="Show damage and frame times">
      <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M1 8h3l2-5 4 10 2-5h3" /></svg>
    </button>
    <noscript>This page needs JavaScript.</noscript>
  </body>
</html>
`;

export const PAGE_CSS = `
:root { color-scheme: light dark; font: 14px system-ui, sans-serif; }
body { margin: 0; overflow: hidden; }
#stage { position: fixed; inset: 0; overflow: clip; user-select: none; -webkit-user-select: none; }
#stage.interactive, #stage[data-zoom='picture'] { touch-action: none; }
#stage.interactive[data-zoom='browser'] { touch-action: pinch-zoom; }
#stage.offline { opacity: 0.45; filter: grayscale(0.7); transition: opacity 0.3s 0.3s, filter 0.3s 0.3s; }
canvas { position: absolute; }
#damage { pointer-events: none; }
#mirror { position: absolute; opacity: 0; overflow: clip; pointer-events: none; }
#mirror * {
  position: absolute; box-sizing: border-box; margin: 0; padding: 0; border: 0; font-size: 16px; line-height: 0;
  white-space: pre; cursor: inherit; resize: none; pointer-events: auto;
}
#mirror :is(input, textarea) { line-height: normal; user-select: text; -webkit-user-select: text; }
#mirror div { font-size: 1px; }
#mirror :is([data-offscreen], div:not([role])) { pointer-events: none; }
#mirror [data-floating] { z-index: 1; }
/* Under 16px, iOS zooms in on a field that takes the focus. */
#keyboard {
  position: absolute; width: 1px; height: 16px; padding: 0; border: 0; font-size: 16px;
  opacity: 0; resize: none; overflow: hidden; pointer-events: none;
}
#ring { position: absolute; outline: 2px solid #1c71d8; box-shadow: 0 0 0 4px #fff; pointer-events: none; }
#notice, #figures, #toggle, #prompts, #badges { position: fixed; }
#notice, #figures, #toggle, #prompts div, #badges p { margin: 0; color: #fff; background: #14161ee6; border: 1px solid #fff3; }
#notice { top: 20px; left: 50%; translate: -50%; width: max-content; max-width: 80vw; padding: 10px 18px; border-radius: 20px; }
/* A status that is not displayed would not be announced as it changes. */
#notice:empty { padding: 0; border: 0; }
#prompts { top: 12px; right: 12px; display: grid; gap: 8px; max-width: min(28em, 100vw - 24px); }
#prompts div { display: flex; gap: 8px; align-items: center; padding: 10px 14px; border-radius: 12px; }
#prompts span { flex: 1; max-height: 8em; overflow: hidden; overflow-wrap: anywhere; }
#prompts button { font: inherit; padding: 6px 12px; }
#badges { left: 8px; right: 8px; bottom: 8px; display: flex; flex-wrap: wrap-reverse; gap: 8px; pointer-events: none; }
#badges p { padding: 4px 12px; border-radius: 14px; }
#shrunken { display: none; }
#stage[data-zoom='picture'] ~ #badges #shrunken { display: block; animation: leave 0.4s 5s forwards; }
@keyframes leave { to { opacity: 0; visibility: hidden; } }
#figures {
  right: 8px; bottom: 44px; padding: 10px 12px; border-radius: 8px;
  font: 12px/1.5 ui-monospace, monospace; pointer-events: none;
}
#toggle { right: 8px; bottom: 8px; width: 28px; height: 28px; padding: 6px; border-radius: 50%; opacity: 0.55; cursor: pointer; }
#toggle:hover, #toggle:focus-visible, #toggle[aria-pressed='true'] { opacity: 1; }
#toggle[aria-pressed='true'] { background: #e0348b; }
#toggle svg { display: block; fill: none; stroke: currentColor; stroke-width: 1.6; stroke-linecap: round; stroke-linejoin: round; }
`;

export const PAGE_ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">
<rect width="32" height="32" rx="8" fill="#6c63ff"/><path d="M18 5 9 18h6l-1 9 9-13h-6z" fill="#fff"/></svg>
`;
