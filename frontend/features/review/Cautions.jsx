/** @import { Objection, Review } from "./types.js" */
import { Moment } from "../../ui/Moment.jsx";
import { Notice } from "../../ui/Notice.jsx";

/**
 * What speaks against a review: rules that it does not meet, and earlier objections.
 * @param {{ review: Review }} props
 */
export function Cautions({ review }) {
  const { unmet, objections } = review;
  return (
    <>
      {unmet.length > 0 && (
        <Notice title="The team’s policy has changed">
          <p>{unmet.join(" ")} Approval now takes a new request.</p>
        </Notice>
      )}
      {objections.length > 0 && (
        <Notice title={objections.length > 1 ? "Earlier objections" : "An earlier objection"}>
          {objections.map((objection, index) => (
            <Objected key={index} {...{ objection, review }} />
          ))}
        </Notice>
      )}
    </>
  );
}

/** @param {{ objection: Objection, review: Review }} props */
function Objected({ objection, review }) {
  const { reviewer, revision, comment, created, lifted } = objection;
  const elsewhere = objection.process === review.process ? "" : ` of “${objection.process_name}”`;
  const isAsked = review.reviewers.some(({ name }) => name === reviewer);
  const since = lifted ? "has approved since" : isAsked ? "was asked again" : "was not asked again";
  return (
    <div>
      <p>
        <strong>{reviewer}</strong> requested changes to{" "}
        <a href={`/reviews/${objection.review}/`}>
          revision {revision}
          {elsewhere}
        </a>{" "}
        (<Moment at={created} />) and {since}.{" "}
        {objection.same_content ? "The content is the same." : "The content has changed."}
      </p>
      {comment && <p class="written muted">{comment}</p>}
    </div>
  );
}
