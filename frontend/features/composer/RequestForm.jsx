/** @import { ObjectSummary } from "../../api/types.js" */
/** @import { Composer } from "./Composer.js" */
import { batch } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";

import { fetchObject, fetchObjects, findByName } from "../../api/catalog.js";
import { objectsOf } from "../../bpmn/request.js";
import { Icon, IconButton } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { Menu } from "../../ui/Menu.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { FreshTick } from "../actions/index.js";
import { isAbout } from "./choices.js";
import { Exclusions } from "./Exclusions.jsx";
import { Statuses } from "./Statuses.jsx";

/** @param {{ composer: Composer }} props */
export function RequestForm({ composer }) {
  return (
    <Loaded from={() => fetchObjects(composer.model)}>
      {(objects) => <ObjectSections composer={composer} objects={objects} />}
    </Loaded>
  );
}

/**
 * The objects of the form, as the model spells them.
 * @param {Composer} composer
 * @param {ObjectSummary[]} objects
 */
export function objectsShown(composer, objects) {
  const remembered = composer.shownObjects.value.get(composer.target.value?.id ?? "") ?? [];
  const names = [...remembered, ...objectsOf(composer.request.value)];
  return [
    ...new Set(names.map((name) => findByName(objects, name, (each) => each.name)?.name ?? name)),
  ];
}

/** @param {{ composer: Composer, objects: ObjectSummary[] }} props */
function ObjectSections({ composer, objects }) {
  const names = objectsShown(composer, objects);
  const unused = objects.filter(({ name }) => !names.includes(name));
  const sections = useRef({
    count: names.length,
    last: /** @type {Element | null} */ (null),
  }).current;

  useLayoutEffect(() => {
    if (composer.target.value) composer.show(names);
    if (names.length > Math.max(1, sections.count)) sections.last?.scrollIntoView();
    sections.count = names.length;
    if (composer.wantsFocus) sections.last?.querySelector("button")?.focus();
    composer.wantsFocus = false;
  }, [names.join()]);

  /**
   * @param {string} old
   * @param {string[]} chosen none or one
   */
  function swap(old, chosen) {
    const { start, goal, exclude, fresh } = composer.request.value;
    const stays = (/** @type {string} */ fact) => !isAbout(old, fact);
    batch(() => {
      composer.show(names.flatMap((name) => (name === old ? chosen : name)));
      composer.change({
        start: start.filter(stays),
        goal: goal.filter(stays),
        fresh: fresh.filter(stays),
        exclude: exclude.filter(({ object }) => stays(object)),
      });
    });
  }

  return (
    <>
      {(names.length > 0 ? names : [""]).map((name, index) => {
        const object = objects.find((each) => each.name === name);
        const label = object?.label ?? name;
        return (
          <section
            key={index}
            class="object-section stack"
            ref={(node) => void (index >= names.length - 1 && node && (sections.last = node))}
          >
            <div class="field">
              <h3>{index === 0 ? "Business object" : "Further object"}</h3>
              <div class="row">
                <Menu
                  label={index === 0 ? "Business object" : `Business object ${index + 1}`}
                  placeholder="Choose what to work on"
                  options={objects
                    .filter((each) => each === object || unused.includes(each))
                    .map(asOption)}
                  value={object?.name ?? ""}
                  onChoose={(chosen) => (name ? swap(name, [chosen]) : composer.show([chosen]))}
                />
                {names.length > 1 && (
                  <IconButton icon="x" label={`Remove ${label}`} onClick={() => swap(name, [])} />
                )}
              </div>
            </div>
            {name && (
              <ObjectForm
                key={name}
                {...{ composer, name }}
                suffix={index > 0 ? ` of ${label}` : ""}
              />
            )}
          </section>
        );
      })}
      {names.length > 0 && unused.length > 0 && (
        <Menu
          label="Add a business object"
          placeholder="Add another business object"
          options={unused.map(asOption)}
          value=""
          onChoose={(chosen) => composer.show([...names, chosen])}
        />
      )}
      {names.length > 0 && <Legend />}
    </>
  );
}

/** @param {{ composer: Composer, name: string, suffix: string }} props */
function ObjectForm({ composer, name, suffix }) {
  return (
    <Loaded from={() => fetchObject(composer.model, name)}>
      {(object) =>
        object ? (
          <>
            <Statuses {...{ composer, object, suffix }} />
            <FreshTick
              object={object}
              fresh={composer.request.value.fresh}
              onChange={(fresh) => composer.change({ fresh })}
            />
            <Exclusions {...{ composer, object, suffix }} />
          </>
        ) : (
          <Notice kind="error">
            This step asks for “{name}”, which the model does not have. Choose another business
            object.
          </Notice>
        )
      }
    </Loaded>
  );
}

function Legend() {
  return (
    <p class="hint">
      A start marked <Icon name="corner-down-right" /> comes from the steps before. One in grey is
      the model’s initial status. One that you choose is taken on trust.
    </p>
  );
}

/** @param {ObjectSummary} object */
function asOption({ name, label, variables }) {
  return { value: name, label, note: variables.join(", ") };
}
