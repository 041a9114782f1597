"""The time from a click on Compose to the painted preview.

Run it from the project's root: `python -m benchmarks.compose_click`. It starts its own server and
browser. The clock is the browser's. It measures lone steps on the full-size synthetic model, with a
seeded sample of the tasks that have a plan, and the last step of an order-to-cash sketch in which
no step is composed yet.
"""

import argparse
import json
import os
import random
import statistics
import tempfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from playwright.sync_api import expect

from planner import examples
from tests.browser.chromium import chromium
from tests.browser.editor import Editor, log_in
from tests.browser.pointing import choose_step
from tests.browser.scenes import lone_step
from tests.stack import Stack

DATA = Path(__file__).parents[1] / "tests" / "data" / "synthetic-sam"
SKETCH = DATA.parent / "faults" / "processes" / "order-to-cash-sketch.bpmn"
LAST_STEP = "Close order"
TARGET_MS = 200

# A timeout set in an animation frame runs once that frame is painted. A goal that already holds
# has no preview, and gives null.
STOPWATCH = """() => {
  window.stopwatch = new Promise((resolve) => {
    document.addEventListener("click", ({ timeStamp }) => {
      const look = () => {
        if (document.querySelector(".preview .zoom-controls")) {
          setTimeout(() => resolve(performance.now() - timeStamp));
        } else if (document.querySelector(".panel-footer .notice:is(.success, .error)")) {
          resolve(null);
        } else {
          requestAnimationFrame(look);
        }
      };
      requestAnimationFrame(look);
    }, { once: true, capture: true });
  });
}"""


def measure(editor: Editor, model: int, xml: str, step: str) -> float | None:
    """On a freshly opened page, after the goal menus have been worked out."""
    choose_step(editor.open(xml, model), step)
    expect(editor.panel.locator('.statuses[aria-busy="false"]')).to_be_visible(timeout=60_000)
    editor.page.evaluate(STOPWATCH)
    editor.button("Compose").click()
    milliseconds: float | None = editor.page.evaluate("window.stopwatch")
    expect(editor.page.get_by_role("alert")).to_have_count(0)
    return milliseconds


def lone_steps(editor: Editor, seed: int) -> Iterator[float]:
    tasks = [json.loads(line) for line in (DATA / "tasks.jsonl").read_text().splitlines()]
    solvable = [task for task in tasks if task["expect"] != "unsolvable"]
    random.Random(seed).shuffle(solvable)
    model = editor.import_model(json.loads((DATA / "model.json").read_text()))
    for task in reversed(solvable):
        start, goal = (" ".join(task.get(side, [])) for side in ("start", "goal"))
        xml = lone_step(f'sam:start="{start}" sam:goal="{goal}"')
        if (milliseconds := measure(editor, model, xml, "Step")) is not None:
            yield milliseconds


def last_steps(editor: Editor) -> Iterator[float]:
    model = editor.import_model(json.loads(examples.MODEL.read_text("utf-8")))
    while milliseconds := measure(editor, model, SKETCH.read_text("utf-8"), LAST_STEP):
        yield milliseconds
    raise RuntimeError(f"“{LAST_STEP}” got no plan")


def report(title: str, times: list[float]) -> None:
    median = statistics.median(times)
    print(f"{title}: {len(times)} previews on {os.cpu_count()} cores")
    print(f"  median {median:.0f} ms, {median / TARGET_MS:.2f} of the {TARGET_MS} ms aimed at")
    print(f"  fastest {min(times):.0f} ms, slowest {max(times):.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=50, help="lone steps to measure")
    parser.add_argument("--rounds", type=int, default=20, help="times to measure the sketch")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, Stack(folder) as stack, chromium() as browser:
        account = stack.add_user("benchmark", admin=True)
        editor = Editor(browser.new_page(base_url=stack.url), account)
        log_in(editor.page, account)
        report("Lone steps", list(islice(lone_steps(editor, options.seed), options.tasks)))
        report("Last step of the sketch", list(islice(last_steps(editor), options.rounds)))


if __name__ == "__main__":
    main()
