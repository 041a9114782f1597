/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { BusinessObject, Item } from "../types.js" */
import { IconButton } from "../../../ui/Icon.jsx";
import { Searchable } from "../../Searchable.jsx";
import { itemWords } from "../content/wording.js";

/**
 * At the ends of the list a button only looks disabled, so that it keeps the focus.
 * @param {{ of: string, index: number, count: number, onMove: (steps: number) => void }} props
 */
export function MoveButtons({ of, index, count, onMove }) {
  return (
    <>
      {Object.entries({ up: -1, down: 1 }).map(([way, steps]) => {
        const blocked = index + steps < 0 || index + steps >= count;
        return (
          <IconButton
            key={way}
            icon={`arrow-${way}`}
            label={`Move ${of} ${way}`}
            aria-disabled={blocked}
            onClick={() => blocked || onMove(steps)}
          />
        );
      })}
    </>
  );
}

/** @param {{ editor: ModelEditor, title: string, items: Item[], inside?: BusinessObject }} props */
export function ItemLinks({ editor, title, items, inside }) {
  if (items.length === 0) return null;
  return (
    <section class="part" aria-label={title}>
      <h3>{title}</h3>
      <Searchable label="Search these" items={items} textOf={(each) => itemWords(each)}>
        {(shown) => (
          <ul class="links">
            {shown.map((item) => (
              <li key={item.entry.id}>
                <button class="selects" onClick={() => editor.select(item.entry.id)}>
                  {itemWords(item, inside)}
                </button>
              </li>
            ))}
          </ul>
        )}
      </Searchable>
    </section>
  );
}
