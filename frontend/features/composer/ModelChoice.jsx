/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
import { useState } from "preact/hooks";

import { fetchModels } from "../../api/catalog.js";
import { Icon } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { Menu } from "../../ui/Menu.jsx";
import { Notice } from "../../ui/Notice.jsx";

/** @param {{ process: OpenProcess }} props */
export function ModelChoice({ process }) {
  const [choice, setChoice] = useState("");
  return (
    <div class="panel-body stack">
      <div class="empty compact">
        <Icon name="boxes" large />
        <h2>Choose a model</h2>
        <p>
          Steps are composed from the actions of a model. A process keeps the model it is given.
        </p>
      </div>
      <Loaded from={fetchModels}>
        {(models) =>
          models.length === 0 ? (
            <Notice>There is no model yet. Ask an administrator to import one.</Notice>
          ) : (
            <Menu
              label="Model"
              placeholder="Choose a model"
              options={models.map(({ id, name, version }) => ({
                value: String(id),
                label: `${name} (version ${version})`,
              }))}
              value={choice}
              onChoose={setChoice}
            />
          )
        }
      </Loaded>
      <button
        class="button primary"
        disabled={!choice}
        onClick={() => process.chooseModel(Number(choice))}
      >
        Use this model
      </button>
    </div>
  );
}
