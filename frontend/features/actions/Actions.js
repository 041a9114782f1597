/** @import { Connection, Element, ElementFactory, Selection, Shape } from "../../types.js" */
/** @import { FragmentRecords } from "../fragments/FragmentRecords.js" */
/** @import { Splice } from "../splice/Splice.js" */
/** @import { FoundAction } from "./ActionSearch.jsx" */
/** @import { Condition } from "./condition.js" */
/** @import Create from "diagram-js/lib/features/create/Create.js" */
import { holderAround } from "../../bpmn/fragments.js";
import { RED } from "../../bpmn/look.js";
import { flowsOf } from "../../bpmn/order.js";
import { asAttributes, EMPTY_REQUEST } from "../../bpmn/request.js";
import { listIn } from "../../bpmn/sam.js";
import { FAILURE_NOTE } from "../../bpmn/wording.js";
import { branchLabel, numbersIn, splitAfter, splitLabel } from "./branching.js";
import { asFormula, conditionOn, formulaOn } from "./condition.js";

const LABEL = { width: 150, height: 14 };

/** Places single actions, and says which runs take a flow. Each is one undoable change. */
export class Actions {
  static $inject = ["splice", "fragmentRecords", "elementFactory", "create", "selection"];

  /**
   * @param {Splice} splice
   * @param {FragmentRecords} records
   * @param {ElementFactory} elementFactory
   * @param {Create} create
   * @param {Selection} selection
   */
  constructor(splice, records, elementFactory, create, selection) {
    this.splice = splice;
    this.modeling = records.modeling;
    this.bpmnFactory = records.bpmnFactory;
    this.records = records;
    this.elementFactory = elementFactory;
    this.create = create;
    this.selection = selection;
  }

  /**
   * Hangs a new task on the pointer, as the palette does.
   * @param {FoundAction} action
   * @param {MouseEvent} event
   */
  pickUp({ object, name, label }, event) {
    const businessObject = this.bpmnFactory.create("bpmn:Task", {
      name: label,
      object,
      action: name,
    });
    this.create.start(
      event,
      this.elementFactory.createShape({ type: "bpmn:Task", businessObject }),
      {},
    );
  }

  /**
   * @param {FoundAction} action
   * @param {Element} place a step that is to perform it, or a flow that gets a task for it
   */
  put({ object, name, label }, place) {
    const { splice } = this;
    const task = splice.change(() => {
      const step = place.waypoints
        ? splice.addStep(/** @type {Connection} */ (place))
        : /** @type {Shape} */ (place);
      const attributes = {
        ...asAttributes({ ...EMPTY_REQUEST, fresh: listIn(step, "fresh") }),
        "sam:object": object,
        "sam:action": name,
      };
      this.modeling.updateProperties(step, attributes);
      splice.taskNames.rename(step, label);
      splice.taskNames.update();
      return step;
    });
    this.selection.select(task);
  }

  /**
   * @param {Element} task
   * @param {string[]} words of all its outcomes
   * @param {number} outcome
   * @param {Connection | "failure" | undefined} way a flow out of the split after the task
   */
  lead(task, words, outcome, way) {
    /** @type {(element: Element, name: "outcomes" | "fails", has: boolean) => number[] | false} */
    function changed(element, name, has) {
      const old = numbersIn(element, name);
      const numbers = [...words.keys()].filter((each) =>
        each === outcome ? has : old.includes(each),
      );
      return numbers.join() !== old.join() && numbers;
    }
    this.splice.change(() => {
      const fails = changed(task, "fails", way === "failure");
      if (fails) this.#markFailures(task, fails, words);
      const split = splitAfter(task);
      for (const flow of split ? flowsOf(split, "outgoing") : []) {
        const outcomes = changed(flow, "outcomes", way === flow);
        if (outcomes) this.#markBranch(flow, outcomes, words);
      }
      if (split && typeof way === "object" && !split.businessObject.name) {
        this.modeling.updateLabel(split, splitLabel(words));
      }
      this.records.withdrawVerdict(task);
    });
  }

  /**
   * @param {Element} task
   * @param {string[]} objects those of which it begins a new instance
   */
  beginAnew(task, objects) {
    this.splice.change(() => {
      this.modeling.updateProperties(task, { "sam:fresh": objects.join(" ") || undefined });
      this.records.withdrawVerdict(task);
    });
  }

  /**
   * Ties a flow out of a gateway to statuses. Its label says so, unless a user has named it.
   * @param {Connection} flow
   * @param {Condition} condition an empty one unties it
   * @param {(condition: Condition) => string} inWords
   */
  tie(flow, condition, inWords) {
    const { name } = flow.businessObject;
    const gateway = /** @type {Element} */ (flow.source);
    const isPlanned = formulaOn(flow) && holderAround(gateway.businessObject);
    const isNamed = name && !isPlanned && name !== inWords(conditionOn(flow) ?? []);
    this.splice.change(() => {
      this.modeling.updateProperties(flow, { "sam:when": asFormula(condition) || undefined });
      if (!isNamed) this.#label(flow, inWords(condition));
      this.records.withdrawVerdict(gateway);
    });
  }

  /**
   * @param {Element} task
   * @param {number[]} fails
   * @param {string[]} words
   */
  #markFailures(task, fails, words) {
    const documentation = task.businessObject
      .get("documentation")
      .filter((/** @type {{ text?: string }} */ { text }) => !text?.startsWith(FAILURE_NOTE));
    if (fails.length > 0) {
      const text = [FAILURE_NOTE, ...fails.map((number) => words[number])].join("\n- ");
      documentation.push(this.bpmnFactory.create("bpmn:Documentation", { text }));
    }
    this.modeling.updateProperties(task, {
      "sam:fails": fails.join(" ") || undefined,
      documentation,
    });
    this.modeling.setColor([task], fails.length > 0 ? RED : { stroke: undefined, fill: undefined });
  }

  /**
   * @param {Connection} flow
   * @param {number[]} outcomes
   * @param {string[]} words
   */
  #markBranch(flow, outcomes, words) {
    const body = `outcome in [${outcomes.join(", ")}]`;
    const condition =
      outcomes.length > 0 ? this.bpmnFactory.create("bpmn:FormalExpression", { body }) : undefined;
    this.modeling.updateProperties(flow, {
      "sam:outcomes": outcomes.join(" ") || undefined,
      conditionExpression: condition,
    });
    this.#label(flow, branchLabel(outcomes.map((number) => words[number])));
  }

  /**
   * @param {Connection} flow
   * @param {string} name
   */
  #label(flow, name) {
    const box = this.splice.textRenderer.getExternalLabelBounds(
      { ...flow.waypoints[0], ...LABEL },
      name,
    );
    // bpmn-js breaks a line that fills its box to the pixel.
    this.modeling.updateLabel(flow, name, { ...box, width: box.width + 2 });
    this.splice.space.placeLabel(flow);
  }
}
