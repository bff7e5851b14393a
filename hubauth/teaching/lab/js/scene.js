// Where everything in the drawing of the graph goes, in pixels, and what lies under a point.

import {
  arc,
  arrow,
  bearing,
  clamp,
  clearestBow,
  distance,
  distanceToBox,
  distanceToLine,
  loop,
  outside,
} from "./geometry.js";
import { edgeKey, findEdge } from "./graph.js";
import { LABEL, labelBox, placeLabels, wrapped } from "./labels.js";
import { letters } from "./words.js";

/** @import { Label } from "./labels.js" */
/** @import { Store } from "./store.js" */

const INK = 0.075; // The share of the drawing that the scores colour, between them.
const WIDEST = 1.7; // The most that a drawing is stretched to fill a wide frame.
const RULER = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);

export class Scene {
  /**
   * @param {Store} store @param {{width: number, height: number, em: number, font: string}} room
   * @param {Scene} [last] The scene before, whose labels should not jump.
   */
  constructor(store, { width, height, em, font }, last) {
    const { graph, method } = store.state;
    const n = graph.nodes.length;
    this.graph = graph;
    this.em = em;
    this.frame = { x: width / 2, y: height / 2, width, height };
    const names = graph.nodes.map(({ id }) => store.name(id));
    const inside = names.map((name) => name.length < 12 && letters(name).length <= 2);

    // The margins depend on the start alone, so that no edit shifts the other nodes.
    const first = store.setup.starts[graph.start].graph.nodes;
    const named = first.some((node) => node.text.length > 2);
    const spacing = Math.sqrt((width * height) / Math.max(first.length, 6));
    const largest = Math.min(0.25 * spacing, 2.7 * em, height / 8);
    const tall = height - 2 * (largest + (named ? 1.1 : 0.9) * em);
    const wide = Math.min(width - 2 * (largest + (named ? 1.1 : 1.4) * em), WIDEST * tall);
    this.span = { x: wide, y: Math.min(tall, WIDEST * wide) };

    // A colour's area is in proportion to its score.
    const shares = store.roles.map((role) => store.scores[method][role].shares);
    const small = Math.min(0.85 * em, 0.55 * largest);
    const room = largest ** 2 - (named ? 0 : small ** 2);
    const area = Math.min(
      (INK * width * height) / Math.PI,
      room / Math.max(...shares.flat(), 1 / n),
    );
    /** @type {Map<number, Disc>} */
    this.discs = new Map(
      graph.nodes.map((node, i) => {
        const core = inside[i] ? small : 0.22 * em;
        const radii = shares.map((share) => Math.sqrt(core ** 2 + area * share[i]));
        return [
          node.id,
          { ...this.toPixels(node), core, hub: radii[0], authority: radii[radii.length - 1] },
        ];
      }),
    );

    const heaviest = Math.max(...graph.edges.map((edge) => edge.weight));
    const even = graph.edges.every((edge) => edge.weight === heaviest);
    const thickness = (graph.edges.length > 25 ? 0.085 : 0.125) * em;
    this.routes = graph.edges.map((edge) => ({
      edge,
      key: edgeKey(edge),
      bow: this.bow(edge.from, edge.to),
      width: thickness * (even ? 1 : 0.6 + 1.8 * Math.sqrt(edge.weight / heaviest)),
    }));
    this.arrows = this.routes.map((route) =>
      this.trace(route.edge, route.bow, route.width, this.discs),
    );

    RULER.font = `600 ${LABEL.size * em}px ${font}`;
    /** @type {Map<number, Label>} */
    this.labels = new Map();
    graph.nodes.forEach(({ id }, i) => {
      if (inside[i]) return;
      const lines = wrapped(names[i]);
      this.labels.set(id, {
        lines,
        width: Math.max(...lines.map((line) => RULER.measureText(line).width)),
        height: lines.length * LABEL.leading * LABEL.size * em,
        angle: last?.labels.get(id)?.angle ?? NaN,
        crowded: false,
      });
    });
    placeLabels(
      this.labels,
      this.discs,
      this.arrows.flatMap((a) => a.points),
      this.frame,
    );
  }

  /** @param {number} id */
  disc(id, discs = this.discs) {
    return /** @type {Disc} */ (discs.get(id));
  }

  /** @param {Point} place */
  toPixels(place) {
    const { frame, span } = this;
    return this.within({
      x: frame.x + (place.x - 0.5) * span.x,
      y: frame.y + (place.y - 0.5) * span.y,
    });
  }

  /** @param {Point} point */
  toPlace(point) {
    const [{ x, y }, { frame, span }] = [this.within(point), this];
    return { x: 0.5 + (x - frame.x) / span.x, y: 0.5 + (y - frame.y) / span.y };
  }

  /** The nearest point at which a node stays in sight. @param {Point} point */
  within({ x, y }) {
    const [{ width, height }, edge] = [this.frame, 1.4 * this.em];
    return { x: clamp(x, edge, width - edge), y: clamp(y, edge, height - edge) };
  }

  /** The two edges of a mutual pair each bow to their own left. @param {number} from @param {number} to */
  bow(from, to) {
    const [a, b] = [this.disc(from), this.disc(to)];
    const others = [...this.discs.values()].filter((disc) => disc !== a && disc !== b);
    const unit = Math.min(this.em, distance(a, b) / 6);
    const middles = [0, 1, -1, 2, -2, 3, -3].map((k) => k * unit * Math.sign(to - from));
    const middle = clearestBow(a, b, others, middles);
    return middle + (findEdge(this.graph, to, from) ? Math.max(0.6 * unit, 4) : 0);
  }

  /**
   * @param {{from: number, to: number}} edge @param {number} bow @param {number} width
   * @param {Map<number, Disc>} discs
   */
  trace({ from, to }, bow, width, discs) {
    const [a, b] = [this.disc(from, discs), this.disc(to, discs)];
    const curve = from === to ? loop(a, this.loopAngle(from), 0.75 * this.em) : arc(a, b, bow);
    return arrow(curve, a, b, 0.42 * this.em + 2.8 * width);
  }

  /** The side of a node that is clearest of its neighbours and of the frame. @param {number} id */
  loopAngle(id) {
    const disc = this.disc(id);
    const ends = this.graph.edges.flatMap(({ from, to }) =>
      from === to ? [] : from === id ? [to] : to === id ? [from] : [],
    );
    const busy = ends.map((end) => bearing(disc, this.disc(end)));
    const reach = Math.max(disc.hub, disc.authority) + 0.6 * this.em;
    const cost = (/** @type {number} */ angle) => {
      const tip = { x: disc.x + reach * Math.cos(angle), y: disc.y + reach * Math.sin(angle) };
      return (
        distance(tip, this.within(tip)) +
        Math.max(-1, ...busy.map((other) => Math.cos(angle - other)))
      );
    };
    return [-1, -5, 1, 5, 0, 6]
      .map((hour) => (hour * Math.PI) / 6)
      .reduce((a, b) => (cost(b) < cost(a) ? b : a));
  }

  /** What is at a point, or within `slack` pixels. @param {Point} point @param {number} slack @returns {Target} */
  at(point, slack) {
    const [node, gap] = nearest([...this.discs.keys()], (id) => {
      const disc = this.disc(id);
      return Math.min(outside(disc, point), distance(disc, point) - 0.7 * this.em);
    });
    const [place, away] = nearest([...this.arrows.keys()], (k) =>
      distanceToLine(this.arrows[k].points, point),
    );
    if (gap < slack / 2 || (gap < slack && away > slack)) return { node };
    for (const [id, label] of this.labels) {
      if (!label.crowded && !distanceToBox(labelBox(this.disc(id), label, this.frame), point))
        return { node: id };
    }
    return away <= slack ? { edge: this.routes[place].edge } : { place: point };
  }

  /** The place that is farthest from every node. */
  emptiest() {
    const grid = [...Array(81).keys()].map((k) => ({ x: (k % 9) / 8, y: Math.floor(k / 9) / 8 }));
    const discs = [...this.discs.values()];
    return nearest(
      grid,
      (place) => -Math.min(...discs.map((disc) => outside(disc, this.toPixels(place)))),
    )[0];
  }
}

/** @template T @param {T[]} items @param {(item: T) => number} gap @returns {[T, number]} */
function nearest(items, gap) {
  const gaps = items.map(gap);
  const least = Math.min(...gaps);
  return [items[gaps.indexOf(least)], least];
}
