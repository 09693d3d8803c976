// The desk's two cards. They are text here because hosts add scripts to any HTML file.

export const MARKUP = `
<section class="card" id="desk" aria-label="Your planner">
  <div class="row">
    <nav id="rungs" aria-label="The exercises"></nav>
    <button id="open-code" title="A .py file. Or drop it on the page.">Open…</button>
    <button id="save-code" title="As a .py file, which figure8 check takes (Ctrl+S)">Save</button>
    <input id="code-picker" type="file" accept=".py,.txt" hidden>
  </div>
  <div id="editor"></div>
  <small id="not-kept" class="fault" role="alert" hidden>This browser refuses to store your code. Save it as a file before you leave.</small>
  <small id="kept">A browser may forget your code after a week. Save it as a file<span>, with Ctrl+S</span>.</small>
  <div class="row">
    <button id="run" title="Ctrl+Enter">Run</button>
    <button id="check" class="primary">Check</button>
    <button id="stop" disabled>Stop</button>
    <progress id="checked" max="1" aria-label="Checked so far" hidden></progress>
    <small id="status" role="status"></small>
    <button id="bring-back" hidden>Undo</button>
    <small id="keys">Esc leaves the editor.</small>
    <button id="start-over" title="Put back this exercise’s first code. Yours is kept under Versions.">Start over</button>
  </div>
</section>

<section class="card" id="notes" aria-label="Result, hints, helpers and versions">
  <div class="switch" role="radiogroup" aria-label="Show">
    <label><input type="radio" name="notes" value="result" checked>Result</label>
    <label><input type="radio" name="notes" value="hints">Hints</label>
    <label><input type="radio" name="notes" value="helpers">Helpers</label>
    <label><input type="radio" name="notes" value="versions">Versions</label>
  </div>
  <div data-notes="result" tabindex="0">
    <div id="result" aria-live="polite"></div>
    <pre id="printed" role="log" aria-live="off" aria-label="What your code printed" translate="no"></pre>
  </div>
  <div data-notes="hints" id="hints" tabindex="0"></div>
  <div data-notes="versions" id="versions" tabindex="0"></div>
  <div data-notes="helpers" tabindex="0">
    <dl>
      <dt>plan(start, goal)</dt>
      <dd>Yours. It gets two states, each a tuple with a position for every robot. It returns an
      instruction’s number, and a list of states from the start to the goal, or a route.</dd>
      <dt>1.25</dt>
      <dd>A position is an edge’s number plus the fraction of the way along it. Edge A is 0 and B
      is 1, so this is B0.25. Vertices are 0, -1, -2 and so on.</dd>
      <dt>from figure8 import Track<br>track = Track(TRACK)<br>edge, share = track.split(position)<br>track.join(edge, share)<br>track.distance(one, other)</dt>
      <dd>Take a position apart, put one together, and measure the shortest way. At a fraction of 0
      or 1 use <code>join</code>, since edge + share is then not that edge’s end.</dd>
    </dl>
    <dl id="for-two">
      <dt>from figure8 import Spine<br>spine = Spine(TRACK)<br>spine.track</dt>
      <dd>The spine that two robots can always slide onto, as a track for one robot.
      For the Y that is a circle, with positions from 0 to 1.</dd>
      <dt>spine.landing(state)</dt>
      <dd>The position on that track where the two robots land.</dd>
      <dt>spine.route(start, goal, via=[])</dt>
      <dd>A route that cannot collide: onto the spine, by the shortest ways through the positions
      in <code>via</code>, and off to the goal.</dd>
      <dt>route.replan()</dt>
      <dd>The same way round, pulled tight.</dd>
    </dl>
    <dl>
      <dt>print, math, random, itertools, functools, collections, numpy</dt>
      <dd>All work here. A saved file runs anywhere with <code>figure8 check planner.py</code>.</dd>
    </dl>
  </div>
</section>`;
