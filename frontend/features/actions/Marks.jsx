/** @import { Action } from "../../api/types.js" */
import { Icon } from "../../ui/Icon.jsx";

/**
 * Who performs an action, and whether it is repeatable or a last resort.
 * @param {{ action: Pick<Action, "role" | "repeatable" | "exceptional"> }} props
 */
export function Marks({ action: { role, repeatable, exceptional } }) {
  return (
    <span class="action-marks">
      {role && (
        <span class="label-chip" title="Who performs it">
          <Icon name="user" /> {role}
        </span>
      )}
      {repeatable && <span class="label-chip">Repeatable</span>}
      {exceptional && (
        <span class="label-chip" title="Plans use it only where nothing else reaches the goal">
          Last resort
        </span>
      )}
    </span>
  );
}
