/** @import { Job, ModelId, PlanJob, PlanRequest } from "../../api/types.js" */
/** @import { Earlier, Possible } from "./earlier.js" */
import { fetchObject } from "../../api/catalog.js";
import { runJob } from "../../api/jobs.js";
import { objectIn, objectsOf, variableIn } from "../../bpmn/request.js";
import { mentions, settlements, unsetIn } from "./earlier.js";

/**
 * @typedef {object} Answer
 * @property {PlanJob} job
 * @property {Possible[]} undecided starts that the user has to choose; the job is void if any
 * @property {string[]} filled starts from the steps before that the answer rests on
 * @property {string[]} reads the variables that it rests on
 * @property {string[]} objects all that it involves
 *
 * @typedef {{ nodes: { object: string, action: string }[] }} Part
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
  const { objects, reads } = await basisOf(job, question);
  const relevant = open.filter(({ variable }) => mentions(reads, variable));
  const ways = settlements(open, relevant, MOST_STARTS_TRIED);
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
 * The variables that a plan reads. With no plan, those that the request's objects can read.
 * @param {PlanJob} job
 * @param {PlanRequest & { model: ModelId }} question
 */
async function basisOf(job, question) {
  const parts = /** @type {Part[]} */ (
    [job, ...job.alternatives].flatMap(({ result }) => result.parts)
  );
  const used = parts.flatMap(({ nodes }) => nodes);
  const planned = job.result.verdict === "strong" || job.result.verdict === "weak";
  const names = planned ? [...new Set(used.map(({ object }) => object))] : objectsOf(question);
  const objects = await Promise.all(names.map((name) => fetchObject(question.model, name)));
  const reads = objects
    .filter((object) => object !== null)
    .flatMap(({ name, actions }) =>
      actions.filter(
        (each) =>
          !planned || used.some(({ object, action }) => object === name && action === each.name),
      ),
    )
    .flatMap((action) => action.reads);
  return {
    objects: [...new Set([...names, ...reads.map(objectIn)])],
    reads: [...reads, ...question.goal.map(variableIn)],
  };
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
