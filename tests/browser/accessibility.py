"""axe-core's check of a page, outside the drawing itself."""

from pathlib import Path

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
DRAWINGS = [".djs-container"]
RUN = """async (exclude) => {
  await Promise.all(document.getAnimations()
    .filter((each) => each.effect.getTiming().iterations !== Infinity)
    .map((each) => each.finished.catch(() => {})));
  return (await axe.run({ exclude }, { resultTypes: ["violations"] })).violations;
}"""


def violations(page):
    """The serious and critical ones in the page as it is now, each as a line of text."""
    # Evaluating gets past the content security policy, as a script tag would not.
    if not page.evaluate("'axe' in window"):
        page.evaluate(f"() => {{ {AXE.read_text(encoding='utf-8')} }}")
    return [
        f"{found['id']} at {node['target']}: {node['failureSummary']}"
        for found in page.evaluate(RUN, DRAWINGS)
        if found["impact"] in ("serious", "critical")
        for node in found["nodes"]
    ]
