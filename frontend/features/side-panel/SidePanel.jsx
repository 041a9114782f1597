/** @import { ComponentChildren } from "../../types.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
import { signal } from "@preact/signals";

/** @typedef {{ id: string, label: ComponentChildren, order: number, view: ComponentChildren }} Tab */

/** The one side panel. Features add their tabs to it. */
export class SidePanel {
  static $inject = ["slots"];

  tabs = signal(/** @type {Tab[]} */ ([]));
  #shown = signal("");

  /** @param {Pick<Slots, "add">} slots */
  constructor(slots) {
    slots.add("panel", 0, <Tabs panel={this} />);
  }

  /** @param {Tab} tab */
  addTab(tab) {
    this.tabs.value = [...this.tabs.value, tab].sort((one, other) => one.order - other.order);
  }

  /** @param {string} id */
  show(id) {
    this.#shown.value = id;
  }

  get current() {
    return this.tabs.value.find((tab) => tab.id === this.#shown.value) ?? this.tabs.value.at(0);
  }
}

/** @param {{ panel: SidePanel }} props */
function Tabs({ panel }) {
  const { current } = panel;
  const tabs = panel.tabs.value;
  if (!current) return null;

  /** @param {KeyboardEvent} event */
  const moveByArrow = (event) => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    const next = tabs[(tabs.indexOf(current) + direction + tabs.length) % tabs.length];
    panel.show(next.id);
    document.getElementById(`tab-${next.id}`)?.focus();
  };

  return (
    <>
      <div class="tabs" role="tablist" onKeyDown={moveByArrow}>
        {tabs.map((tab) => (
          <button
            key={tab.id}
            id={`tab-${tab.id}`}
            role="tab"
            aria-selected={tab === current}
            tabIndex={tab === current ? 0 : -1}
            onClick={() => panel.show(tab.id)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div key={current.id} class="tab-panel" role="tabpanel" aria-labelledby={`tab-${current.id}`}>
        {current.view}
      </div>
    </>
  );
}
