/** @import { Process } from "../../api/types.js" */
/** @import { Canvas, Element, Selection } from "../../types.js" */
/** @import { Lint } from "../lint/Lint.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import { Properties } from "./Properties.js" */
import { getLabel } from "bpmn-js/lib/util/LabelUtil.js";
import { is, isAny } from "bpmn-js/lib/util/ModelUtil.js";

import { fetchModel } from "../../api/catalog.js";
import { descriptionOf, kindOf } from "../../bpmn/wording.js";
import { Loaded } from "../../ui/Loaded.jsx";
import { counted } from "../../ui/words.js";
import { Hints } from "../lint/Hints.jsx";
import { ColourChoice } from "./ColourChoice.jsx";
import { descriptionsAt } from "./descriptions.js";
import { Field } from "./Field.jsx";
import { KindFields } from "./KindFields.jsx";

const UNNAMED = ["bpmn:Association", "bpmn:DataAssociation"];

addDetailsTab.$inject = [
  "sidePanel",
  "diagramState",
  "openProcess",
  "config.process",
  "canvas",
  "selection",
  "properties",
  "lint",
];

/**
 * @param {SidePanel} sidePanel
 * @param {DiagramState} diagram
 * @param {OpenProcess} process
 * @param {Process} opened
 * @param {Canvas} canvas
 * @param {Selection} selection
 * @param {Properties} properties
 * @param {Lint} lint
 */
export function addDetailsTab(
  sidePanel,
  diagram,
  process,
  opened,
  canvas,
  selection,
  properties,
  lint,
) {
  function DetailsTab() {
    const all = /** @type {Element[]} */ (diagram.follow(() => selection.get()));
    const selected = diagram.selected.value;
    const element = selected ?? /** @type {Element} */ (canvas.getRootElement());
    if (!element.businessObject) return null;
    const editable = process.editable.value;
    const several = all.length > 1;
    return (
      <div class="panel-body stack" key={element.id} tabIndex={editable ? undefined : 0}>
        <h2>{several ? counted(all.length, "element") : kindOf(element.businessObject)}</h2>
        {all.length === 0 && <ModelName process={process} />}
        <fieldset class="details-fields stack" disabled={!editable}>
          {!several && <Fields element={element} properties={properties} />}
          <ColourChoice elements={selected ? [selected] : all} modeling={properties.modeling} />
        </fieldset>
        {selected && <Hints hints={lint.hints.value.filter((hint) => hint.element === selected)} />}
        {all.length === 0 && <Notes />}
      </div>
    );
  }

  function Notes() {
    return (
      <>
        <Hints hints={lint.hints.value} onShow={({ id }) => diagram.reveal(id)} />
        <ImportNotes warnings={opened.imported?.warnings ?? []} />
      </>
    );
  }
  sidePanel.addTab({ id: "details", label: "Details", order: 20, view: <DetailsTab /> });
}

/** @param {{ element: Element, properties: Properties }} props */
function Fields({ element, properties }) {
  const isRoot = !element.parent;
  const isNote = is(element, "bpmn:TextAnnotation");
  return (
    <>
      {!isRoot && !isAny(element, UNNAMED) && (
        <Field
          label={isNote ? "Text" : "Name"}
          multiline={isNote}
          value={getLabel(element)}
          onCommit={(name) => properties.modeling.updateLabel(element, name)}
        />
      )}
      {descriptionsAt(element).map(({ owner, label }) => (
        <Field
          key={owner.id}
          multiline
          label={label}
          value={descriptionOf(owner)}
          onCommit={(text) => properties.describe(element, owner, text)}
        />
      ))}
      {!isRoot && <KindFields element={element} properties={properties} />}
    </>
  );
}

/** @param {{ warnings: string[] }} props */
function ImportNotes({ warnings }) {
  if (warnings.length === 0) return null;
  return (
    <details class="import-notes" open>
      <summary>{counted(warnings.length, "note")} from the import</summary>
      <ul>
        {warnings.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </details>
  );
}

/** @param {{ process: OpenProcess }} props */
function ModelName({ process }) {
  const model = process.model.value;
  if (model === null) return null;
  return (
    <div class="field">
      <h3>Model</h3>
      <Loaded from={() => fetchModel(model)}>
        {({ name, version }) => (
          <p>
            {name} <span class="muted">(version {version})</span>
          </p>
        )}
      </Loaded>
    </div>
  );
}
