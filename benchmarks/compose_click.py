"""The time from a click on Compose to the painted preview, on the full-size synthetic model.

Run it from the project's root: `python -m benchmarks.compose_click`. It starts its own server and
browser. Tasks are a seeded sample of those that have a plan. The clock is the browser's.
"""

import argparse
import json
import os
import random
import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.chromium import chromium
from tests.browser.editor import Editor, log_in
from tests.browser.scenes import lone_step
from tests.stack import Stack

DATA = Path(__file__).parents[1] / "tests" / "data" / "synthetic-sam"
TARGET_MS = 300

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


def measure(editor: Editor, model: int, task: dict[str, list[str]]) -> float | None:
    """On a freshly opened page, after the goal menus have been worked out."""
    start, goal = (" ".join(task.get(side, [])) for side in ("start", "goal"))
    editor.open(lone_step(f'sam:start="{start}" sam:goal="{goal}"'), model).select("Step")
    expect(editor.panel.locator('.statuses[aria-busy="false"]')).to_be_visible(timeout=60_000)
    editor.page.evaluate(STOPWATCH)
    editor.button("Compose").click()
    milliseconds: float | None = editor.page.evaluate("window.stopwatch")
    expect(editor.page.get_by_role("alert")).to_have_count(0)
    return milliseconds


def run(count: int, seed: int) -> list[float]:
    tasks = [json.loads(line) for line in (DATA / "tasks.jsonl").read_text().splitlines()]
    solvable = [task for task in tasks if task["expect"] != "unsolvable"]
    random.Random(seed).shuffle(solvable)
    times: list[float] = []
    with tempfile.TemporaryDirectory() as folder, Stack(folder) as stack, chromium() as browser:
        account = stack.add_user("benchmark", admin=True)
        editor = Editor(browser.new_page(base_url=stack.url), account)
        log_in(editor.page, account)
        model = editor.import_model(json.loads((DATA / "model.json").read_text()))
        while solvable and len(times) < count:
            if (milliseconds := measure(editor, model, solvable.pop())) is not None:
                times.append(milliseconds)
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=50)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    times = run(options.tasks, options.seed)
    median = statistics.median(times)
    print(f"{len(times)} previews on {os.cpu_count()} cores")
    print(f"median {median:.0f} ms, {median / TARGET_MS:.2f} of the {TARGET_MS} ms aimed at")
    print(f"fastest {min(times):.0f} ms, slowest {max(times):.0f} ms")


if __name__ == "__main__":
    main()
