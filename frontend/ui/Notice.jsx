/** @import { ComponentChildren } from "../types.js" */
import { Icon } from "./Icon.jsx";

const ICONS = { info: "info", success: "circle-check", error: "circle-alert" };

/** @param {{ kind?: keyof typeof ICONS, title?: string, children?: ComponentChildren }} props */
export function Notice({ kind = "info", title, children }) {
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : "status"}>
      <Icon name={ICONS[kind]} />
      <div class="notice-text">
        {title && <strong>{title}</strong>}
        {children}
      </div>
    </div>
  );
}
