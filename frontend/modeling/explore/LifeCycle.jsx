/** @import { LifeCycle } from "../types.js" */
import { Searchable } from "../Searchable.jsx";
import { isDrawable, LifeCyclePicture, sentence } from "./LifeCyclePicture.jsx";

/** @param {{ cycle: LifeCycle, unreached: Set<string> }} props `unreached` holds facts */
export function LifeCycleCard({ cycle, unreached }) {
  const drawn = isDrawable(cycle);
  const initial = cycle.values.find((each) => each.name === cycle.initial)?.label;
  return (
    <section class="card life-cycle">
      <h3>{cycle.label}</h3>
      {drawn && <LifeCyclePicture cycle={cycle} unreached={unreached} />}
      <details open={!drawn}>
        <summary>{drawn ? "In words" : "In words, since it is too large to draw"}</summary>
        <div class="stack">
          <p>
            It starts as {initial}. {cycle.transitions.length === 0 && "No action changes it."}
          </p>
          <Searchable
            label={`Search ${cycle.label}`}
            items={cycle.transitions.map((each) => sentence(cycle, each))}
            textOf={String}
          >
            {(shown) => (
              <ul>
                {shown.map((each) => (
                  <li key={each}>{each}</li>
                ))}
              </ul>
            )}
          </Searchable>
        </div>
      </details>
    </section>
  );
}
