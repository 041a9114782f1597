/** @import { ComponentChildren } from "../../types.js" */
/** @import { Conformance } from "./Conformance.js" */
/** @import { Note } from "./types.js" */
import { Icon } from "../../ui/Icon.jsx";

/**
 * A list of what the check says besides its problems.
 * @template {Note} T
 * @param {{
 *   title: string,
 *   notes: T[],
 *   conformance: Conformance,
 *   children?: (note: T) => ComponentChildren,
 * }} props `children` gives what stands under a note
 */
export function Caveats({ title, notes, conformance: { diagram }, children }) {
  if (notes.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      <ul class="plain-list" aria-label={title}>
        {notes.map((note, index) => {
          const body = children?.(note);
          return (
            <li key={index} class="finding">
              <button class="finding-head" onClick={() => diagram.reveal(note.element)}>
                <Icon name="info" />
                <span class="grow">{note.message}</span>
              </button>
              {body && <div class="finding-body">{body}</div>}
            </li>
          );
        })}
      </ul>
    </section>
  );
}
