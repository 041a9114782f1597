/** @import { Element, Shape } from "../../types.js" */
/** @import { Composer } from "../composer/Composer.js" */
/** @import { CheckTab } from "../conformance/CheckTab.jsx" */
/** @import { Conformance } from "../conformance/Conformance.js" */
/** @import { RedTask } from "../conformance/types.js" */
/** @import { Handlers } from "./Handlers.js" */
import { Icon } from "../../ui/Icon.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { counted } from "../../ui/words.js";

addFailureViews.$inject = ["checkTab", "composer", "conformance", "failureHandlers"];

/**
 * Lists the red tasks without a handler in the Check tab, and offers handlers there and wherever a
 * red task is shown.
 *
 * @param {CheckTab} checkTab
 * @param {Composer} composer
 * @param {Conformance} conformance
 * @param {Handlers} handlers
 */
export function addFailureViews(checkTab, composer, conformance, handlers) {
  const redTasks = () => conformance.report.value?.red_tasks ?? [];

  /** @param {{ id: string }} props */
  function Choice({ id }) {
    if (!conformance.process.editable.value) return null;
    /** @param {"addEnd" | "addCorrection"} kind */
    const adding = (kind) => ({
      class: "button small",
      disabled: conformance.stale.value,
      onClick() {
        conformance.diagram.reveal(id);
        const task = /** @type {Shape | undefined} */ (conformance.diagram.find(id));
        if (task) handlers[kind](task);
      },
    });
    return (
      <div class="handler-choice" role="group" aria-label="If it fails">
        <button {...adding("addCorrection")}>Correct the data and check again</button>
        <button {...adding("addEnd")}>End the process</button>
      </div>
    );
  }

  /** @param {{ task: RedTask }} props */
  function Unhandled({ task }) {
    return (
      <li class="finding">
        <button class="finding-head" onClick={() => conformance.diagram.reveal(task.element)}>
          <Icon name="triangle-alert" />
          <span class="grow">
            <strong>{task.name}</strong>
            Fails if {task.failures.join(", or if ")}.
          </span>
        </button>
        <div class="finding-body">
          <Choice id={task.element} />
        </div>
      </li>
    );
  }

  function Section() {
    const unhandled = redTasks().filter((task) => !task.handled);
    if (redTasks().length === 0) return null;
    if (unhandled.length === 0)
      return <Notice kind="success">Every red task has a handler.</Notice>;
    return (
      <section>
        <h3>{counted(unhandled.length, "red task")} without a handler</h3>
        <ul class="plain-list" aria-label="Red tasks without a handler">
          {unhandled.map((task) => (
            <Unhandled key={task.element} task={task} />
          ))}
        </ul>
      </section>
    );
  }

  /** @param {{ task: Element }} props */
  function TaskView({ task }) {
    const red = redTasks().find((each) => each.element === task.id);
    if (!red) return null;
    if (red.handled) return <Notice kind="success">Its failure has a handler.</Notice>;
    return (
      <div class="handler-choice">
        <h3>Its failure has no handler yet</h3>
        <Choice id={task.id} />
      </div>
    );
  }

  checkTab.addSection(<Section />);
  composer.addTaskView(TaskView);
}
