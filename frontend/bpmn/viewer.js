import NavigatedViewer from "bpmn-js/lib/NavigatedViewer.js";

import { look } from "./look.js";
import redTasks from "./red-tasks/index.js";
import { moddleExtensions } from "./sam.js";
import touch from "./touch.js";

/**
 * A read-only diagram that looks as it does in the editor.
 * @param {{ modules?: any[] } & Record<string, unknown>} [options] further modules, and settings
 */
export function createViewer({ modules = [], ...settings } = {}) {
  const additionalModules = [redTasks, touch, ...modules];
  return new NavigatedViewer({ ...look, moddleExtensions, additionalModules, ...settings });
}
