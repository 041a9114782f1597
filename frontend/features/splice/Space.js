/** @import { Connection, Modeling, Point, Rect, Shape } from "../../types.js" */
import {
  boxAround,
  isOrthogonal,
  overlap,
  plainBox,
  right,
  samePoint,
  shiftBetween,
} from "../../bpmn/geometry.js";
import { isFrame, planeOf } from "../../bpmn/nesting.js";
import { emptyStrips, toClear, toClose } from "./distances.js";
import { asGiven } from "./hints.js";
import { crossesAny, fits, labelPlace, rerouted } from "./rerouting.js";
import { Room, slitBeside } from "./Room.js";

/**
 * Moves the user's drawing out of the way, and leads its lines round what is new. The methods that
 * move things return the connections that lost their right angles, for `mend`.
 */
export class Space {
  static $inject = ["modeling"];

  /** @param {Modeling} modeling */
  constructor(modeling) {
    this.modeling = modeling;
  }

  /**
   * Clears a box in place of a step. Its lines and boundary events move to the box's outline.
   * @param {Shape} step
   * @param {Rect} box
   * @param {Rect[]} [lanes] further lanes in which its width is cleared
   */
  clearFor(step, box, lanes) {
    return this.#rearrange(new Room(step, box, toClear(step, box, true, lanes)));
  }

  /**
   * Clears a box beside a step that stays as it is.
   * @param {Shape} step
   * @param {Rect} box
   */
  clearBeside(step, box) {
    return this.#rearrange(new Room(step, step, toClear(step, box, false)));
  }

  /**
   * Moves all that lies below a height down, or all above it up.
   * @param {Shape} node of the plane, whose frames grow
   * @param {number} y
   * @param {number} downwards
   * @param {number} [upwards]
   */
  stretch(node, y, downwards, upwards = 0) {
    const slit = slitBeside(node, { x: node.x, y, width: 0, height: 0 });
    return this.#rearrange(new Room(slit, slit, { rightwards: 0, upwards, downwards }));
  }

  /**
   * Gives back the room around a step that has taken the place of something larger.
   * @param {Shape} step
   * @param {Rect[]} former
   */
  closeAround(step, former) {
    this.mend([step], []);
    const freed = right(boxAround(former)) - right(step);
    const crooked = this.#rearrange(new Room(step, step, toClose(step, freed)));
    for (const { y, spare } of emptyStrips(step, former)) {
      const [downwards, upwards] = y > step.y ? [-spare, 0] : [0, -spare];
      crooked.push(...this.stretch(step, y, downwards, upwards));
    }
    this.mend([step], crooked);
  }

  /**
   * @param {Shape} task
   * @param {number} width
   */
  widen(task, width) {
    const box = { x: task.x, y: task.y, width, height: task.height };
    const crooked = this.clearFor(task, box);
    this.modeling.resizeShape(task, box, undefined, asGiven());
    this.mend([task], crooked);
  }

  /**
   * Routes anew the lines that no longer reach the added shapes, or that run through them.
   * @param {Shape[]} added all in one plane
   * @param {Connection[]} crooked routed anew in any case
   * @param {Connection[]} [settled] left as they are
   */
  mend(added, crooked, settled = []) {
    const { shapes, connections } = planeOf(added[0]);
    const ends = new Set(added.flatMap((shape) => [shape, ...shape.attachers]));
    const solids = /** @type {Shape[]} */ ([...added, ...settled].flatMap((each) => each.labels));
    solids.push(...added);
    for (const connection of connections.filter((each) => !settled.includes(each))) {
      const { source, target, label } = connection;
      const own = [source, target].some((end) => ends.has(/** @type {Shape} */ (end)));
      const spoilt = own ? !fits(connection, shapes) : crossesAny(connection, solids);
      const covered = (/** @type {Shape} */ solid) =>
        !isFrame(solid) && solid !== connection.parent && overlap(solid, labelBoxOf(connection));
      if (spoilt || crooked.includes(connection)) this.route(connection);
      else if (label && solids.some(covered)) this.placeLabel(connection);
    }
  }

  /** @param {Connection} connection */
  route(connection) {
    this.modeling.updateWaypoints(connection, rerouted(connection, planeOf(connection)), asGiven());
    this.placeLabel(connection);
  }

  /** @param {Connection} connection */
  placeLabel(connection) {
    const place = connection.label && labelPlace(connection, planeOf(connection));
    if (place) this.move(/** @type {Shape} */ (connection.label), place);
  }

  /**
   * @param {Shape} shape
   * @param {Point} corner
   */
  move(shape, corner) {
    if (samePoint(shape, corner)) return;
    this.modeling.moveShape(shape, shiftBetween(shape, corner), undefined, undefined, asGiven());
  }

  /** @param {Room} room */
  #rearrange(room) {
    const { shapes, connections } = planeOf(room.step);
    const boxes = shapes
      .filter((shape) => shape !== room.step)
      .map((shape) => ({ shape, box: room.boxOf(shape) }));
    const lines = connections.map((connection) => ({
      connection,
      old: connection.waypoints,
      line: room.waypointsOf(connection),
    }));

    for (const { shape, box } of boxes) if (!room.stretches(shape)) this.move(shape, box);
    // Lanes come last: resizing one makes bpmn-js work out anew which nodes are in it.
    for (const { shape, box } of boxes.filter((each) => room.stretches(each.shape))) {
      const same =
        samePoint(shape, box) && shape.width === box.width && shape.height === box.height;
      if (!same) this.modeling.resizeShape(shape, box, undefined, asGiven());
    }
    for (const { connection, old, line } of lines) {
      const moved = !line.every((point, index) => samePoint(point, old[index]));
      if (moved) this.modeling.updateWaypoints(connection, line, asGiven());
    }
    return lines
      .filter(({ old, line }) => isOrthogonal(old) && !isOrthogonal(line))
      .map(({ connection }) => connection);
  }
}

/**
 * A label's box in the file may be higher than bpmn-js draws it.
 * @param {Connection} connection
 */
function labelBoxOf({ label, di }) {
  const box = plainBox(/** @type {Shape} */ (label));
  return { ...box, height: Math.max(box.height, di.label?.bounds?.height ?? 0) };
}
