const TAKES_TYPING = "input, textarea, select, [contenteditable], [role=listbox], dialog";

/**
 * A shortcut that works all over the page. One without Ctrl or ⌘ leaves typing alone.
 *
 * @param {string} key such as "f" or "Mod+f"
 * @param {() => void} action
 */
export function onKey(key, action) {
  document.addEventListener("keydown", (event) => {
    const modified = event.ctrlKey || event.metaKey;
    const pressed = `${modified ? "Mod+" : ""}${event.key?.toLowerCase()}`;
    const typing = !modified && /** @type {Element} */ (event.target).closest(TAKES_TYPING);
    if (pressed !== key || typing || event.altKey || event.defaultPrevented) return;
    event.preventDefault();
    action();
  });
}
