/** @import { Canvas } from "../../types.js" */
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { messageOf } from "../../api/request.js";
import { fit, READABLE } from "../../bpmn/fit.js";
import { createViewer } from "../../bpmn/viewer.js";
import { Notice } from "../../ui/Notice.jsx";
import { ZoomControls } from "../zoom/ZoomControls.jsx";

const PADDING = { top: 12, right: 16, bottom: 24, left: 16 };

/** @param {{ xml: string }} props */
export function PlanDiagram({ xml }) {
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [canvas, setCanvas] = useState(/** @type {Canvas | null} */ (null));
  const [whole, setWhole] = useState(true);
  const [problem, setProblem] = useState("");

  useLayoutEffect(() => {
    const container = /** @type {HTMLElement} */ (box.current);
    const viewer = createViewer({ container });
    const drawn = /** @type {Canvas} */ (viewer.get("canvas"));
    const resizing = new ResizeObserver(() =>
      setWhole(fit(drawn, { padding: PADDING, smallest: READABLE })),
    );
    setProblem("");
    const drawing = viewer.importXML(xml).then(
      () => {
        resizing.observe(container);
        setCanvas(drawn);
      },
      (error) => setProblem(messageOf(error)),
    );
    return () => {
      drawing.then(() => {
        resizing.disconnect();
        viewer.destroy();
      });
    };
  }, [xml]);

  return (
    <div class="plan-diagram">
      <div class="diagram" ref={box} />
      {!whole && <p class="hint">This is its beginning. Drag to see the rest.</p>}
      {problem && <Notice kind="error">The plan could not be drawn: {problem}</Notice>}
      {canvas && (
        <ZoomControls canvas={canvas} onFit={() => setWhole(fit(canvas, { padding: PADDING }))} />
      )}
    </div>
  );
}
