/** The page's style sheet: for a screen of any width, light or dark, and for paper. */
export const STYLE = `
:root { color-scheme: light dark; --ink: #1c2430; --soft: #535e6d; --paper: #fff; --panel: #f3f5f8; --rule: #d5dae1;
  --accent: #1f6aa5; --notice: #fff5dc; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e6e9ee; --soft: #aab3c0; --paper: #14181e; --panel: #1f252e; --rule: #39424f; --accent: #7dbbee;
    --notice: #3a2f12; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 40px 20px; max-width: 800px; background: var(--paper); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 2em; line-height: 1.2; }
h2 { margin: 1.9em 0 0.6em; padding-bottom: 0.2em; border-bottom: 2px solid var(--accent); font-size: 1.35em; }
h3 { margin: 1.5em 0 0.4em; font-size: 1.05em; }
p, ul { margin: 0.7em 0; }
a { color: var(--accent); }
header p, footer, dt, dd + dd { color: var(--soft); }
nav { display: flex; flex-wrap: wrap; gap: 0.1em 1.2em; font-size: 0.9em; }
footer { margin-top: 2.5em; font-size: 0.85em; }
.notice { padding: 0.6em 0.9em; border-left: 4px solid #e69f00; background: var(--notice); }
dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(210px, 100%), 1fr)); gap: 10px; margin: 1em 0; }
dl div { padding: 0.6em 0.9em; border-radius: 6px; background: var(--panel); }
dt, dd + dd { font-size: 0.85em; }
dd { margin: 0; }
dt + dd { font-size: 1.3em; font-weight: 650; }
figure { margin: 1.3em 0; min-width: 0; }
figcaption, caption { margin-bottom: 0.5em; font-size: 0.92em; font-weight: 600; text-align: left; }
svg { display: block; max-width: 100%; height: auto; }
.on-phone { display: none; }
@media screen and (max-width: 600px) {
  .on-page { display: none; }
  .on-phone { display: block; }
  .on-phone svg { width: 100%; max-width: 440px; }
  caption { max-width: calc(100vw - 40px); }
}
caption { font-size: 1.045em; }
.scroll { overflow-x: auto; }
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr)); gap: 0 20px; }
.gallery figure { margin: 0.7em 0; }
table { width: 100%; margin: 1em 0; border-collapse: collapse; font-size: 0.88em; font-variant-numeric: tabular-nums; }
th, td { padding: 0.3em 0.55em; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
thead th { border-bottom-color: var(--soft); color: var(--soft); vertical-align: bottom; }
tbody th { font-weight: inherit; }
.number { text-align: right; }
.number + :not(.number) { padding-left: 1.5em; }
td.number { white-space: nowrap; }
.long { overflow-wrap: anywhere; }
.total { font-weight: 700; }
.pairs th:first-child { width: 50%; }
.wide { font-size: 0.78em; }
.wide caption { font-size: 1.18em; }
.wide th, .wide td { padding-inline: 0.3em; }
@media screen and (max-width: 600px) {
  table, .wide { font-size: 12px; }
  caption, .wide caption { font-size: 13.8px; }
  th, td { padding-inline: 4px; }
  .number + :not(.number) { padding-left: 4px; }
  .pairs { table-layout: fixed; }
  .pairs td.number { white-space: normal; }
  .stacked, .stacked caption, .stacked tbody { display: block; }
  .stacked thead { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
  .stacked tbody tr { display: grid; grid-template-columns: repeat(auto-fill, minmax(95px, 1fr)); align-items: end;
    gap: 3px 8px; padding: 6px 0; border-bottom: 1px solid var(--rule); }
  .stacked tbody :is(th, td) { padding: 0; border: 0; text-align: left; white-space: normal; overflow-wrap: anywhere; }
  .stacked tbody th, .stacked .prose { grid-column: 1 / -1; }
  .stacked tbody th { font-weight: 650; }
  .stacked td:empty { display: none; }
  .stacked th[data-label]::before { content: attr(data-label) " "; }
  .stacked td::before { content: attr(data-label); display: block; color: var(--soft); font-size: 11px;
    font-weight: 400; line-height: 1.25; }
}
@page { margin: 16mm 15mm; @bottom-right { content: counter(page) " of " counter(pages); font: 8pt sans-serif; } }
@media print {
  body { max-width: none; padding: 0; font-size: 10pt; print-color-adjust: exact; }
  nav { display: none; }
  h2, h2 + p, h3, caption { break-after: avoid; }
  p, li, figure, tr, dl, .short { break-inside: avoid; }
  .scroll { overflow: visible; }
  .wide { font-size: 0.7em; }
  .wide caption { font-size: 1.31em; }
  th, td { padding-block: 0.2em; }
}`;
