/** @import { Job, ModelId, PlanJob, PlanRequest } from "../../api/types.js" */
/** @import { Earlier, Possible } from "./earlier.js" */
import { runJob } from "../../api/jobs.js";
import { objectsOf, variableIn } from "../../bpmn/request.js";
import { basisOf } from "./basis.js";
import { mentions, settlements, settlementsForProof, unsetIn } from "./earlier.js";

/**
 * @typedef {object} Answer
 * @property {PlanJob} job
 * @property {Possible[]} undecided starts that the user has to choose; the job is void if any
 * @property {string[]} filled starts from the steps before that the answer rests on
 * @property {string[]} reads the variables that it rests on
 * @property {string[]} objects all that it involves
 */

const MOST_STARTS_TRIED = 16;

/**
 * Plans from the statuses that the steps before leave. Where they leave several, it asks only
 * about those that change the answer.
 *
 * @param {PlanRequest & { model: ModelId, alternatives?: boolean }} question
 * @param {Earlier} earlier
 * @param {{ signal: AbortSignal, onProgress?: (job: Job, waitedMs: number) => void }} options
 * @returns {Promise<Answer>}
 */
export async function planAfter(question, earlier, options) {
  const { known, open } = unsetIn(earlier, question.start);
  /** @type {(settled: string[]) => Promise<PlanJob>} */
  const plan = (settled) =>
    runJob("plans", { ...question, start: [...question.start, ...known, ...settled] }, options);

  const job = await plan(open.map(({ values }) => values[0]));
  const { objects, reads: read } = await basisOfAnswer(job, question);
  const reads = [...read, ...question.goal.map(variableIn)];
  const relevant = open.filter(({ variable }) => mentions(reads, variable));
  const settle = job.result.verdict === "unsolvable" ? settlementsForProof : settlements;
  const ways = settle(open, relevant, MOST_STARTS_TRIED);
  const jobs = [job, ...(await Promise.all(ways?.slice(1).map(plan) ?? []))];
  return {
    job,
    undecided: ways ? deciding(open, ways, jobs) : relevant,
    filled: known.filter((fact) => mentions(reads, variableIn(fact))),
    reads,
    objects,
  };
}

/**
 * What the plans read. With no plan, all that the request's objects can depend on.
 * @param {PlanJob} job
 * @param {PlanRequest & { model: ModelId }} question
 */
function basisOfAnswer(job, question) {
  if (!["strong", "weak"].includes(job.result.verdict))
    return basisOf(question.model, objectsOf(question));
  const used = [job, ...job.alternatives]
    .flatMap(({ result }) => result.parts)
    .flatMap(({ nodes }) => nodes);
  return basisOf(
    question.model,
    used.map(({ object }) => object),
    used,
  );
}

/**
 * The variables in which alone two starts with different answers differ.
 * @param {Possible[]} open
 * @param {string[][]} ways a value for each of them
 * @param {PlanJob[]} jobs the answer to each way
 */
function deciding(open, ways, jobs) {
  const answers = jobs.map((job) =>
    JSON.stringify([job, ...job.alternatives].map(({ result }) => [result.verdict, result.parts])),
  );
  return open.filter((_, position) => {
    const rests = ways.map((way) => way.toSpliced(position, 1).join());
    return rests.some((rest, index) => answers[index] !== answers[rests.indexOf(rest)]);
  });
}
