/** @import { EventBus } from "../../types.js" */
/** @import { Autosave } from "../autosave/Autosave.js" */
/** @import { OpenProcess, State } from "../process/OpenProcess.jsx" */
import { LiveSocket } from "./LiveSocket.js";

connectEditor.$inject = ["openProcess", "autosave", "eventBus"];

/**
 * An ordinary request tells why a connection ended, and brings changes while there is none.
 *
 * @param {OpenProcess} process
 * @param {Autosave} autosave
 * @param {EventBus} eventBus
 */
export function connectEditor(process, autosave, eventBus) {
  const isGone = () => autosave.failure.value?.status === 404;
  const socket = new LiveSocket(process.id, eventBus, async () => {
    if (!isGone()) await autosave.catchUp();
    const failure = autosave.failure.value;
    return !(isGone() || failure?.isTransient || failure?.needsLogin);
  });
  eventBus.once("import.done", () => socket.connect());
  eventBus.on("live.disconnected", () => void autosave.catchUp());
  eventBus.on("live.state", (/** @type {{ data: State }} */ { data }) => process.update(data));
  eventBus.on(
    ["live.state", "live.saved"],
    (/** @type {{ data: { revision: number } }} */ { data }) => {
      autosave.catchUp(data.revision);
    },
  );
  return socket;
}
