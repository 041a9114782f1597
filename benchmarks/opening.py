"""The time to open a process of 500 elements, as a multiple of what bare bpmn-js needs.

Run it from the project's root: `python -m benchmarks.opening`. It starts its own servers and
browser. Both pages are timed by the browser's clock, from the start of navigation to the painted
diagram, in turns and with a warm cache. The bare page is static: bpmn-js's own modeler bundle,
which fetches the same XML.
"""

import argparse
import json
import os
import shutil
import statistics
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import cycle
from pathlib import Path
from threading import Thread

from playwright.sync_api import Page

from planner import examples
from planner.bpmn.importing import normalize
from tests.browser.chromium import chromium
from tests.browser.editor import Editor, log_in
from tests.planner.bpmn.foreign import definitions, flows, nodes, process
from tests.stack import Stack

BPMN_JS = Path(__file__).parents[1] / "node_modules" / "bpmn-js" / "dist"
TARGET = 2
BARE_PAGE = """<!doctype html>
<link rel="stylesheet" href="assets/diagram-js.css">
<link rel="stylesheet" href="assets/bpmn-js.css">
<link rel="stylesheet" href="assets/bpmn-font/css/bpmn.css">
<div id="editor" aria-busy="true" style="height: 95vh"></div>
<script src="bpmn-modeler.production.min.js"></script>
<script type="module">
  const modeler = new BpmnJS({ container: "#editor" });
  await modeler.importXML(await (await fetch("process.bpmn")).text());
  modeler.get("canvas").zoom("fit-viewport");
  document.getElementById("editor").removeAttribute("aria-busy");
</script>"""

# A timeout set in an animation frame runs once that frame is painted.
STOPWATCH = """window.stopwatch = new Promise((resolve) => {
  const look = () => document.querySelector("#editor:not([aria-busy]) .djs-shape")
    ? setTimeout(() => resolve(performance.now()))
    : requestAnimationFrame(look);
  requestAnimationFrame(look);
});"""


def large_process(elements: int) -> str:
    """A row of choices between the example model's actions. Nodes and flows both count."""
    objects = json.loads(examples.MODEL.read_text(encoding="utf-8"))["objects"]
    actions = cycle((each["name"], act["name"]) for each in objects for act in each["actions"])
    content, last = [nodes("startEvent", "Start")], "Start"
    for n in range(-(-elements // 9)):
        for side in "ab":
            owner, name = next(actions)
            marks = f'sam:object="{owner}" sam:action="{name}"'
            content.append(f'<task id="{side}{n}" name="{name}" {marks}/>')
        content.append(nodes("exclusiveGateway", f"Split{n} Join{n}"))
        content.append(flows(f"{last} Split{n} a{n} Join{n}", f"Split{n} b{n} Join{n}"))
        last = f"Join{n}"
    content += [nodes("endEvent", "End"), flows(f"{last} End")]
    return normalize(definitions(process(*content)))[0]


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def bare_page(folder: Path, xml: str) -> Iterator[str]:
    shutil.copytree(BPMN_JS, folder)
    (folder / "index.html").write_text(BARE_PAGE, encoding="utf-8")
    (folder / "process.bpmn").write_text(xml, encoding="utf-8")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=folder)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def measure(page: Page, address: str) -> float:
    page.goto("about:blank")
    page.goto(address, wait_until="commit")
    milliseconds: float = page.evaluate("window.stopwatch")
    # What a page does after opening must not be counted against the next one.
    page.wait_for_timeout(1500)
    return milliseconds


def run(elements: int, rounds: int) -> list[tuple[float, float]]:
    xml = large_process(elements)
    with (
        tempfile.TemporaryDirectory() as folder,
        Stack(Path(folder, "samweb")) as stack,
        bare_page(Path(folder, "bare"), xml) as bare,
        chromium() as browser,
    ):
        account = stack.add_user("benchmark")
        editor = Editor(browser.new_page(base_url=stack.url), account)
        log_in(editor.page, account)
        ours = editor.open(xml, editor.api("GET", "models/")["results"][0]["id"]).page.url
        editor.page.add_init_script(STOPWATCH)
        measure(editor.page, bare)
        return [(measure(editor.page, ours), measure(editor.page, bare)) for _ in range(rounds)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--elements", type=int, default=500)
    parser.add_argument("--rounds", type=int, default=9)
    options = parser.parse_args()
    times = run(options.elements, options.rounds)
    ours, bare = (statistics.median(side) for side in zip(*times, strict=True))
    ratios = sorted(one / other for one, other in times)
    print(f"{options.elements} elements, {options.rounds} rounds on {os.cpu_count()} cores")
    print(f"median: the editor {ours:.0f} ms, bare bpmn-js {bare:.0f} ms")
    print(f"ratio {ours / bare:.2f} (rounds {ratios[0]:.2f} to {ratios[-1]:.2f}), aim {TARGET}")


if __name__ == "__main__":
    main()
