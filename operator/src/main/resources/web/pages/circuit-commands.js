// SPDX-License-Identifier: EPL-2.0
// What the operator can do to a whole circuit.
import { messageOf } from '../app/parts.js';
import { go } from '../app/route.js';
import { isCut, routeOf, withNames } from '../app/topology.js';
import { element } from '../elements.js';
import { call, write } from '../restconf.js';
import { count, nameOf, rate } from '../words.js';
import { planMoves } from './moves.js';

/** @import {Command, Content, Json, Plan} from '../app/types.js' */

/** @param {string} name */
export const circuitPath = (name) => `circuit-pce:pce/circuit=${encodeURIComponent(name)}`;

/** @param {Json} order */
export function holdOf({ 'path-recomputation': flags }) {
  return flags?.force ? 'force' : flags?.permanent ? 'permanent' : 'plain';
}

/**
 * One after the other, and on past a failure, so that the answer says where each LSP stands.
 *
 * @param {string} rpc
 * @param {Json[]} legs
 * @param {string} done
 * @returns {Promise<Content[]>}
 */
async function forEachLeg(rpc, legs, done) {
  const lines = [];
  for (const leg of legs) {
    lines.push(await call(rpc, { 'pcc-id': leg['pcc-id'], 'symbolic-path-name': leg['symbolic-path-name'] }).then(
      () => element('p.moved', `${nameOf(leg)} is ${done}.`),
      (error) => element('p.failure', `${nameOf(leg)}: ${withNames(messageOf(error))}`)));
  }
  return lines;
}

/**
 * @param {string} name of a circuit
 * @param {string} [path] only this one of its paths
 */
export const planRecomputation = (name, path) => planMoves('recompute-circuit', { name, path }, {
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
  action: { label: 'Tear it down', danger: true, run: () => forEachLeg('tear-down-lsp', legs.toReversed(), 'torn down') },
});

/**
 * @param {Json[]} legs
 * @returns {Plan}
 */
const planRestore = (legs) => ({
  says: [element('h3', `${count(legs.length, 'LSP')} would get back the links that they held.`),
    ...legs.map((leg) => element('p', `${nameOf(leg)}: ${routeOf(leg.link)}`)),
    element('p.hint', 'One whose links are down or full stays as it is.')],
  action: { label: 'Restore it', run: () => forEachLeg('restore-lsp', legs, 'restored') },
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
 * @param {Json[]} legs each with its reported `path` and its `outage`
 * @returns {Command[]}
 */
export function circuitCommands(order, legs) {
  const standing = legs.filter((leg) => leg.path && !leg.path['torn-down']);
  const fallen = legs.filter((leg) => leg.role !== 'restoration'
    && (leg.path?.['torn-down'] || (leg.outage && !isCut(leg.link))));
  const commands = [
    { label: 'Edit', rehearse: () => {
      go({ selection: { edit: order.name } });
      return { says: [] };
    } },
    standing.length > 0 && { label: 'Recompute', asks: 'Is there a better path?',
      rehearse: () => planRecomputation(order.name) },
    standing.length > 0 && { label: 'Tear down', rehearse: () => planTearDown(order, standing) },
    fallen.length > 0 && { label: 'Restore', rehearse: () => planRestore(fallen) },
    { label: 'Delete', rehearse: () => planDeletion(order, legs) },
  ];
  return commands.filter((command) => command !== false);
}
