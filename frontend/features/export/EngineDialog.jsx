import { request } from "../../api/request.js";
import { showDialog } from "../../ui/dialogs.jsx";
import { IconButton } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { counted } from "../../ui/words.js";
import "./engines.css";

/** @typedef {{ id: string, title: string, usage: string }} Engine */
/** @typedef {{ xml: string, obstacles: { element: string, message: string }[] }} Conversion */

/** @type {Engine[]} */
export const ENGINES = [
  { id: "camunda8", title: "Camunda 8", usage: "Roles become candidate groups." },
  { id: "camunda7", title: "Camunda 7 or Flowable", usage: "Roles become candidate groups." },
  { id: "spiff", title: "SpiffWorkflow", usage: "Roles become lanes." },
];

/**
 * Has the server convert the diagram as it is shown, and lists what will not run before the
 * file is offered.
 *
 * @param {Engine} engine
 * @param {{ path: string, xml: () => Promise<string>, onSave: (xml: string) => void }} process
 */
export function showEngineDialog(engine, { path, xml, onSave }) {
  const title = `Export for ${engine.title}`;
  /** @returns {Promise<Conversion>} */
  const convert = async () =>
    request("POST", `${path}convert/`, { engine: engine.id, xml: await xml() });

  showDialog({ title, kind: "engine-dialog" }, (close) => (
    <div class="stack">
      <div class="row">
        <h2 class="grow">{title}</h2>
        <IconButton icon="x" label="Close" onClick={close} />
      </div>
      <p class="muted">
        Whoever completes a step reports its result as the number “outcome”; the step’s description
        lists the numbers. {engine.usage} A failure without a handler stops the process.
      </p>
      <Loaded from={convert}>
        {(conversion) => (
          <>
            <Obstacles obstacles={conversion.obstacles} />
            <div class="row end">
              <button class="button primary" onClick={() => (onSave(conversion.xml), close())}>
                {conversion.obstacles.length ? "Download anyway" : "Download"}
              </button>
            </div>
          </>
        )}
      </Loaded>
    </div>
  ));
}

/** @param {Pick<Conversion, "obstacles">} props */
function Obstacles({ obstacles }) {
  if (!obstacles.length)
    return <Notice kind="success" title="Nothing stands in the way of a run" />;
  return (
    <Notice title={`${counted(obstacles.length, "thing")} to settle before this runs as drawn`}>
      <ul tabIndex={0} aria-label="What will not run as drawn">
        {obstacles.map(({ message }, index) => (
          <li key={index}>{message}</li>
        ))}
      </ul>
    </Notice>
  );
}
