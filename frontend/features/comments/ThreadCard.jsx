/** @import { Element } from "../../types.js" */
/** @import { Comments } from "./Comments.js" */
/** @import { Comment, Discussion, Thread } from "./types.js" */
import { useEffect, useRef, useState } from "preact/hooks";

import { nameOf } from "../../bpmn/wording.js";
import { IconButton } from "../../ui/Icon.jsx";
import { Moment } from "../../ui/Moment.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { CommentForm } from "./CommentForm.jsx";

/** @param {{ comments: Comments, discussion: Discussion, thread: Thread }} props */
export function ThreadCard({ comments, discussion, thread }) {
  const draft = `reply ${thread.id}`;
  const [replying, setReplying] = useState(comments.drafts.has(draft));
  const resolving = useAction();
  const card = useWhenWanted(comments, thread);
  const element = comments.elementOf(thread);
  const isSelected = element && element === comments.diagram.selected.value;
  const path = `threads/${thread.id}/`;
  const toggle = () => comments.discussion.change("PUT", path, { resolved: !thread.resolved_by });

  return (
    <article ref={card} class={`thread ${isSelected ? "selected" : ""}`} tabIndex={-1}>
      <Subject {...{ comments, thread, element }} />
      {thread.comments.map((comment) => (
        <Entry key={comment.id} {...{ comments, discussion, comment }} />
      ))}
      {thread.resolved_by && <p class="hint">Resolved by {thread.resolved_by}</p>}
      {resolving.failure && <Notice kind="error">{resolving.failure}</Notice>}
      {replying && (
        <CommentForm
          {...{ comments, draft }}
          label="Write a reply"
          action="Send"
          onSend={(text) => comments.discussion.change("POST", `${path}comments/`, { text })}
          onClose={() => (setReplying(false), card.current?.focus())}
        />
      )}
      {discussion.may_comment && !replying && (
        <div class="row">
          <button class="button small" onClick={() => setReplying(true)}>
            Reply
          </button>
          <button
            class="button small quiet"
            disabled={resolving.busy}
            onClick={() => resolving.run(toggle)}
          >
            {thread.resolved_by ? "Reopen" : "Resolve"}
          </button>
        </div>
      )}
    </article>
  );
}

/** @param {{ comments: Comments, thread: Thread, element: Element | null }} props */
function Subject({ comments, thread, element }) {
  const words =
    (element && nameOf(element.businessObject)) ||
    thread.subject.replace(/^./, (a) => a.toUpperCase());
  if (element) {
    return (
      <button class="pointer subject" onClick={() => comments.point([thread.element])}>
        {words}
      </button>
    );
  }
  return (
    <p class="subject">
      {words} {thread.element && <span class="label-chip">Not in this diagram</span>}
    </p>
  );
}

/** @param {{ comments: Comments, discussion: Discussion, comment: Comment }} props */
function Entry({ comments, discussion, comment }) {
  const draft = `edit ${comment.id}`;
  const [doing, setDoing] = useState(comments.drafts.has(draft) ? "edit" : "");
  const deleting = useAction();
  const path = `comments/${comment.id}/`;
  const isOwn = discussion.may_comment && comment.author === comments.me.value;

  return (
    <div class="comment">
      <div class="row">
        <strong class="truncate">{comment.author}</strong>
        <span class="hint grow">
          <Moment at={comment.created} />
          {comment.edited && ", edited"}
        </span>
        {isOwn && (
          <IconButton icon="pencil" label="Edit comment" onClick={() => setDoing("edit")} />
        )}
        {(isOwn || discussion.may_moderate) && (
          <IconButton icon="trash-2" label="Delete comment" onClick={() => setDoing("delete")} />
        )}
      </div>
      {doing === "edit" ? (
        <CommentForm
          {...{ comments, draft }}
          label="Change your comment"
          action="Save"
          initial={comment.text}
          onSend={(text) => comments.discussion.change("PUT", path, { text })}
          onClose={() => setDoing("")}
        />
      ) : (
        <p class="written">
          {comment.parts.map((part, index) => (index % 2 ? <mark key={index}>{part}</mark> : part))}
        </p>
      )}
      {deleting.failure && <Notice kind="error">{deleting.failure}</Notice>}
      {doing === "delete" && (
        <div class="row">
          <p class="grow muted">Delete this comment for good?</p>
          <button class="button small quiet" onClick={() => setDoing("")}>
            Keep
          </button>
          <button
            class="button small"
            disabled={deleting.busy}
            onClick={() => deleting.run(() => comments.discussion.change("DELETE", path))}
          >
            Delete
          </button>
        </div>
      )}
    </div>
  );
}

/**
 * @param {Comments} comments
 * @param {Thread} thread
 */
function useWhenWanted(comments, thread) {
  const card = useRef(/** @type {HTMLElement | null} */ (null));
  const wanted = comments.wanted.value;
  useEffect(() => {
    if (wanted?.id !== thread.id) return;
    card.current?.closest("details")?.toggleAttribute("open", true);
    card.current?.focus();
    comments.wanted.value = null;
  }, [wanted]);
  return card;
}
