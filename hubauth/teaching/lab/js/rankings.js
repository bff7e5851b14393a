// A table for each role: a row for each node, best first, and a column for each method.

import { button, glideTime, html, keyed, update, write } from "./dom.js";
import { BY, HEADINGS, letters, numberText, starred } from "./words.js";

/** @import { Store } from "./store.js" */

const ROWS_IN_SIGHT = 16; // Between the tables. Rows below these change places without gliding.

export class Rankings {
  /** @param {Store} store @param {Role} role */
  constructor(store, role) {
    this.store = store;
    this.role = role;
    this.buttons = store.setup.methods.map((method) =>
      button({ title: `Sort and size the nodes ${BY[method]}` }, () => store.set({ method })),
    );
    const headings = [HEADINGS[role], ...this.buttons].map((text) =>
      html("th", { scope: "col" }, text),
    );
    const head = html("thead", {}, html("tr", {}, ...headings));
    this.body = html("tbody");
    const table = html(
      "table",
      { "aria-label": `${HEADINGS[role]}: rank and score` },
      head,
      this.body,
    );
    this.element = html("div", { class: `ranking ${role}` }, table);
    this.scrolled = false;
    this.element.addEventListener("scroll", () => (this.scrolled = this.element.scrollTop > 0));
    this.timer = 0;
  }

  /** @param {boolean} glide */
  draw(glide) {
    const { store, role, body } = this;
    const [{ graph, method: chosen }, { methods }] = [store.state, store.setup];
    this.element.hidden = !store.roles.includes(role);
    if (this.element.hidden) return;
    methods.forEach((method, k) => {
      write(this.buttons[k], HEADINGS[method] + (method === "hits" && starred(store) ? "*" : ""));
      update(this.buttons[k], { "aria-pressed": String(method === chosen) });
    });

    // Rows out of sight are most of the work of a repaint, so they wait until the glide is over.
    update(body, { "data-hurried": glide && !this.scrolled });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => update(body, { "data-hurried": false }), glideTime());

    const sorting = store.scores[role][chosen].ranks;
    const order = [...graph.nodes.keys()].sort((i, j) => sorting[i] - sorting[j]);
    const inSight = ROWS_IN_SIGHT / store.roles.length;
    const before = [...body.children];
    const heading = () => html("th", { scope: "row", dir: "auto" }, html("span"), html("span"));
    const cell = () => html("td", {}, html("b"), html("span"));
    const make = () => html("tr", {}, heading(), ...methods.map(cell));
    keyed(
      body,
      order.map((i) => graph.nodes[i].id),
      make,
    ).forEach((row, place) => {
      const [i, was] = [order[place], before.indexOf(row)];
      const { id } = graph.nodes[i];
      const below = Math.min(was, place) >= inSight;
      update(row, { "data-node": id, "data-below": below });
      const name = store.name(id).replace(/^\d{1,3}$/, "node $&"); // Or it would pass for a rank.
      // A long name is cut in the middle, as names often differ only at their ends.
      const [head, tail] = update(row.children[0], { title: name }).children;
      const ending = name.length > 12 ? letters(name).slice(-4).join("") : "";
      write(head, name.slice(0, name.length - ending.length));
      write(tail, ending);
      methods.forEach((method, k) => {
        const { logs, ranks, shares } = store.scores[role][method];
        const look = {
          "data-best": ranks[i] === 1 && Math.max(...ranks) > 1,
          "data-chosen": method === chosen,
        };
        const [badge, bar] = update(row.children[k + 1], look).children;
        write(badge, String(ranks[i]));
        write(bar, numberText(logs[i]));
        update(bar, {
          style: `background-size:${Math.round((100 * shares[i]) / Math.max(...shares) || 0)}%`,
        });
      });
      if (glide && was >= 0 && was !== place && !below) {
        row.animate(
          { translate: [`0 ${100 * (was - place)}%`, "0 0"] },
          { duration: glideTime(), easing: "ease-out" },
        );
      }
    });
  }

  light() {
    for (const row of this.body.rows)
      row.classList.toggle("lit", row.dataset.node === String(this.store.lit));
  }
}
