/** There is no red, which means that a step may fail. */
export const COLOURS = [
  { name: "Blue", stroke: "#17408f", fill: "#dbe7fd" },
  { name: "Green", stroke: "#1c5a32", fill: "#d9f0df" },
  { name: "Yellow", stroke: "#5f4b00", fill: "#fdf2c4" },
  { name: "Purple", stroke: "#4d2d8c", fill: "#e8e0fa" },
  { name: "Grey", stroke: "#454d5e", fill: "#e6e9ee" },
];
