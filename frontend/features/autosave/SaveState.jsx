/** @import { ApiError } from "../../api/request.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { Autosave } from "./Autosave.js" */
import { Icon } from "../../ui/Icon.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { Conflicts } from "./Conflicts.jsx";

const GONE = "This process was deleted, or you no longer have access to it.";

addSaveState.$inject = ["slots", "autosave", "config.page"];

/**
 * @param {Slots} slots
 * @param {Autosave} autosave
 * @param {HTMLElement} page
 */
export function addSaveState(slots, autosave, page) {
  slots.add("title", 10, <SaveState autosave={autosave} />);
  slots.add("banners", 0, <Failure autosave={autosave} loginUrl={page.dataset.loginUrl} />);
  slots.add("banners", 5, <Conflicts autosave={autosave} />);
  slots.add("banners", 20, <Warnings autosave={autosave} />);
}

/** @param {{ autosave: Autosave }} props */
function SaveState({ autosave }) {
  const [icon, words] = stateOf(autosave);
  return (
    <span class={`save-state row ${words === "Not saved" ? "failed" : ""}`} role="status">
      <Icon name={icon} />
      {words}
    </span>
  );
}

/** @param {Autosave} autosave */
function stateOf({ unsaved, failure, outbox, process }) {
  if (outbox.conflict.value) return ["triangle-alert", "Not saved"];
  if (failure.value) return ["cloud-off", unsaved.value ? "Not saved" : "Offline"];
  if (unsaved.value) return ["loader-circle", "Saving…"];
  return process.editable.value ? ["check", "Saved"] : ["eye", "View only"];
}

/** @param {{ autosave: Autosave, loginUrl?: string }} props */
function Failure({ autosave, loginUrl }) {
  const failure = autosave.failure.value;
  if (!failure) return null;
  const unsaved = autosave.unsaved.value;
  const whereabouts = autosave.keptInBrowser.value
    ? "Your changes are kept in this browser"
    : "Keep this tab open: your changes are only here";
  const words = unsaved ? whileUnsaved(failure, whereabouts) : whileSaved(failure);
  return (
    <Notice kind={unsaved || !failure.isTransient ? "error" : "info"}>
      <div class="row">
        <p class="grow">{words}</p>
        {failure.needsLogin ? (
          <a class="button small" href={loginUrl} target="_blank">
            Log in
          </a>
        ) : (
          <button class="button small" onClick={() => autosave.catchUp()}>
            Try again
          </button>
        )}
      </div>
    </Notice>
  );
}

/**
 * @param {ApiError} failure
 * @param {string} whereabouts
 */
function whileUnsaved(failure, whereabouts) {
  if (failure.isTransient)
    return `The server is not answering. ${whereabouts}, and are saved as soon as it is back.`;
  if (failure.needsLogin)
    return `You are logged out. ${whereabouts}, and are saved once you log in.`;
  if (failure.status === 404) return `${GONE} ${whereabouts}, and you can export them.`;
  return `The server refused to save: ${failure.message} ${whereabouts}.`;
}

/** @param {ApiError} failure */
function whileSaved(failure) {
  if (failure.isTransient)
    return "The server is not answering. Nothing is lost, and others’ changes appear when it is back.";
  if (failure.needsLogin) return "You are logged out. Log in to see others’ changes and to save.";
  if (failure.status === 404) return GONE;
  return `The latest version cannot be shown: ${failure.message}`;
}

/** @param {{ autosave: Autosave }} props */
function Warnings({ autosave }) {
  const warnings = autosave.redrawing.warnings.value;
  if (warnings.length === 0) return null;
  return (
    <Notice>
      <div class="row">
        <details class="grow">
          <summary>
            Parts of this file could not be read. If you edit it, they may be left out.
          </summary>
          <ul class="warnings">
            {warnings.map((warning, index) => (
              <li key={index}>{warning}</li>
            ))}
          </ul>
        </details>
        <button class="button small" onClick={() => (autosave.redrawing.warnings.value = [])}>
          Dismiss
        </button>
      </div>
    </Notice>
  );
}
