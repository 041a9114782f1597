/** @import { Connection, Modeling, Rect, Shape } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { centre, distanceTo, isOrthogonal, samePoint, shiftBetween } from "../../bpmn/geometry.js";
import { planeAround } from "../../bpmn/nesting.js";
import { Room } from "./Room.js";
import { fits, rerouted } from "./rerouting.js";

/** Hints that keep bpmn-js from laying out, snapping or resizing anything of its own accord. */
export const asGiven = () => ({
  attachSupport: false,
  autoResize: false,
  createElementsBehavior: false,
  labelBehavior: false,
  layout: false,
  layoutConnection: false,
  recurse: false,
});

/** The user's drawing around a step that is being replaced. */
export class Surroundings {
  /** @type {Set<Connection>} those that lost their right angles while room was made */
  #crooked = new Set();

  /**
   * @param {Modeling} modeling
   * @param {Shape} step
   */
  constructor(modeling, step) {
    this.modeling = modeling;
    this.step = step;
  }

  /** @param {Rect} box to be cleared in place of the step */
  makeRoom(box) {
    const { modeling, step } = this;
    const { shapes, connections } = planeAround(step);
    const room = new Room(step, box, shapes, connections);
    const boxes = shapes.map((shape) => ({ shape, box: room.boxOf(shape) }));
    const lines = connections.map((connection) => ({
      connection,
      line: room.waypointsOf(connection),
    }));

    for (const { shape, box } of boxes.filter((each) => !room.stretches(each.shape))) {
      if (!samePoint(shape, box)) this.#move(shape, box);
    }
    // Lanes come last: resizing one makes bpmn-js work out anew which nodes are in it.
    for (const { shape, box } of boxes.filter((each) => room.stretches(each.shape))) {
      const same =
        samePoint(shape, box) && shape.width === box.width && shape.height === box.height;
      if (!same) modeling.resizeShape(shape, box, undefined, asGiven());
    }
    for (const { connection, line } of lines) {
      const old = connection.waypoints;
      const moved = !line.every((point, index) => samePoint(point, old[index]));
      if (isOrthogonal(old) && !isOrthogonal(line)) this.#crooked.add(connection);
      if (moved) modeling.updateWaypoints(connection, line, asGiven());
    }
  }

  /**
   * Hands the step's connections over to the plan, and routes anew those that need it.
   * @param {Shape} entry
   * @param {Shape} exit
   */
  reconnect(entry, exit) {
    const { step } = this;
    const { default: defaultFlow } = step.businessObject;
    const own = new Set(/** @type {Connection[]} */ ([...step.incoming, ...step.outgoing]));
    for (const connection of own) {
      // An annotation says nothing about the order of things, so it goes to the nearer end.
      const [into, outOf] = is(connection, "bpmn:Association")
        ? Array(2).fill(nearerOf([entry, exit], connection, step))
        : [entry, exit];
      const source = connection.source === step ? outOf : connection.source;
      const target = connection.target === step ? into : connection.target;
      this.#handOver(connection, source, target);
    }
    if (defaultFlow) this.modeling.updateProperties(exit, { default: defaultFlow });

    const plane = planeAround(step);
    const ofEvents = entry.attachers.flatMap(
      (event) => /** @type {Connection[]} */ (event.outgoing),
    );
    for (const connection of new Set([...own, ...ofEvents, ...this.#crooked])) {
      if (this.#crooked.has(connection) || !fits(connection, plane.shapes))
        this.#reroute(connection, plane);
    }
  }

  /**
   * @param {Connection} connection
   * @param {Shape} source
   * @param {Shape} target
   */
  #handOver(connection, source, target) {
    const keepInput = is(connection, "bpmn:DataInputAssociation") && this.#inputKeeper(connection);
    if (keepInput) keepInput();
    this.modeling.reconnect(connection, source, target, connection.waypoints, asGiven());
    if (keepInput) keepInput();
  }

  /**
   * bpmn-js points a data input at a new placeholder when it is reconnected, and again when that
   * is undone. Writing the present values before and after makes both directions end with them.
   *
   * @param {Connection} association
   */
  #inputKeeper(association) {
    const { targetRef } = association.businessObject;
    const properties = [...this.step.businessObject.get("properties")];
    return () => {
      const activity = /** @type {Shape} */ (association.target);
      this.modeling.updateModdleProperties(association, association.businessObject, { targetRef });
      this.modeling.updateModdleProperties(activity, activity.businessObject, {
        properties: [...properties],
      });
    };
  }

  /**
   * @param {Connection} connection
   * @param {{ shapes: Shape[], connections: Connection[] }} plane
   */
  #reroute(connection, plane) {
    const { waypoints, labelBox } = rerouted(connection, plane);
    const label = /** @type {Shape} */ (connection.label);
    this.modeling.updateWaypoints(connection, waypoints, asGiven());
    if (labelBox) this.#move(label, labelBox);
  }

  /**
   * @param {Shape} shape
   * @param {Rect} box
   */
  #move(shape, box) {
    this.modeling.moveShape(shape, shiftBetween(shape, box), undefined, undefined, asGiven());
  }
}

/**
 * @param {Shape[]} ends
 * @param {Connection} association
 * @param {Shape} step one end of the association
 */
function nearerOf([entry, exit], { source, target, waypoints }, step) {
  const other = source === step ? target : source;
  const point = other?.waypoints ? waypoints[0] : centre(/** @type {Shape} */ (other));
  return distanceTo(entry, point) <= distanceTo(exit, point) ? entry : exit;
}
