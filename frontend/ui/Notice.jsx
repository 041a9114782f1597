/** @import { ComponentChildren } from "../types.js" */
import { useEffect } from "preact/hooks";

import { onRecovery } from "../api/outage.js";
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

/**
 * A notice of something that did not happen, with a button to try it again. What failed is also
 * tried again when an outage ends.
 * @param {Parameters<typeof Notice>[0] & { onRetry: () => void }} props
 */
export function RetryNotice({ kind = "error", title, onRetry, children }) {
  useEffect(() => (kind === "error" ? onRecovery(() => onRetry()) : undefined), [kind, onRetry]);
  return (
    <Notice kind={kind} title={title}>
      <div class="row">
        <p class="grow">{children}</p>
        <button type="button" class="button small" onClick={() => onRetry()}>
          Try again
        </button>
      </div>
    </Notice>
  );
}
