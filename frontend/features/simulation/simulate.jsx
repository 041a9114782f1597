/** @import { ModelId } from "../../api/types.js" */
/** @import { Simulator } from "./simulator.js" */
/** @import { Snapshot } from "../autosave/Snapshot.js" */
import { useEffect, useRef, useState } from "preact/hooks";

import { messageOf } from "../../api/request.js";
import { showSheet } from "../../ui/dialogs.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { StatusGateways } from "./StatusGateways.jsx";
import "./simulation.css";

/**
 * Tokens run through a copy, so that neither the user's edits nor a colleague's disturb them.
 * @param {Snapshot} snapshot
 * @param {number} diagram its position in the file
 * @param {ModelId | null} model
 */
export function simulate(snapshot, diagram, model) {
  showSheet({
    title: "Simulation",
    kind: "simulation-sheet",
    tools: (
      <p class="hint">Press play on a start event. Click a gateway’s button to change its way.</p>
    ),
    view: <Simulation snapshot={snapshot} diagram={diagram} model={model} />,
  });
}

/** @param {{ snapshot: Snapshot, diagram: number, model: ModelId | null }} props */
function Simulation({ snapshot, diagram, model }) {
  const container = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [failure, setFailure] = useState("");
  const [simulator, setSimulator] = useState(/** @type {Simulator | null} */ (null));
  useEffect(() => {
    const element = /** @type {HTMLElement} */ (container.current);
    const started = Promise.all([import("./simulator.js"), snapshot.xml()])
      .then(([{ startSimulator }, xml]) => startSimulator(element, xml, diagram))
      .catch((error) => setFailure(messageOf(error)));
    void started.then((running) => setSimulator(running ?? null));
    return () => void started.then((running) => running?.stop());
  }, []);
  return failure ? (
    <Notice kind="error" title="The simulation cannot start">
      {failure}
    </Notice>
  ) : (
    <div class="simulation">
      <div class="simulated" ref={container} />
      {simulator && model !== null && <StatusGateways simulator={simulator} model={model} />}
    </div>
  );
}
