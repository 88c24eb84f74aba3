export const REPORT_STYLE = `
:root { color-scheme: light dark; --ink: #1d2430; --faint: #5d6878; --line: #e1e5eb; --page: #fff; --hover: #f4f6f9;
  --met: #1c7c4a; --gap: #b3261e; --gap-fill: #fdeae8; --gap-bar: #eeaaa4 }
@media (prefers-color-scheme: dark) { :root { --ink: #e3e7ee; --faint: #9aa5b5; --line: #2c3440; --page: #14181f;
  --hover: #1c222b; --met: #5fc68d; --gap: #ff9d94; --gap-fill: #3d1f1d; --gap-bar: #8a3b35 } }
body { font: 14px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--page); max-width: 1200px; margin: 32px auto; padding: 0 24px }
h1 { font-size: 34px; margin: 0 } h1 span { font-size: 20px; font-weight: 400 } p { color: var(--faint); margin: 4px 0 20px }
.kinds { display: grid; grid-template-columns: repeat(auto-fill, minmax(200px, 1fr)); gap: 8px; padding: 0; margin: 0 0 20px }
.kinds li { display: flex; justify-content: space-between; border: 1px solid var(--line); border-radius: 6px; padding: 6px 10px }
.kinds .meter { width: auto } .kinds .bar { width: 40px }
label { margin-left: 4px } main { margin-top: 12px; border-top: 1px solid var(--line) }
.row { display: flex; gap: 12px; align-items: baseline; padding: 3px 0 3px 18px; position: relative }
.row:hover { background: var(--hover) } summary { cursor: pointer }
summary::before { content: '▸'; position: absolute; left: 3px; color: var(--faint) } [open] > summary::before { content: '▾' }
details > :not(summary) { margin-left: 8px; border-left: 1px solid var(--line) } details > details { padding-left: 8px }
details > div.row { padding-left: 26px }
.name { flex: none; max-width: 50%; overflow-wrap: anywhere } .name b { font-weight: 600 } .name i { color: var(--faint); font-style: normal; font-size: 12px }
.chips { flex: 1; display: flex; flex-wrap: wrap; gap: 3px; max-height: 9em; overflow-y: auto }
.chip { font-size: 12px; padding: 0 6px; border-radius: 9px; overflow-wrap: anywhere }
.met { color: var(--met) } .gap { color: var(--gap); background: var(--gap-fill) } .never { color: var(--faint); text-decoration: line-through }
.meter { flex: none; width: 170px; text-align: right; color: var(--faint); font-size: 12px; font-variant-numeric: tabular-nums; align-self: center }
.bar { display: inline-block; width: 80px; height: 7px; margin-left: 8px; border-radius: 4px; background: var(--gap-bar); overflow: hidden }
.bar span { display: block; height: 100%; background: var(--met) }
#gaps:checked ~ main .done, #gaps:checked ~ main .met { display: none }
`
