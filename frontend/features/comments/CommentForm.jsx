/** @import { Comments } from "./Comments.js" */
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { matches } from "../../ui/words.js";

export const LONGEST_TEXT = 5000;
const MOST_SUGGESTIONS = 6;
const UNFINISHED_MENTION = /(?<=^|[^\p{L}\p{N}_@])@([\p{L}\p{N}_.@+-]*)$/u;

/**
 * A field that suggests people after an @. One that can be cancelled takes the focus.
 *
 * @param {{
 *   comments: Comments,
 *   draft: string,
 *   label: string,
 *   action: string,
 *   initial?: string,
 *   onSend: (text: string) => Promise<unknown>,
 *   onClose?: () => void,
 * }} props `draft` is the key under which unsent text is kept
 */
export function CommentForm({ comments, draft, label, action, initial = "", onSend, onClose }) {
  const [text, setText] = useState(comments.drafts.get(draft) ?? initial);
  const field = useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const sending = useAction();
  const mention = useMention(comments, field, type);
  useLayoutEffect(() => void (onClose && field.current?.focus()), []);

  /** @param {string} typed */
  function type(typed) {
    comments.drafts.set(draft, typed);
    setText(typed);
  }

  function close() {
    comments.drafts.delete(draft);
    setText("");
    onClose?.();
  }

  /** @param {Event} event */
  function send(event) {
    event.preventDefault();
    if (text.trim() && !sending.busy) sending.run(() => onSend(text).then(close));
  }

  return (
    <form class="comment-form" onSubmit={send}>
      <textarea
        ref={field}
        class="input"
        rows={2}
        value={text}
        maxLength={LONGEST_TEXT}
        readOnly={sending.busy}
        aria-label={label}
        placeholder={`${label}. Type @ to mention someone.`}
        {...mention.attributes}
        onInput={(event) => (type(event.currentTarget.value), mention.look())}
        onKeyDown={(event) => {
          if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) send(event);
          else mention.onKeyDown(event);
        }}
      />
      {mention.list}
      {sending.failure && <Notice kind="error">{sending.failure}</Notice>}
      {(text || onClose) && (
        // If the field lost the focus, its list would close and move the button being pressed.
        <div class="row end" onMouseDown={(event) => event.preventDefault()}>
          <button type="button" class="button small quiet" onClick={close}>
            Cancel
          </button>
          <button class="button small primary" disabled={!text.trim() || sending.busy}>
            {action}
          </button>
        </div>
      )}
    </form>
  );
}

/**
 * @param {Comments} comments
 * @param {{ current: HTMLTextAreaElement | null }} field
 * @param {(text: string) => void} onComplete
 */
function useMention(comments, field, onComplete) {
  const [typed, setTyped] = useState(/** @type {string | undefined} */ (undefined));
  const [active, setActive] = useState(0);
  const id = useId();
  const names = (comments.people.latest.value ?? [])
    .filter((each) => typed !== undefined && !each.is_caller && matches(each.name, typed))
    .map((each) => each.name)
    .slice(0, MOST_SUGGESTIONS);
  const hide = () => setTyped(undefined);

  function look() {
    const before = field.current?.value.slice(0, field.current.selectionStart);
    setTyped(before?.match(UNFINISHED_MENTION)?.[1]);
    setActive(0);
  }

  /** @param {string} name */
  function complete(name) {
    const input = /** @type {HTMLTextAreaElement} */ (field.current);
    const caret = input.selectionStart;
    input.setRangeText(`${name} `, caret - (typed ?? "").length, caret, "end");
    onComplete(input.value);
    hide();
  }

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    if (names.length === 0 || event.isComposing) return;
    const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (direction) setActive((active + direction + names.length) % names.length);
    else if (event.key === "Enter" || event.key === "Tab") complete(names[active] ?? names[0]);
    else return void (/^(Escape|Arrow|Home|End)/.test(event.key) && hide());
    event.preventDefault();
  }

  const list = names.length > 0 && (
    <ul id={id} class="mention-list" role="listbox" aria-label="People">
      {names.map((name, index) => (
        <li
          key={name}
          id={`${id}-${index}`}
          role="option"
          class="truncate"
          aria-selected={index === active}
          onMouseDown={(event) => (event.preventDefault(), complete(name))}
        >
          {name}
        </li>
      ))}
    </ul>
  );
  const links = list && { "aria-controls": id, "aria-activedescendant": `${id}-${active}` };
  return { list, look, onKeyDown, attributes: { ...links, onBlur: hide, onClick: look } };
}
