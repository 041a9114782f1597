import { JobState } from "../../ui/JobState.jsx";
import { useJob } from "../../ui/useJob.js";
import { ImpactReport } from "./ImpactReport.jsx";

/**
 * A published version against the one before it.
 * @param {{ id: number }} props
 */
export function Changes({ id }) {
  const job = useJob("impacts", { model: id });
  return (
    <>
      <h2>What changed since the version before</h2>
      <JobState job={job} doing="Comparing" />
      {job.answer && <ImpactReport impact={job.answer} />}
    </>
  );
}
