/** @import { Element, ModdleElement } from "../../types.js" */
/** @import { Properties } from "./Properties.js" */
import { is, isAny } from "bpmn-js/lib/util/ModelUtil.js";

import { Menu } from "../../ui/Menu.jsx";
import { Field, Tick } from "./Field.jsx";

/** @typedef {{ element: Element, properties: Properties }} Props */

const CHOOSING = [
  "bpmn:ExclusiveGateway",
  "bpmn:InclusiveGateway",
  "bpmn:ComplexGateway",
  "bpmn:Activity",
];
const REFERRED = ["Message", "Signal", "Error", "Escalation"];
const TIMERS = [
  {
    value: "timeDuration",
    label: "After a time",
    example: "PT2H for two hours, P3D for three days",
  },
  { value: "timeDate", label: "At a date", example: "2030-01-31T09:00" },
  { value: "timeCycle", label: "Again and again", example: "R/P1D for every day" },
];
const REPEATS = [
  { value: "once", label: "Once" },
  { value: "loop", label: "Again, while a condition holds" },
  { value: "sequence", label: "For each item, one after another" },
  { value: "parallel", label: "For each item, all at once" },
];

/**
 * The fields that only some kinds of element have.
 * @param {Props} props
 */
export function KindFields({ element, properties }) {
  const own = element.businessObject;
  const trigger = own.eventDefinitions?.[0] ?? own;
  const props = { element, properties };
  return (
    <>
      {is(element, "bpmn:SequenceFlow") && <Branch {...props} />}
      {is(element, "bpmn:Activity") && <Repetition {...props} />}
      {is(trigger, "bpmn:TimerEventDefinition") && <Timer {...props} timer={trigger} />}
      {is(trigger, "bpmn:ConditionalEventDefinition") && (
        <Expression {...props} label="Condition" owner={trigger} name="condition" />
      )}
      {is(trigger, "bpmn:LinkEventDefinition") && (
        <Field
          label="Link name"
          value={trigger.name}
          onCommit={(name) => properties.set(element, { name }, trigger)}
        />
      )}
      {REFERRED.filter(
        (type) => trigger.$descriptor.propertiesByName[`${type.toLowerCase()}Ref`],
      ).map((type) => (
        <Field
          key={type}
          label={type}
          value={trigger[`${type.toLowerCase()}Ref`]?.name}
          onCommit={(name) => properties.refer(element, trigger, type, name.trim())}
        />
      ))}
      {is(element, "bpmn:CallActivity") && (
        <Field
          label="Process that it calls"
          value={own.calledElement}
          onCommit={(name) => properties.set(element, { calledElement: name.trim() || undefined })}
        />
      )}
      {is(element, "bpmn:ScriptTask") && (
        <Field
          multiline
          label="Script"
          value={own.script}
          onCommit={(script) => properties.set(element, { script })}
        />
      )}
    </>
  );
}

/** @param {Props & { label: string, owner: ModdleElement, name: string, placeholder?: string }} props */
function Expression({ element, properties, owner, name, ...rest }) {
  return (
    <Field
      value={owner[name]?.body}
      onCommit={(body) => properties.express(element, owner, name, body)}
      {...rest}
    />
  );
}

/** @param {Props} props */
function Branch({ element, properties }) {
  const flow = element.businessObject;
  const source = /** @type {Element} */ (element.source);
  // The conditions of a plan's branches follow from their outcomes.
  if (!isAny(source, CHOOSING) || flow.get("sam:outcomes")) return null;
  const isDefault = source.businessObject.default === flow;
  return (
    <>
      {!isDefault && (
        <Expression
          {...{ element, properties }}
          label="Condition"
          owner={flow}
          name="conditionExpression"
        />
      )}
      {!isDefault && is(source, "bpmn:ExclusiveGateway") && (
        <p class="hint">
          The check does not read this text. It follows the statuses that you tie the flow to in the
          Compose tab.
        </p>
      )}
      <Tick
        label="Take this flow when no other applies"
        checked={isDefault}
        onChange={(checked) => properties.set(source, { default: checked ? flow : undefined })}
      />
    </>
  );
}

/** @param {Props} props */
function Repetition({ element, properties }) {
  const own = element.businessObject;
  const loop = own.loopCharacteristics;
  const perItem = is(loop, "bpmn:MultiInstanceLoopCharacteristics");
  const order = loop?.isSequential ? "sequence" : "parallel";
  const value = perItem ? order : loop ? "loop" : "once";

  /** @param {string} choice */
  function choose(choice) {
    if (choice === "once") return properties.set(element, { loopCharacteristics: undefined });
    const values = choice === "loop" ? {} : { isSequential: choice === "sequence" };
    if (perItem && choice !== "loop") return properties.set(element, values, loop);
    const type = `${choice === "loop" ? "Standard" : "MultiInstance"}LoopCharacteristics`;
    properties.set(element, { loopCharacteristics: properties.create(type, own, values) });
  }
  return (
    <>
      <div class="field">
        <h3>Runs</h3>
        <Menu label="Runs" placeholder="" options={REPEATS} value={value} onChoose={choose} />
      </div>
      {value === "loop" && (
        <Expression
          {...{ element, properties }}
          label="Condition"
          owner={loop}
          name="loopCondition"
        />
      )}
    </>
  );
}

/** @param {Props & { timer: ModdleElement }} props */
function Timer({ element, properties, timer }) {
  const kind = TIMERS.find(({ value }) => timer[value]) ?? TIMERS[0];
  /** @param {string} choice */
  function choose(choice) {
    const values = {
      [kind.value]: undefined,
      [choice]: properties.create("FormalExpression", timer, {}),
    };
    properties.set(element, values, timer);
  }
  return (
    <>
      <div class="field">
        <h3>Goes off</h3>
        <Menu
          label="Goes off"
          placeholder=""
          options={TIMERS}
          value={kind.value}
          onChoose={choose}
        />
      </div>
      <Field
        label="Time"
        placeholder={kind.example}
        value={timer[kind.value]?.body}
        onCommit={(body) =>
          timer[kind.value]
            ? properties.set(element, { body }, timer[kind.value])
            : properties.express(element, timer, kind.value, body)
        }
      />
    </>
  );
}
