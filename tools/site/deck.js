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
  document.body.style.setProperty(
    "--scale",
    String(Math.min(innerWidth / 1280, innerHeight / 720)),
  );
}

addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key in moves) location.hash = String(clamp(current() + moves[event.key]));
  if (event.key.toLowerCase() === "n") document.body.classList.toggle("notes");
});
addEventListener("hashchange", show);
addEventListener("resize", show);
show();
