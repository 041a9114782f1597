/** @import { ModelEditor } from "../ModelEditor.js" */
import { Icon, IconButton } from "../../../ui/Icon.jsx";

/** @param {{ editor: ModelEditor }} props */
export function Title({ editor }) {
  const { draft, unsaved, failure, conflict } = editor.sync;
  const stuck = unsaved.value && (failure.value || conflict.value);
  const [icon, words] = stuck
    ? ["triangle-alert", "Not saved"]
    : unsaved.value
      ? ["loader-circle", "Saving…"]
      : ["check", "Saved"];
  return (
    <>
      <h1 class="truncate">{draft.value.name}</h1>
      <span class="label-chip">Draft</span>
      <span class={`save-state row ${stuck ? "failed" : ""}`} role="status">
        <Icon name={icon} />
        {words}
      </span>
    </>
  );
}

/** @param {{ editor: ModelEditor }} props */
export function Tools({ editor }) {
  const { undo, redo } = editor.history;
  return (
    <>
      <IconButton
        icon="undo-2"
        label="Undo"
        disabled={undo.value.length === 0}
        onClick={() => editor.go("undo")}
      />
      <IconButton
        icon="redo-2"
        label="Redo"
        disabled={redo.value.length === 0}
        onClick={() => editor.go("redo")}
      />
      <button
        class={`button ${editor.reviewing.value ? "" : "primary"}`}
        aria-current={editor.reviewing.value ? "page" : undefined}
        onClick={() => editor.review()}
      >
        Review and publish
      </button>
    </>
  );
}
