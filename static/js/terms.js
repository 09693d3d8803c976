// A term that is pointed at or focused shows its definition, and Python lights it in the pictures.
// A phrase of the guide is a term without a definition.

const GAP = 6;

/** Returns a function that adds a shadow root. The page does not hear of moves inside one. */
export function explainTerms(root, send) {
  const tip = root.querySelector("#definition");
  let current = null;

  const explain = (term) => {
    if (term === current) return;
    current?.removeAttribute("aria-describedby");
    current = term;
    tip.hidden = !term?.dataset.says;
    // The pictures on show belong to the current section alone.
    const lights = term && !term.closest("[data-section]:not(.current)");
    send({ kind: "term", term: lights ? term.dataset.term : "" });
    if (tip.hidden) return;
    term.setAttribute("aria-describedby", tip.id);
    tip.textContent = term.dataset.says;
    const [word, page] = [term, tip.offsetParent].map((e) => e.getBoundingClientRect());
    const left = Math.min(word.left - page.left, page.width - tip.offsetWidth - GAP);
    // Away from the picture that it explains: under a word at a card's foot, and else over it.
    const fitsAbove = word.top - Math.max(page.top, 0) > tip.offsetHeight + GAP;
    const fitsBelow = Math.min(page.bottom, innerHeight) - word.bottom > tip.offsetHeight + GAP;
    const above = term.closest(".card-head") ? fitsAbove : !fitsBelow;
    const top = above ? word.top - tip.offsetHeight - GAP : word.bottom + GAP;
    Object.assign(tip.style, { left: `${Math.max(left, GAP)}px`, top: `${top - page.top}px` });
  };

  const listen = (scope) => {
    const origin = (event) => event.composedPath()[0];
    for (const type of ["pointerover", "focusin"]) {
      scope.addEventListener(type, (event) => explain(origin(event).closest("[data-term]")));
    }
    scope.addEventListener("focusout", (event) => origin(event) === current && explain(null));
  };
  listen(root);
  root.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && explain(null));
  root.addEventListener("keydown", ({ key }) => key === "Escape" && explain(null));
  return listen;
}
