/** @import { Move, Rescue } from "../../modeling/change/types.js" */
/** @import { ModelVersion } from "./ModelVersion.jsx" */
import { useEffect, useState } from "preact/hooks";

import { request } from "../../api/request.js";
import { Notice } from "../../ui/Notice.jsx";
import { useJob } from "../../ui/useJob.js";

/**
 * What the process's last move left for its editors to do, until this user closes it.
 * @param {{ versions: ModelVersion }} props
 */
export function AfterMove({ versions }) {
  const { process } = versions;
  const [move, setMove] = useState(/** @type {Move | null} */ (null));
  const key = `samweb-move-seen-${process.id}`;

  useEffect(() => {
    /** @param {Move[]} moves */
    const show = ([last]) => last && String(last.revision) !== seen(key) && setMove(last);
    // The history has the same, so a failure is not worth a message.
    request("GET", `${process.path}moves/`).then(show, () => {});
  }, [process, key]);

  if (!move || !process.editable.value) return null;
  const close = () => (seen(key, String(move.revision)), setMove(null));
  return <Report versions={versions} move={move} onClose={close} />;
}

/** @param {{ versions: ModelVersion, move: Move, onClose: () => void }} props */
function Report({ versions, move, onClose }) {
  const { process, autosave, composer } = versions;
  const revision = autosave.revision.value;
  const [rescues, setRescues] = useState(/** @type {Rescue[] | null} */ (null));
  // Only a rescue that was found is followed through later edits, so that it goes when it is done.
  const job = useJob("rescues", rescues?.length === 0 ? null : { process: process.id }, revision);
  useEffect(() => job.answer && setRescues(job.answer.rescues), [job.answer]);

  const { from_version: from, to_version: to, author, losses } = move;
  const takeBack = versions.takingBack(move);
  if (revision > move.revision && losses.length === 0 && !rescues?.length) return null;
  return (
    <Notice>
      <div class="row">
        <p class="grow">
          {author ?? "Someone"} moved this process from version {from} to version {to} of its model.
        </p>
        {takeBack && (
          <button class="button small" onClick={takeBack}>
            Take back
          </button>
        )}
        <button class="button small quiet" onClick={onClose}>
          Close
        </button>
      </div>
      <ul class="after-move" tabIndex={losses.length > 3 ? 0 : undefined}>
        {rescues?.map(({ element, message, replan }) => (
          <li key={element} class="row">
            <span>{message}</span>
            {replan && (
              <button
                class="button small"
                onClick={() => composer.replan(replan) && composer.compose()}
              >
                Plan again
              </button>
            )}
          </li>
        ))}
        {losses.map(({ message }) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
    </Notice>
  );
}

/**
 * Reads or writes a note in this browser, if it lets us.
 * @param {string} key
 * @param {string} [value]
 */
function seen(key, value) {
  try {
    if (value) localStorage.setItem(key, value);
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}
