"""The style sheet of every Panel object on a card.

Each object is in a shadow root of its own, where the page's sheets do not reach. The page's
variables do, so the colours, sizes and gaps here are those of static/css/base.css. `:host` is the
object itself, and its classes come from `styled`.
"""

# ruff: noqa: E501 (one rule to a line, as in static/css)

CHART_STYLES = """
:host { font: inherit; forced-color-adjust: none; }
@media (forced-colors: active) { :host { background: var(--paper); } }
@media print { :host { filter: var(--onto-white, none); } }
"""

STYLES = """
:host { font: inherit; color: inherit; min-width: 0 !important; }
* { box-sizing: border-box; }
:focus-visible { outline: 2px solid var(--ink); outline-offset: 1px; }
dfn { font-style: normal; text-decoration: underline dotted var(--muted); text-underline-offset: 0.18em; cursor: help; }
dfn:is(:hover, :focus) { background: color-mix(in srgb, var(--glow) 45%, transparent); }

:host(.whole) { gap: var(--space-2); }
:host(.whole) > * { flex: none !important; }
:host(.lab) { height: 100% !important; max-height: none !important; }
:host(.row) > * { align-self: center !important; }
:host(.row) { gap: var(--space-2) var(--space-3); }
:host(.settings) { flex-wrap: wrap !important; }
:host(.settings) > .row { flex: 1 1 14em !important; }
:host(.settings) > .buttons { flex: none !important; width: auto !important; }
:host(.caption) { flex: none !important; min-height: 2.5em; font-size: var(--small); line-height: 1.25; }
:host(.slider-label) { flex: none !important; width: max-content !important; min-width: 7.6em !important; white-space: nowrap; }
:host(.whole) > :is(.chart, .bars) { flex: 1 1 auto !important; height: 16.5em !important; }

label { display: flex; align-items: center; gap: var(--space-2); cursor: pointer; }
input:is([type="checkbox"], [type="radio"]) { flex: none; width: 1.05em; height: 1.05em; font: inherit; }
input:is([type="checkbox"], [type="radio"]) + * { position: static; margin: 0; }
.bk-input-group.bk-inline > *:not(:first-child) { margin-left: 0; }
:host(.planners) { flex: none !important; width: 6.2em !important; height: 100% !important; padding-bottom: 3em; box-sizing: border-box; }
:host(.planners) .bk-input-group { display: flex; height: 100%; }
:host(.planners) label { flex: 1; width: 100%; }
:host(.planners) label:has(:checked) { font-weight: 650; }
:host(.ticks) .bk-input-group { flex-wrap: wrap; gap: var(--space-1) var(--space-4); font-size: var(--small); }

:host(.switch) .bk-input-group { padding: 2px; border-radius: var(--radius); background: var(--line); }
:host(.switch) label { position: relative; flex: 1 1 auto; justify-content: center; border-radius: var(--radius); font-weight: 600; line-height: 1.65; }
:host(.switch) input[type] { position: absolute; inset: 0; width: 100%; height: 100%; border-radius: inherit; appearance: none; cursor: pointer; }
:host(.switch) label:has(:checked) { color: var(--paper); background: var(--ink); }

select.bk-input, button.bk-btn { height: 2em; min-height: 0; padding: 0 var(--space-3); border: 1px solid var(--line); border-radius: var(--radius); font: inherit; color: inherit; background: var(--paper); box-shadow: none; cursor: pointer; }
select.bk-input:not([multiple]):not([size]) { height: 2em; padding: 0 var(--space-2); appearance: auto; background: var(--paper); }
button.bk-btn:is(:hover, :active), select.bk-input:focus { border-color: var(--muted); background: var(--paper); box-shadow: none; }
:is(select.bk-input, button.bk-btn):focus-visible { outline: 2px solid var(--ink); outline-offset: 1px; }
:host(.select) { flex: 1 1 5em !important; }
:host(.select:first-of-type) { flex-grow: 1.6 !important; }
:host(.select) label { font-size: var(--small); color: var(--muted); cursor: default; }
:host(.button) { flex: none !important; width: auto !important; }

.bk-slider-title { display: none; }
:host(.slider) .noUi-target { height: 0.4em; margin: 0.7em 0.6em; width: auto; align-self: stretch; border: 0; background: var(--line); box-shadow: none; }
:host(.slider) .noUi-connect { background: var(--ink) !important; }
:host(.slider) .noUi-handle { top: -0.35em; right: -0.55em; width: 1.1em; height: 1.1em; border: 0; border-radius: 50%; background: var(--ink); box-shadow: none; cursor: pointer; }
:host(.slider) .noUi-touch-area { position: absolute; inset: -0.7em; width: auto; height: auto; }

:host(.progress) { height: 3px !important; min-height: 0 !important; }
progress { position: absolute; inset: 0; width: 100%; height: 3px; margin: 0; border: 0; appearance: none; background: var(--line); }
progress::-webkit-progress-bar { background: var(--line); }
progress::-webkit-progress-value { background: var(--ink); }
progress::-moz-progress-bar { background: var(--ink); }
progress[value="100"] { visibility: hidden; }

@media (forced-colors: active) {
  :host(.switch) .bk-input-group { border: 1px solid; }
  :host(.switch) input { opacity: 0; }
  :host(.switch) label:has(:focus-visible) { outline: 2px solid CanvasText; outline-offset: 2px; }
  :host(.switch) label:has(:checked) { forced-color-adjust: none; color: HighlightText; background: Highlight; }
  :host(.slider) :is(.noUi-target, .noUi-handle), progress { forced-color-adjust: none; background: CanvasText; }
}
@media print {
  :host(:is(.switch, .ticks, .progress, .button, .slider)) { display: none !important; }
  dfn { text-decoration: none; }
}
"""
