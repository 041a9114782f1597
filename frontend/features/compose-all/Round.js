/** @import { ModelId, PlanJob } from "../../api/types.js" */
/** @import { Earlier } from "../composer/earlier.js" */
/** @import { Answer } from "../composer/planning.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Composition, Splice } from "../splice/Splice.js" */
/** @import { Asked } from "./ComposeAll.js" */
import { ApiError } from "../../api/request.js";
import { UNNAMED_STEP } from "../../bpmn/wording.js";
import { listed } from "../../ui/words.js";
import { fetchEarlier, mentions } from "../composer/earlier.js";
import { planAfter } from "../composer/planning.js";
import { Rehearsal } from "../composer/Rehearsal.js";
import { labelsOf, nameOrGoal } from "../../api/labels.js";

const REFUSED = 400;

/** Plans for steps one after another, each as if the plans before it were already inserted. */
export class Round {
  /** @type {{ variable: string, step: string }[]} what was known before a step that got no plan */
  #clouded = [];

  /**
   * @param {OpenProcess} process
   * @param {Splice} splice
   * @param {string} xml
   * @param {AbortSignal} signal
   */
  constructor(process, splice, xml, signal) {
    this.process = process;
    this.model = /** @type {ModelId} */ (process.model.value);
    this.splice = splice;
    this.rehearsal = new Rehearsal(xml);
    this.signal = signal;
  }

  /**
   * @param {Asked} step
   * @returns {Promise<{ composition: Composition } | { reason: string }>}
   */
  async plan(step) {
    const { model, rehearsal, signal } = this;
    const { id, request } = step;
    const earlier = await fetchEarlier(this.process, rehearsal.xml, id);
    let answer;
    try {
      answer = await planAfter({ ...request, model }, earlier, { signal });
    } catch (error) {
      // A status of 200 means that the job itself failed.
      if (error instanceof ApiError && error.status <= REFUSED && !error.isTransient)
        return { reason: error.message };
      throw error;
    }
    const reason = this.#whatClouds(step, earlier, answer) ?? (await obstacleIn(answer, model));
    if (reason) {
      this.#clouded.push(
        ...earlier.statuses.map(({ variable }) => ({ variable, step: step.name || UNNAMED_STEP })),
      );
      return { reason };
    }

    const { job, filled } = answer;
    if (job.result.parts.length === 0) {
      rehearsal.dropGoal(id);
      return { reason: "Its goal already holds there." };
    }
    rehearsal.expand(id, job.bpmn);
    const name = await nameOrGoal(model, step.name, request.goal);
    const plan = await this.splice.read(job.bpmn);
    return { composition: { plan, name, request, filled, verdict: job.result.verdict } };
  }

  /**
   * A step without a plan hides the statuses that it may change. They are not the initial ones.
   * @param {Asked} step
   * @param {Earlier} earlier
   * @param {Answer} answer
   */
  #whatClouds({ request }, { statuses }, { reads }) {
    const given = [...request.start, ...statuses.map(({ variable }) => variable)];
    const cloud = this.#clouded.findLast(
      ({ variable }) => mentions(reads, variable) && !mentions(given, variable),
    );
    return cloud && `It depends on how “${cloud.step}” ends. Compose that first.`;
  }
}

/**
 * @param {Answer} answer
 * @param {ModelId} model
 */
async function obstacleIn({ job, undecided }, model) {
  if (undecided.length === 0) return whyNoPlan(job);
  const labels = await Promise.all(undecided.map(({ values }) => labelsOf(model, values[0])));
  const names = listed(labels.map(({ variable, object }) => `${variable} of ${object}`));
  return `Its plan depends on the branch taken before. Choose a start for ${names}.`;
}

/** @param {PlanJob} job */
function whyNoPlan({ result, conflict }) {
  if (result.verdict === "unknown") return `The planner ran out of ${result.cut_off || "time"}.`;
  if (result.verdict !== "unsolvable") return undefined;
  return `No plan reaches ${listed(conflict.map(({ words }) => `“${words}”`)) || "its goal"} from there.`;
}
