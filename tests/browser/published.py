"""The exported site on a loopback server, and its lessons run in the browser's own Python."""

import base64
import json
import re
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import expect

from .lab import PANEL, Lesson

PREFIX = "/a/course/"  # The site must work under a sub-path.
CHROMIUMS_OWN = "content-autofill.googleapis.com:443"  # It asks about any form, and is refused.
PATIENCE = 600_000
IDLE = "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'"
EXECUTE = f"""async code => {{
    const future = {PANEL}.sessionContext.session.kernel.requestExecute({{ code }}), said = [];
    future.onIOPub = ({{ content }}) => said.push(content.text ?? content.evalue ?? "");
    await future.done;
    return said.join("");
}}"""


class Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        if not self.path.startswith("/"):  # As a request to a proxy does.
            return self.do_CONNECT()
        if not self.path.startswith(PREFIX) or re.search(self.server.withheld, self.path):
            return self.send_error(404)
        super().do_GET()

    def do_CONNECT(self):
        if self.path != CHROMIUMS_OWN:
            self.server.outside.append(self.path)
        self.send_error(403)

    def translate_path(self, path):
        return super().translate_path(path.removeprefix(PREFIX[:-1]))

    def end_headers(self):
        if self.server.shared:
            self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()

    def copyfile(self, source, sink):
        body = source.read()
        self.server.sent.append((self.path, len(body)))
        sink.write(body)

    def log_message(self, *_):
        pass


class Host(ThreadingHTTPServer):
    """A static host. `sent` lists each path and size, and paths that match `withheld` are lost.

    If it is `shared`, other sites may read it. It is also its visitors' proxy, and so sees the
    requests of their workers too: it refuses all that would leave this machine, and lists them.
    """

    request_queue_size = 64

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(Handler, directory=folder))
        self.sent, self.outside, self.withheld, self.shared = [], [], "^$", False
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.address = self.origin + PREFIX

    def handle_error(self, *_):
        """A browser that leaves a page drops its connections."""

    def megabytes(self):
        return sum(size for _, size in self.sent) / 1e6

    @contextmanager
    def visitor(self, chromium, **options):
        """A page in a browser that has never been here. `sent` starts again."""
        self.sent.clear()
        proxy = {"server": self.origin, "bypass": "127.0.0.1"}
        options = {"viewport": {"width": 1280, "height": 720}} | options
        with chromium.new_context(proxy=proxy, **options) as context:
            context.set_default_timeout(90_000)
            yield context.new_page()
        assert not self.outside, self.outside


@contextmanager
def hosting(folder):
    with Host(folder) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()


class LiteLesson(Lesson):
    """A lesson in JupyterLite, which `page` has begun to load."""

    def __init__(self, page, path):
        self.page, self.cells = page, json.loads(path.read_bytes())["cells"]
        self.notice = page.locator("#hubauth-notice")

    @classmethod
    def open(cls, page, host, path):
        page.goto(f"{host.address}lite/notebooks/index.html?path={path.name}")
        return cls(page, path)

    def wait_for_python(self):
        expect(self.notice).to_have_attribute(
            "data-stage", re.compile("ready|failed"), timeout=PATIENCE
        )
        assert self.notice.get_attribute("data-stage") == "ready", self.notice.inner_text()
        self.page.wait_for_function(IDLE, timeout=PATIENCE)

    def execute(self, code):
        """What the code prints, or the message of its error. The notebook is left as it was."""
        return self.page.evaluate(EXECUTE, code)

    def find(self, code):
        """The index of the first code cell that holds this."""
        holds = (c["cell_type"] == "code" and code in "".join(c["source"]) for c in self.cells)
        return list(holds).index(True)

    def write(self, index, source):
        script = f"([i, text]) => {PANEL}.content.widgets[i].model.sharedModel.setSource(text)"
        self.page.evaluate(script, [index, source])

    def save(self, name, **model):
        """Put a file or a folder beside the notebooks, as the file browser does."""
        script = "([name, model]) => jupyterapp.serviceManager.contents.save(name, model)"
        self.page.evaluate(script, [name, model])

    def upload(self, path, folder):
        content = base64.b64encode(path.read_bytes()).decode()
        model = {"type": "file", "format": "base64", "content": content}
        self.save(f"{folder}/{path.name}", **model)

    def differences(self):
        """Each cell whose text is not that of its stored outputs: its index, and the two texts."""
        cells = self.page.evaluate(f"{PANEL}.content.model.toJSON().cells")
        pairs = [(text(old), text(new)) for old, new in zip(self.cells, cells, strict=True)]
        return [(index, old, new) for index, (old, new) in enumerate(pairs) if old != new]


def text(cell):
    """What a cell printed, warned of, raised and showed as text. Progress bars do not count."""
    streams, shown = {"stdout": "", "stderr": ""}, []
    for output in cell.get("outputs", []):
        if output["output_type"] == "stream":
            streams[output["name"]] += "".join(output["text"])
        elif output["output_type"] == "error":
            shown.append(f"{output['ename']}: {output['evalue']}")
        else:
            shown.append("".join(output["data"].get("text/plain", "")))
    streams["stderr"] = re.sub(r".*\[\d+:\d\d[<,].*\][ \r]*\n?", "", streams["stderr"]).strip()
    return "\n".join(filter(None, [*streams.values(), *shown]))
