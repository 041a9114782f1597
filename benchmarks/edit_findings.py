"""The time from an edit in the model editor to its painted findings, on a full-size model.

Run it from the project's root: `python -m benchmarks.edit_findings [MODEL]`. It starts its own
server and browser. Each edit removes a condition from an action of a seeded sample of objects, and
is then undone; both are timed. The clock is the browser's.
"""

import argparse
import json
import os
import random
import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Locator, expect

from tests.browser.chromium import chromium
from tests.browser.editor import log_in
from tests.browser.model_editor import ModelEditor
from tests.stack import Stack

MODEL = Path(__file__).parents[1] / "tests" / "data" / "synthetic-sam" / "model.json"
TARGET_MS = 300

# A timeout set in an animation frame runs once that frame is painted.
STOPWATCH = """() => {
  window.stopwatch = new Promise((resolve) => {
    document.addEventListener("click", ({ timeStamp }) => {
      const label = document.querySelector(".findings-label");
      const watcher = new MutationObserver(() => {
        if (label.ariaBusy !== "false") return;
        watcher.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      });
      watcher.observe(label, { attributeFilter: ["aria-busy"] });
    }, { once: true, capture: true });
  });
}"""


def measure(editor: ModelEditor, button: Locator) -> float:
    editor.page.evaluate(STOPWATCH)
    button.click()
    milliseconds: float = editor.page.evaluate("window.stopwatch")
    return milliseconds


def run(model: Path, count: int, seed: int) -> tuple[float, list[float]]:
    """The seconds from opening the draft to its first findings, and the times of the edits."""
    expect.set_options(timeout=600_000)
    with tempfile.TemporaryDirectory() as folder, Stack(folder) as stack, chromium() as browser:
        account = stack.add_user("benchmark", admin=True)
        page = browser.new_page(base_url=stack.url, reduced_motion="reduce")
        log_in(page, account)
        editor = ModelEditor(page, account)
        document = json.loads(model.read_text())
        version = editor.import_model(document)
        started = time.perf_counter()
        editor.edit(version)
        expect(page.locator('.findings-label[aria-busy="false"]')).to_be_visible()
        opening, times = time.perf_counter() - started, []
        objects = editor.outline.get_by_role("listitem")
        editable = [
            number
            for number, owner in enumerate(document["objects"])
            if any(action.get("pre") for action in owner["actions"])
        ]
        for number in random.Random(seed).sample(editable, count):
            objects.nth(number).click()
            page.get_by_role("row").filter(has_not_text="Always").last.click()
            removal = page.get_by_role("button", name="Remove the condition").first
            times += [measure(editor, removal), measure(editor, editor.button("Undo"))]
    return opening, times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", nargs="?", type=Path, default=MODEL)
    parser.add_argument("--objects", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    opening, times = run(arguments.model, arguments.objects, arguments.seed)
    within = sum(each <= TARGET_MS for each in times)
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    print(f"From the version's page to the first findings: {opening:.1f} s")
    print(
        f"{len(times)} edits: median {statistics.median(times):.0f} ms, "
        f"longest {max(times):.0f} ms, {within} within {TARGET_MS} ms"
    )


if __name__ == "__main__":
    main()
