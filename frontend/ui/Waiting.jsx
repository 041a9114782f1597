/** @import { ComponentChildren } from "../types.js" */
import { Icon } from "./Icon.jsx";

/** @param {{ children?: ComponentChildren }} props */
export function Waiting({ children = "Loading…" }) {
  return (
    <p class="row muted" role="status">
      <Icon name="loader-circle" /> {children}
    </p>
  );
}
