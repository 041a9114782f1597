/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { Presence } from "./Presence.js" */
import { listed } from "../../ui/words.js";

const MOST_SHOWN = 4;

addPeople.$inject = ["slots", "presence"];

/**
 * @param {Slots} slots
 * @param {Presence} presence
 */
export function addPeople(slots, presence) {
  function People() {
    const users = [...new Set(presence.peers.value.map(({ user }) => user))];
    if (users.length === 0) return null;
    const rest = users.slice(MOST_SHOWN);
    return (
      <div class="people" role="img" aria-label={`Also here: ${listed(users)}`}>
        {users.slice(0, MOST_SHOWN).map((user) => (
          <span key={user} class={`avatar ${presence.colourClassOf(user)}`} title={user}>
            {[...user].slice(0, 2).join("").toUpperCase()}
          </span>
        ))}
        {rest.length > 0 && (
          <span class="avatar" title={listed(rest)}>
            +{rest.length}
          </span>
        )}
      </div>
    );
  }
  slots.add("tools", 0, <People />);
}
