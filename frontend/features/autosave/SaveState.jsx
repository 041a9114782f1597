/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { Autosave } from "./Autosave.js" */
import { useState } from "preact/hooks";

import { messageOf } from "../../api/request.js";
import { Icon } from "../../ui/Icon.jsx";
import { Notice } from "../../ui/Notice.jsx";

addSaveState.$inject = ["slots", "autosave", "config.page"];

/**
 * @param {Slots} slots
 * @param {Autosave} autosave
 * @param {HTMLElement} page
 */
export function addSaveState(slots, autosave, page) {
  slots.add("title", 10, <SaveState autosave={autosave} />);
  slots.add("banners", 0, <Failure autosave={autosave} loginUrl={page.dataset.loginUrl} />);
  slots.add("banners", 20, <Warnings autosave={autosave} />);
}

/** @param {{ autosave: Autosave }} props */
function SaveState({ autosave }) {
  const failed = autosave.failure.value !== null;
  const working = autosave.unsaved.value ? ["loader-circle", "Saving…"] : ["check", "Saved"];
  const [icon, words] = failed ? ["cloud-off", "Not saved"] : working;
  return (
    <span class={`save-state row ${failed ? "failed" : ""}`} role="status">
      <Icon name={icon} />
      {words}
    </span>
  );
}

/** @param {{ autosave: Autosave, loginUrl?: string }} props */
function Failure({ autosave, loginUrl }) {
  const failure = autosave.failure.value;
  if (!failure) return null;
  if (failure.status === 409) return <Conflict autosave={autosave} />;

  const whereabouts = autosave.keptInBrowser.value
    ? "Your changes are kept in this browser"
    : "Keep this tab open: your changes are only here";
  let words = `The server refused to save: ${failure.message} ${whereabouts}.`;
  if (failure.isTransient)
    words = `The server is not answering. ${whereabouts}, and are saved as soon as it is back.`;
  if (failure.needsLogin)
    words = `You are logged out. ${whereabouts}, and are saved once you log in.`;
  return (
    <Notice kind="error">
      <div class="row">
        <p class="grow">{words}</p>
        {failure.needsLogin ? (
          <a class="button small" href={loginUrl} target="_blank">
            Log in
          </a>
        ) : (
          <button class="button small" onClick={() => autosave.save()}>
            Try again
          </button>
        )}
      </div>
    </Notice>
  );
}

/** @param {{ autosave: Autosave }} props */
function Conflict({ autosave }) {
  const [copying, setCopying] = useState(false);
  const [problem, setProblem] = useState("");

  function copy() {
    setCopying(true);
    autosave.saveAsCopy().catch((error) => {
      setProblem(messageOf(error));
      setCopying(false);
    });
  }

  return (
    <Notice kind="error">
      <div class="row">
        <p class="grow">
          This process was changed somewhere else while you were editing, so your version is not
          saved. {problem}
        </p>
        <button class="button small primary" disabled={copying} onClick={copy}>
          Save mine as a copy
        </button>
        <button class="button small" disabled={copying} onClick={() => autosave.discard()}>
          Discard mine
        </button>
      </div>
    </Notice>
  );
}

/** @param {{ autosave: Autosave }} props */
function Warnings({ autosave }) {
  const warnings = autosave.warnings.value;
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
        <button class="button small" onClick={() => (autosave.warnings.value = [])}>
          Dismiss
        </button>
      </div>
    </Notice>
  );
}
