/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { Element, ElementRegistry } from "../../types.js" */
/** @import { Actions } from "../actions/Actions.js" */
/** @import { ComposeAll } from "../compose-all/ComposeAll.js" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import { FoldChoices } from "../splice/FoldChoices.jsx" */
/** @import { Composer } from "./Composer.js" */
import { performsAction } from "../../bpmn/sam.js";
import { FlowChoice, isChoice, Outcomes, taskBefore } from "../actions/index.js";
import { FragmentCard } from "./FragmentCard.jsx";
import { ModelChoice } from "./ModelChoice.jsx";
import { Overview } from "./Overview.jsx";
import { TargetView } from "./TargetView.jsx";

addComposeTab.$inject = [
  "sidePanel",
  "composer",
  "actions",
  "composeAll",
  "foldChoices",
  "diagramState",
  "elementRegistry",
];

/**
 * @param {SidePanel} sidePanel
 * @param {Composer} composer
 * @param {Actions} actions
 * @param {ComposeAll} composeAll
 * @param {FoldChoices} FoldChoices
 * @param {DiagramState} diagram
 * @param {ElementRegistry} elementRegistry
 */
export function addComposeTab(
  sidePanel,
  composer,
  actions,
  composeAll,
  FoldChoices,
  diagram,
  elementRegistry,
) {
  const goTo = (/** @type {string} */ id) => composer.open(id);

  /** @param {{ element: Element, fragment: Fragment | null }} props */
  function PartView({ element, fragment }) {
    const { model, taskViews } = composer;
    const task = diagram.follow(() => (performsAction(element) ? element : taskBefore(element)));
    const editable = composer.process.editable.value;
    return (
      <div class="panel-body stack" tabIndex={editable ? undefined : 0}>
        <fieldset class="editing-controls" disabled={!editable}>
          {task && <Outcomes {...{ task, model, actions }} />}
          {isChoice(element) && <FlowChoice {...{ element, model, actions }} />}
        </fieldset>
        {task && taskViews.value.map((View, index) => <View key={index} task={task} />)}
        {fragment && (
          <FragmentCard
            {...{ fragment, model, editable, FoldChoices }}
            onReplan={() => composer.replan(fragment.holder.id)}
          />
        )}
      </div>
    );
  }

  function ComposeTab() {
    const selected = diagram.selected.value;
    const target = composer.target.value;
    const fragment = composer.fragment.value;
    const model = composer.process.model.value;
    const elements = diagram.follow(() => /** @type {Element[]} */ (elementRegistry.getAll()));

    const editable = composer.process.editable.value;

    if (model === null && editable) return <ModelChoice process={composer.process} />;
    if (model === null) return <p class="panel-body muted">This process has no model yet.</p>;
    if (target)
      return <TargetView key={`${model} ${target.id}`} {...{ composer, actions, target }} />;
    if (selected && (fragment || isAboutStatuses(selected)))
      return <PartView key={`${model} ${selected.id}`} element={selected} fragment={fragment} />;
    return <Overview key={model} {...{ model, editable, elements, actions, composeAll, goTo }} />;
  }
  sidePanel.addTab({ id: "compose", label: "Compose", order: 10, view: <ComposeTab /> });
}

/** @param {Element} element */
function isAboutStatuses(element) {
  return performsAction(element) || isChoice(element) || Boolean(taskBefore(element));
}
