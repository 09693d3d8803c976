// The buttons that make a picture fill the window. Python keeps which, so that a link can ask.

/** Returns a function to call with the name of the plot that is enlarged, or "". */
export function connectEnlarging(root) {
  const pressed = () => root.querySelector(".enlarge[aria-pressed=true]");
  root.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !event.defaultPrevented) pressed()?.click();
  });
  return (name) => {
    const before = pressed();
    for (const button of root.querySelectorAll(".enlarge")) {
      button.setAttribute("aria-pressed", button.value === name);
      button.closest(".card").classList.toggle("enlarged", button.value === name);
    }
    (pressed() ?? before)?.closest(".stand")?.scrollIntoView({ block: "nearest" });
  };
}
