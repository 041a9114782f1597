/** @import { Canvas, Shape } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { messageOf } from "../../api/request.js";
import { fit, READABLE } from "../../bpmn/fit.js";
import { createViewer } from "../../bpmn/viewer.js";
import { Notice } from "../../ui/Notice.jsx";
import { openSubProcesses } from "../diagrams/subProcesses.js";
import { pinLaneNames } from "../zoom/laneNames.js";
import { ZoomControls } from "../zoom/ZoomControls.jsx";

const PADDING = { top: 12, right: 16, bottom: 24, left: 16 };
const BELOW_BREADCRUMBS = { ...PADDING, top: 48 };
const AFTER_OTHERS = 250;
const MODULES = [{ __init__: [openSubProcesses, pinLaneNames] }];

/**
 * A plan at a readable size. It asks for the height that this takes.
 * @param {{ xml: string, onResize: () => void }} props
 */
export function PlanDiagram({ xml, onResize }) {
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [canvas, setCanvas] = useState(/** @type {Canvas | null} */ (null));
  const [whole, setWhole] = useState(true);
  const [height, setHeight] = useState(0);
  const [problem, setProblem] = useState("");

  useLayoutEffect(() => {
    const container = /** @type {HTMLElement} */ (box.current);
    const viewer = createViewer({ container, modules: MODULES });
    const drawn = /** @type {Canvas} */ (viewer.get("canvas"));
    function refit() {
      const anchor = startOn(drawn);
      setWhole(fit(drawn, { padding: paddingOn(drawn), smallest: READABLE, anchor }));
    }
    const resizing = new ResizeObserver(() => (refit(), onResize()));
    setProblem("");
    const drawing = viewer.importXML(xml).then(
      () => {
        setHeight(
          Math.ceil(drawn.viewbox().inner.height * READABLE) + PADDING.top + PADDING.bottom + 4,
        );
        viewer.on("root.set", AFTER_OTHERS, refit);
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
    <div class="plan-diagram" style={{ flexBasis: `${height}px` }}>
      <div class="diagram" ref={box} />
      {!whole && <p class="hint">This is its beginning. Drag to see the rest.</p>}
      {problem && <Notice kind="error">The plan could not be drawn: {problem}</Notice>}
      {canvas && (
        <ZoomControls
          canvas={canvas}
          onFit={() => setWhole(fit(canvas, { padding: paddingOn(canvas) }))}
        />
      )}
    </div>
  );
}

/** @param {Canvas} canvas */
function rootOf(canvas) {
  return /** @type {Shape} */ (canvas.getRootElement());
}

/** @param {Canvas} canvas */
function startOn(canvas) {
  return /** @type {Shape[]} */ (rootOf(canvas).children).find((each) =>
    is(each, "bpmn:StartEvent"),
  );
}

/** @param {Canvas} canvas */
function paddingOn(canvas) {
  return is(rootOf(canvas), "bpmn:SubProcess") ? BELOW_BREADCRUMBS : PADDING;
}
