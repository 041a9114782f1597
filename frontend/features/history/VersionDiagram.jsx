/** @import NavigatedViewer from "bpmn-js/lib/NavigatedViewer.js" */
/** @import Overlays from "diagram-js/lib/features/overlays/Overlays.js" */
/** @import { Canvas, Element, ElementRegistry } from "../../types.js" */
/** @import { Change } from "./types.js" */
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { messageOf } from "../../api/request.js";
import { fit } from "../../bpmn/fit.js";
import { createViewer } from "../../bpmn/viewer.js";
import { Notice } from "../../ui/Notice.jsx";
import { ZoomControls } from "../zoom/ZoomControls.jsx";
import { ICONS } from "./ChangeList.jsx";

const PADDING = { top: 24, right: 24, bottom: 56, left: 24 };

/**
 * The viewport stays when the XML changes, so that before and after can be flicked through.
 * @param {{ xml: string, changes: Change[], focus: Change | null, viewer?: NavigatedViewer }} props
 */
export function VersionDiagram({ xml, changes, focus, viewer: given }) {
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [viewer] = useState(() => given ?? createViewer());
  const [drawn, setDrawn] = useState("");
  const [problem, setProblem] = useState("");
  const canvas = /** @type {Canvas} */ (viewer.get("canvas"));
  const fitted = useRef("");

  function fitAll() {
    fit(canvas, { padding: PADDING });
    fitted.current = viewpointOf(canvas);
  }

  useLayoutEffect(() => {
    const container = /** @type {HTMLElement} */ (box.current);
    viewer.attachTo(container);
    // A view that the reader has moved or zoomed stays as it is.
    const resizing = new ResizeObserver(() =>
      fitted.current && fitted.current === viewpointOf(canvas) ? fitAll() : canvas.resized(),
    );
    resizing.observe(container);
    return () => {
      resizing.disconnect();
      viewer.detach();
    };
  }, []);

  useLayoutEffect(() => {
    const viewport = drawn && canvas.viewbox();
    viewer.importXML(xml).then(
      () => {
        if (viewport) canvas.viewbox(viewport);
        else fitAll();
        changes.forEach((change) => mark(viewer, change));
        setProblem("");
        setDrawn(xml);
      },
      (error) => setProblem(messageOf(error)),
    );
  }, [xml]);

  useLayoutEffect(() => {
    const element = drawn === xml && focus && elementOf(viewer, focus);
    if (!element) return;
    canvas.scrollToElement(element.id);
    canvas.addMarker(element.id, "pointed-at");
    return () => canvas.removeMarker(element.id, "pointed-at");
  }, [focus, drawn]);

  return (
    <div class="version-diagram">
      <div class="diagram" ref={box} />
      {problem && <Notice kind="error">This version could not be drawn: {problem}</Notice>}
      {drawn && <ZoomControls canvas={canvas} onFit={fitAll} />}
    </div>
  );
}

/** @param {Canvas} canvas */
function viewpointOf(canvas) {
  const { x, y, scale } = canvas.viewbox();
  return [x, y, scale * 100].map(Math.round).join();
}

/**
 * @param {NavigatedViewer} viewer
 * @param {Change} change
 */
function elementOf(viewer, { element: id }) {
  const element = /** @type {ElementRegistry} */ (viewer.get("elementRegistry")).get(id ?? "");
  return element?.parent ? /** @type {Element} */ (element) : undefined;
}

/**
 * @param {NavigatedViewer} viewer
 * @param {Change} change
 */
function mark(viewer, change) {
  const element = elementOf(viewer, change);
  const canvas = /** @type {Canvas} */ (viewer.get("canvas"));
  if (!element || change.kind === "moved" || canvas.hasMarker(element.id, change.kind)) return;
  canvas.addMarker(element.id, change.kind);
  if (element.waypoints) return;
  /** @type {Overlays} */ (viewer.get("overlays")).add(element, {
    position: { top: -10, left: -10 },
    html: `<span class="change-badge ${change.kind}"><span class="icon icon-${ICONS[change.kind]}"></span></span>`,
  });
}
