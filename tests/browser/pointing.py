"""Clicks on the canvas that a locator cannot aim."""

MIDDLE = """path => {
    const point = path.getPointAtLength(path.getTotalLength() * 0.6);
    const { x, y } = point.matrixTransform(path.getScreenCTM());
    return [x, y];
}"""


def click_flow(editor, id_):
    editor.page.mouse.click(*editor.shape(id_).locator(".djs-hit").evaluate(MIDDLE))


def choose_step(editor, name):
    """From the list in the side panel, so that it need not be in sight."""
    editor.panel.get_by_role("list", name="Steps").get_by_role("button", name=name).click()
