/** @import { Comments } from "./Comments.js" */
/** @import { Discussion, Thread } from "./types.js" */
import { useState } from "preact/hooks";

import { nameOf } from "../../bpmn/wording.js";
import { SearchField } from "../../ui/SearchField.jsx";
import { WhenFetched } from "../../ui/WhenFetched.jsx";
import { matches } from "../../ui/words.js";
import { CommentForm } from "./CommentForm.jsx";
import { ThreadCard } from "./ThreadCard.jsx";

/** @param {{ comments: Comments }} props */
export function CommentList({ comments }) {
  return (
    <section class="comments stack" aria-label="Comments">
      <WhenFetched source={comments.discussion}>
        {(discussion) => <Threads comments={comments} discussion={discussion} />}
      </WhenFetched>
    </section>
  );
}

/** @param {{ comments: Comments, discussion: Discussion }} props */
function Threads({ comments, discussion }) {
  const [query, setQuery] = useState("");
  const { threads, may_comment: mayComment } = discussion;
  const found = threads.filter((thread) => matches(wordsIn(thread), query));
  const resolved = found.filter((thread) => thread.resolved_by);
  const card = (/** @type {Thread} */ thread) => (
    <ThreadCard key={thread.id} {...{ comments, discussion, thread }} />
  );
  return (
    <>
      {mayComment && <NewThread comments={comments} />}
      <SearchField
        label="Search comments"
        among={threads.length}
        {...{ query }}
        onSearch={setQuery}
      />
      {found.filter((thread) => !thread.resolved_by).map(card)}
      {query && found.length === 0 && <p class="muted">No comment matches.</p>}
      {threads.length === 0 && (
        <p class="muted">
          No comments yet. {mayComment && "Select an element to comment on just that."}
        </p>
      )}
      {!mayComment && <p class="hint">Your role lets you read comments, but not write them.</p>}
      {resolved.length > 0 && (
        <details>
          <summary>Resolved ({resolved.length})</summary>
          <div class="stack">{resolved.map(card)}</div>
        </details>
      )}
    </>
  );
}

/** @param {{ comments: Comments }} props */
function NewThread({ comments }) {
  const element = comments.diagram.selected.value;
  const name = element && comments.diagram.follow(() => nameOf(element.businessObject));
  const target = element ? (name ? `“${name}”` : "the selected element") : "the whole process";
  return (
    <div class="field">
      <h3 class="truncate">Comment on {target}</h3>
      <CommentForm
        comments={comments}
        draft="new"
        label="Write a comment"
        action="Comment"
        onSend={(text) => comments.start(text, element)}
      />
    </div>
  );
}

/** @param {Thread} thread */
function wordsIn({ subject, comments }) {
  return [subject, ...comments.flatMap(({ author, text }) => [author, text])].join(" ");
}
