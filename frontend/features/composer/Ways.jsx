/**
 * A switch between two views of the panel.
 * @param {{ labels: [string, string], second: boolean, onChoose: (second: boolean) => void }} props
 */
export function Ways({ labels, second, onChoose }) {
  return (
    <div class="ways">
      {labels.map((label, index) => (
        <button
          key={label}
          class="button small quiet"
          aria-pressed={second === (index === 1)}
          onClick={() => onChoose(index === 1)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
