/** @import { BpmnFactory, Canvas, Element, Modeling } from "../../types.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
import { getLabel } from "bpmn-js/lib/util/LabelUtil.js";
import { isAny } from "bpmn-js/lib/util/ModelUtil.js";

import { fetchModel } from "../../api/catalog.js";
import { Loaded } from "../../ui/Loaded.jsx";
import { TextField } from "../../ui/TextField.jsx";

const UNNAMED = ["bpmn:Association", "bpmn:DataAssociation"];

addDetailsTab.$inject = [
  "sidePanel",
  "diagramState",
  "openProcess",
  "canvas",
  "modeling",
  "bpmnFactory",
];

/**
 * @param {SidePanel} sidePanel
 * @param {DiagramState} diagram
 * @param {OpenProcess} process
 * @param {Canvas} canvas
 * @param {Modeling} modeling
 * @param {BpmnFactory} bpmnFactory
 */
export function addDetailsTab(sidePanel, diagram, process, canvas, modeling, bpmnFactory) {
  /**
   * @param {Element} element
   * @param {string} text
   */
  function describe(element, text) {
    const others = element.businessObject.get("documentation").slice(1);
    const first = text ? [bpmnFactory.create("bpmn:Documentation", { text })] : [];
    modeling.updateProperties(element, { documentation: [...first, ...others] });
  }

  function DetailsTab() {
    const selected = diagram.selected.value;
    const root = /** @type {Element} */ (diagram.follow(() => canvas.getRootElement()));
    const element = selected ?? root;
    if (!element.businessObject) return null;
    return (
      <div class="panel-body stack" key={element.id}>
        {!selected && <ModelName process={process} />}
        {selected && !isAny(selected, UNNAMED) && (
          <div class="field">
            <label for="details-name">Name</label>
            <TextField
              id="details-name"
              value={getLabel(selected) ?? ""}
              onCommit={(name) => modeling.updateLabel(selected, name)}
            />
          </div>
        )}
        <div class="field">
          <label for="details-description">
            {selected ? "Description" : "Description of the process"}
          </label>
          <TextField
            id="details-description"
            multiline
            value={element.businessObject.get("documentation")[0]?.text ?? ""}
            onCommit={(text) => describe(element, text)}
          />
        </div>
      </div>
    );
  }
  sidePanel.addTab({ id: "details", label: "Details", order: 20, view: <DetailsTab /> });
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
