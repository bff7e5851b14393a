"""Working the graph lab with a pointer, and reading what it shows."""

from hubauth.teaching.lab import live_html

CENTRE = """(e) => {
    const box = e.getBoundingClientRect();
    return [box.x + box.width / 2, box.y + box.height / 2];
}"""
MIDDLE = """(path) => {
    const { x, y } = path.getPointAtLength(path.getTotalLength() / 2);
    const point = new DOMPoint(x, y).matrixTransform(path.getScreenCTM());
    return [point.x, point.y];
}"""


def page_of(shown):
    """A page with no Python, made from what a notebook stores for `shown`."""
    data, metadata = shown._repr_mimebundle_()
    head = (
        '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
    )
    return head + live_html({"data": data, "metadata": metadata})


class Hands:
    """A node goes by its position in the first graph, and a new one by the next number."""

    def __init__(self, page, within=None):
        self.page = page
        self.lab = (within or page).locator(".lab")
        self.lab.locator(".node").first.wait_for()

    def node(self, i):
        return self.lab.locator(f'.node[data-node="{i}"]')

    def button(self, name):
        return self.lab.get_by_role("button", name=name, exact=True).first

    def centre(self, i):
        return self.node(i).locator(".core").evaluate(CENTRE)

    def middle(self, i, j):
        return self.lab.locator(f'.edge[data-key="{i}-{j}"] .line').first.evaluate(MIDDLE)

    def corner(self):
        """An empty place, in the lower left of the drawing."""
        box = self.lab.locator(".stage").bounding_box()
        return [box["x"] + 25, box["y"] + box["height"] - 25]

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()

    def link(self, i, j):
        self.drag(self.centre(i), self.centre(j))

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def edges(self, selector=".edge"):
        keys = self.lab.locator(selector).evaluate_all("all => all.map(e => e.dataset.key)")
        return {tuple(map(int, key.split("-"))) for key in keys}

    def size(self, i, role):
        """The height of one half of a node."""
        return self.node(i).locator(f".{role}").first.evaluate("e => e.getBBox().height")

    def table(self, role):
        """For each row: the name, and then each method's rank and score."""
        rows = self.lab.locator(f".ranking.{role} tbody tr")
        texts = "row => [...row.querySelectorAll('th, b, td span')].map(e => e.textContent)"
        return rows.evaluate_all(f"rows => rows.map({texts})")
