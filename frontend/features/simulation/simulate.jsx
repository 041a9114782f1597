/** @import { Snapshot } from "../autosave/Snapshot.js" */
import { useEffect, useRef, useState } from "preact/hooks";

import { messageOf } from "../../api/request.js";
import { showSheet } from "../../ui/dialogs.jsx";
import { Notice } from "../../ui/Notice.jsx";
import "./simulation.css";

/**
 * Tokens run through a copy, so that neither the user's edits nor a colleague's disturb them.
 * @param {Snapshot} snapshot
 * @param {number} diagram its position in the file
 */
export function simulate(snapshot, diagram) {
  showSheet({
    title: "Simulation",
    kind: "simulation-sheet",
    tools: (
      <p class="hint">Press play on a start event. Click a gateway’s button to change its way.</p>
    ),
    view: <Simulation snapshot={snapshot} diagram={diagram} />,
  });
}

/** @param {{ snapshot: Snapshot, diagram: number }} props */
function Simulation({ snapshot, diagram }) {
  const container = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [failure, setFailure] = useState("");
  useEffect(() => {
    const element = /** @type {HTMLElement} */ (container.current);
    const started = Promise.all([import("./simulator.js"), snapshot.xml()])
      .then(([{ startSimulator }, xml]) => startSimulator(element, xml, diagram))
      .catch((error) => setFailure(messageOf(error)));
    return () => void started.then((stop) => stop?.());
  }, []);
  return failure ? (
    <Notice kind="error" title="The simulation cannot start">
      {failure}
    </Notice>
  ) : (
    <div class="simulated" ref={container} />
  );
}
