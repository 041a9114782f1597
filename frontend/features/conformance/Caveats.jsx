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
 *   named?: boolean,
 *   conformance: Conformance,
 *   children?: (note: T) => ComponentChildren,
 * }} props `named` heads each note with its element's name, and `children` gives what follows it
 */
export function Caveats({ title, notes, named, conformance: { diagram }, children }) {
  if (notes.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      <ul class="plain-list" aria-label={title}>
        {notes.map((note, index) => {
          const name = named && diagram.find(note.element)?.businessObject.name;
          const body = children?.(note);
          return (
            <li key={index} class="finding">
              <button class="finding-head" onClick={() => diagram.reveal(note.element)}>
                <Icon name="info" />
                <span class="grow">
                  {name && <strong>{name}</strong>}
                  {note.message}
                </span>
              </button>
              {body && <div class="finding-body">{body}</div>}
            </li>
          );
        })}
      </ul>
    </section>
  );
}
