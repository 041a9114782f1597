/** @import { Connection, Modeling, Point, Rect, Shape } from "../../types.js" */
import { isOrthogonal, overlap, samePoint, shiftBetween } from "../../bpmn/geometry.js";
import { isFrame, planeOf } from "../../bpmn/nesting.js";
import { toClear, toClose } from "./distances.js";
import { asGiven } from "./hints.js";
import { crossesAny, fits, labelPlace, rerouted } from "./rerouting.js";
import { Room } from "./Room.js";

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
   */
  clearFor(step, box) {
    return this.#rearrange(new Room(step, box, toClear(step, box, true)));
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
   * @param {Shape} step
   * @param {number} freed the width that has come free to its right
   */
  closeAfter(step, freed) {
    return this.#rearrange(new Room(step, step, toClose(step, freed)));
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
      // A label's box in the file may be wider than bpmn-js draws it.
      const covered = (/** @type {Shape} */ solid) =>
        !isFrame(solid) &&
        solid !== connection.parent &&
        [label, connection.di.label?.bounds].some((box) => box && overlap(solid, box));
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
