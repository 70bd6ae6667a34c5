// SPDX-License-Identifier: EPL-2.0
// What the operator can do to a whole circuit.
import { go } from '../app/route.js';
import { element } from '../elements.js';
import { call, write } from '../restconf.js';
import { count, rate, SERVICE } from '../words.js';
import { drawOutcomes, planMoves } from './moves.js';
import { ROUTING } from './paths.js';

/** @import {Command, Json, Plan} from '../app/types.js' */

/** @param {string} name */
export const circuitPath = (name) => `circuit-pce:pce/circuit=${encodeURIComponent(name)}`;

/** @param {Json} order */
export function holdOf({ 'path-recomputation': flags }) {
  return flags?.force ? 'force' : flags?.permanent ? 'permanent' : 'plain';
}

/**
 * @param {string} name of a circuit
 * @param {string} [path] only this one of its paths
 */
export const planRecomputation = (name, path) => planMoves(`${ROUTING}recompute-circuit`, { name, path }, {
  label: 'Move it',
  explains: 'Both directions move together, one path at a time.',
  idle: 'Nothing would move: the PCE finds no better path for it.',
});

/**
 * @param {Json} order
 * @param {Json[]} legs
 * @returns {Plan}
 */
const planTearDown = (order, legs) => ({
  says: [element('h3', `This interrupts the service between ${order.source} and ${order.destination}.`),
    element('p', `Its ${count(legs.length, 'LSP')} lose their paths and stay down until you restore them. Their `
      + 'bandwidth is freed, so others may take it meanwhile. The order stays.')],
  action: { label: 'Tear it down', danger: true, run: async () => {
    const report = await call(`${SERVICE}tear-down-circuit`, { name: order.name });
    /** @type {Json[]} */
    const lsps = report.lsp ?? [];
    return [element('p.moved', `${count(report.moved, 'LSP')} torn down.`),
      ...drawOutcomes(lsps.filter((lsp) => lsp.outcome !== 'moved'), false)];
  } },
});

/** @param {string} name of a circuit */
const planRestore = (name) => planMoves(`${SERVICE}restore-circuit`, { name }, {
  label: 'Restore it',
  explains: 'A path gets the links that it held, or others if those will not do and it is not forced.',
  idle: 'None of its paths is torn down.',
});

/**
 * @param {Json} order
 * @param {Json[]} legs
 * @returns {Plan}
 */
const planDeletion = (order, legs) => ({
  says: [element('h3', `This ends the service between ${order.source} and ${order.destination} for good.`),
    element('p', legs.length === 0 ? 'It has no LSPs yet, so only the order goes.'
      : `The order goes, the routers remove its ${count(legs.length, 'LSP')}, and ${rate(order.bandwidth ?? 0)} `
        + 'is freed on each of their links. A new order may get other paths.')],
  action: { label: 'Delete it', danger: true, run: async () => {
    await write('DELETE', circuitPath(order.name));
    return [element('p.moved', `${order.name} is deleted.`)];
  } },
});

/**
 * @param {Json} order
 * @param {Json} now its state
 * @param {Json[]} legs each with its reported `path`
 * @returns {Command[]}
 */
export function circuitCommands(order, now, legs) {
  const tornDown = now[`${SERVICE}torn-down`];
  const standing = tornDown ? [] : legs.filter((leg) => !leg.path?.['torn-down']);
  const commands = [
    { label: 'Edit', needs: 'circuit', rehearse: () => {
      go({ selection: { edit: order.name } });
      return { says: [] };
    } },
    standing.length > 0 && { label: 'Recompute', needs: 'recompute-circuit', asks: 'Is there a better path?',
      rehearse: () => planRecomputation(order.name) },
    standing.length > 0 && { label: 'Tear down', needs: 'tear-down-circuit', rehearse: () => planTearDown(order, standing) },
    legs.some((leg) => tornDown || !leg.path || leg.path['torn-down'])
      && { label: 'Restore', needs: 'restore-circuit', asks: 'What would a restore do?',
        rehearse: () => planRestore(order.name) },
    { label: 'Delete', needs: 'circuit', rehearse: () => planDeletion(order, legs) },
  ];
  return commands.filter((command) => command !== false);
}
