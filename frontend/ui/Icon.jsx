/** @param {{ name: string, large?: boolean }} props `name` is one of styles/icons.css */
export function Icon({ name, large }) {
  return <span class={`icon icon-${name} ${large ? "large" : ""}`} />;
}

/** @param {{ icon: string, label: string, disabled?: boolean, onClick: () => void }} props */
export function IconButton({ icon, label, ...rest }) {
  return (
    <button type="button" class="button quiet square" title={label} aria-label={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}
