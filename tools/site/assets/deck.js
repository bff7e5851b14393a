// Show one slide at a time. The address ends in the slide's number, so links and Back work.
const slides = [...document.querySelectorAll("section")];
/** @param {number} number */
const clamp = (number) => Math.min(Math.max(number, 1), slides.length);
const current = () => clamp(parseInt(location.hash.slice(1)) || 1);
/** @type {Record<string, number>} */
const moves = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  " ": 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
};

function show() {
  slides.forEach((slide, place) => slide.classList.toggle("current", place + 1 === current()));
  document.querySelector("nav output")?.replaceChildren(`${current()} / ${slides.length}`);
  document.body.style.setProperty(
    "--scale",
    String(Math.min(innerWidth / 1280, innerHeight / 720)),
  );
}

/** @param {string} key */
function press(key) {
  if (key in moves) location.hash = String(clamp(current() + moves[key]));
  if (key.toLowerCase() === "n") document.body.classList.toggle("notes");
}

addEventListener("keydown", (event) => {
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  if (!(event.altKey || event.ctrlKey || event.metaKey || pressesButton)) press(event.key);
});
for (const button of document.querySelectorAll("nav button")) {
  button.addEventListener("click", () => press(button.getAttribute("data-key") ?? ""));
  // A click leaves the focus where it was, so that the space bar still moves on.
  button.addEventListener("mousedown", (event) => event.preventDefault());
}
// A slide that other fonts, or a touch screen's larger buttons, make too tall shrinks to fit.
const fitter = new ResizeObserver((changes) => {
  for (const { target, contentRect } of changes)
    target.setAttribute("style", `scale: ${Math.min(1, 720 / contentRect.height)}`);
});
for (const slide of document.querySelectorAll(".slide")) fitter.observe(slide);
addEventListener("hashchange", show);
addEventListener("resize", show);
show();
