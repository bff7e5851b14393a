// Names beside their nodes, clear of one another.

import { clamp, outside, radiusOf, step } from "./geometry.js";
import { shortened } from "./words.js";

const LINE = 13; // Characters that a line of a name should keep within.
const ANGLES = [3, 9, 0, 6, 2, 4, 8, 10, 1, 5, 7, 11].map((hour) => (hour * Math.PI) / 6);
export const LABEL = { size: 0.88, leading: 1.12 }; // In ems, as in lab.css.

/** A name on one line, or on two of like length. @param {string} name */
export function wrapped(name) {
  const spaces = [...name.matchAll(/ /g)].map((match) => match.index);
  if (name.length < LINE || !spaces.length) return [shortened(name, LINE + 5)];
  // A particle, as in "van Gogh", stays with the word after it.
  const cost = (/** @type {number} */ at) =>
    Math.abs(2 * at - name.length) + (/ \p{Ll}{2,3}$/u.test(name.slice(0, at)) ? LINE : 0);
  const at = spaces.reduce((best, space) => (cost(space) < cost(best) ? space : best));
  return [name.slice(0, at), name.slice(at + 1)].map((line) => shortened(line, LINE + 3));
}

/**
 * The box of a label that touches its disc at `angle`, kept within the frame.
 * @param {Disc} disc @param {Label} label @param {Box} frame @returns {Box}
 */
export function labelBox(disc, { angle, width, height }, frame) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const reach = Math.abs(cos) < 0.6 ? radiusOf(disc) : cos < 0 ? disc.hub : disc.authority;
  const { x, y } = step(disc, angle, reach + 5);
  return {
    x: clamp(x + (clamp(1.5 * cos, -1, 1) * width) / 2, width / 2 + 2, frame.width - width / 2 - 2),
    y: clamp(y + (clamp(1.5 * sin, -1, 1) * height) / 2, height / 2, frame.height - height / 2),
    width,
    height,
  };
}

/** @typedef {{lines: string[], width: number, height: number, angle: number, crowded: boolean}} Label */

/**
 * Turn each label to its clearest side, those of the largest discs first. A label stays where it
 * was unless another side is much better, and is `crowded` if no side is free.
 * @param {Map<number, Label>} labels @param {Map<number, Disc>} discs
 * @param {Point[]} ink Points on the edges. @param {Box} frame
 */
export function placeLabels(labels, discs, ink, frame) {
  /** @type {Box[]} */
  const taken = [];
  const all = [...discs.values()];
  for (const [id, disc] of [...discs].sort((a, b) => radiusOf(b[1]) - radiusOf(a[1]))) {
    const label = labels.get(id);
    if (!label) continue;
    const reach = radiusOf(disc) + label.width + label.height;
    const near = ink.filter(
      ({ x, y }) => Math.abs(x - disc.x) < reach && Math.abs(y - disc.y) < reach,
    );
    const sides = ANGLES.map((angle, order) => {
      const box = labelBox(disc, { ...label, angle }, frame);
      const clashes =
        taken.filter((other) => overlap(box, other)).length +
        all.filter((other) => touches(box, other)).length;
      const crossed = near.filter(
        ({ x, y }) => 2 * Math.abs(x - box.x) < box.width && 2 * Math.abs(y - box.y) < box.height,
      ).length;
      const cost = 1000 * clashes + crossed + order / 3 - (angle === label.angle ? 8 : 0);
      return { angle, box, clashes, cost };
    });
    const best = sides.reduce((a, b) => (b.cost < a.cost ? b : a));
    Object.assign(label, { angle: best.angle, crowded: best.clashes > 0 });
    if (!label.crowded) taken.push(best.box);
  }
}

/** @param {Box} box @param {Disc} disc */
function touches({ x, y, width, height }, disc) {
  const nearest = {
    x: clamp(disc.x, x - width / 2, x + width / 2),
    y: clamp(disc.y, y - height / 2, y + height / 2),
  };
  return outside(disc, nearest) < -1;
}

/** @param {Box} a @param {Box} b */
function overlap(a, b) {
  const apart = 2 * Math.abs(a.x - b.x) >= a.width + b.width + 6;
  return !apart && 2 * Math.abs(a.y - b.y) < a.height + b.height;
}
