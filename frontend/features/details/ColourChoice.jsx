/** @import { Element, Modeling } from "../../types.js" */
import { COLOURS } from "../../bpmn/colours.js";
import { isRedTask } from "../../bpmn/sam.js";

const NONE = { name: "No colour", stroke: undefined, fill: undefined };

/** @param {{ elements: Element[], modeling: Modeling }} props red tasks among them stay red */
export function ColourChoice({ elements, modeling }) {
  const free = elements.filter((each) => !isRedTask(each) && !each.labelTarget);
  if (free.length === 0) return null;
  return (
    <div class="field" role="group" aria-labelledby="colour-title">
      <h3 id="colour-title">Colour</h3>
      <div class="row">
        {[NONE, ...COLOURS].map(({ name, stroke, fill }) => (
          <button
            key={name}
            type="button"
            class="swatch"
            title={name}
            aria-label={name}
            aria-pressed={free.every(({ di }) => strokeOf(di) === stroke)}
            style={{ background: fill, borderColor: stroke }}
            onClick={() => modeling.setColor(free, { stroke, fill })}
          />
        ))}
      </div>
    </div>
  );
}

/** @param {Element["di"]} di */
function strokeOf(di) {
  return di.get("color:border-color") ?? di.get("bioc:stroke");
}
