// The playback controls, the light on the current step, and the sentence on what happens now.

const KEY_STEPS = { ArrowLeft: -0.02, ArrowDown: -0.02, ArrowRight: 0.02, ArrowUp: 0.02 };

export class Transport {
  constructor(root, clock) {
    const element = (id) => root.querySelector(`#${id}`);
    const [play, scrub, steps, now] = ["play", "scrub", "steps", "now"].map(element);
    Object.assign(this, { clock, play, scrub, steps, now });

    play.onclick = () => clock.toggle();
    element("previous-leg").onclick = () => clock.skip(false);
    element("next-leg").onclick = () => clock.skip(true);
    element("speed").onchange = (event) => (clock.speed = Number(event.target.value));
    clock.speed = Number(element("speed").value); // a reload may have kept the choice

    scrub.onpointerdown = () => clock.pause();
    scrub.oninput = () => clock.seek(scrub.valueAsNumber);
    scrub.onkeydown = (event) => {
      if (!(event.key in KEY_STEPS)) return;
      event.preventDefault();
      clock.seek(clock.t + KEY_STEPS[event.key]);
    };
    steps.onclick = (event) => {
      const index = [...steps.children].indexOf(event.target.closest("li"));
      if (index >= 0) clock.seek(clock.steps[index]);
    };
    root.addEventListener("keydown", (event) => {
      const free =
        !event.defaultPrevented && event.target.matches("body, .surface, .handle, #scrub");
      if (event.key !== " " || !free) return;
      event.preventDefault();
      clock.toggle();
    });
  }

  show() {
    const { clock, play, scrub, steps } = this;
    scrub.value = clock.t;
    play.parentElement.toggleAttribute("inert", !clock.moves);
    if (play.hasAttribute("data-playing") !== clock.playing) {
      play.toggleAttribute("data-playing", clock.playing);
      play.setAttribute("aria-label", clock.playing ? "Pause" : "Play");
    }

    const doings = [...this.now.querySelectorAll("[data-from]")];
    const doing = doings.findLast((span) => span.dataset.from <= clock.t) ?? doings[0];
    for (const span of doings) span.classList.toggle("current", span === doing);

    const current = steps.children[clock.step];
    if (current && !current.hasAttribute("aria-current")) {
      steps.querySelector("[aria-current]")?.removeAttribute("aria-current");
      current.setAttribute("aria-current", "step");
      // Scroll the list alone, and not while someone is reading it, or dragging: measuring is slow.
      if (clock.dragging || steps.matches(":hover, :focus")) return;
      const spare = Math.max(steps.clientHeight - current.offsetHeight, 0);
      steps.scrollTop = current.offsetTop - spare / 2;
    }
  }
}
