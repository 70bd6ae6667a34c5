// SPDX-License-Identifier: EPL-2.0
// The transit policies of a long path, or of a router.
import { nodeLink, status } from '../app/parts.js';
import { routeOf, withNames } from '../app/topology.js';
import { element } from '../elements.js';
import { call } from '../restconf.js';
import { count } from '../words.js';

/** @import {Content, Json} from '../app/types.js' */

export const TRANSIT = 'circuit-pce-transit:';
const MAX_OF_PATH = 1000;
const MAX_OF_ROUTER = 100;

/**
 * An LSP or a node that has just gone has none.
 *
 * @type {(input: Json) => Promise<Json>}
 */
const ask = (input) => call(`${TRANSIT}get-transit-policies`, input).catch((error) =>
  (['unknown-lsp', 'unknown-element', 'no-topology'].includes(error.cause) ? { total: 0 } : Promise.reject(error)));

/**
 * @param {Json} lsp with its ids
 * @param {Json} [path] as its router reports it
 * @returns {Promise<Json[]>} in the order in which packets meet them
 */
export async function transitOf(lsp, path) {
  if (!path?.segment || !path.link || path.segment.length >= path.link.length) {
    return [];
  }
  return (await ask({ 'pcc-id': lsp['pcc-id'], 'plsp-id': lsp['plsp-id'], limit: MAX_OF_PATH })).policy ?? [];
}

/** @param {string} node */
export const transitAt = (node) => ask({ node, limit: MAX_OF_ROUTER });

/**
 * @param {Json} policy
 * @returns {Content[]}
 */
const stackOf = (policy) => [
  element('span.sids', `${policy['binding-label'] ?? 'no label'} → ${policy.stack}`), ' ',
  status(['up', 'down'].includes(policy.state) ? policy.state : 'warning', policy.state),
  policy.detail && `: ${withNames(policy.detail)}`];

/** @param {Json[]} policies of one path */
export const drawTransit = (policies) => policies.length > 0 && element('div.transit',
  ...policies.map((policy) => element('div', 'at ', nodeLink(policy.node), ' ', ...stackOf(policy))));

/**
 * @param {Json} held what a router has
 * @returns {Content[]}
 */
export const drawPolicies = ({ total, policy = [] }) => (total === 0 ? [] : [
  element('h3', `Transit policies: ${total}`),
  element('div.items', .../** @type {Json[]} */ (policy).map((each) => element('p',
    `${routeOf(each.link)}, for ${count(each.paths, 'LSP')}: `, ...stackOf(each)))),
  total > policy.length && element('p.hint', `The first ${policy.length} are shown.`)]);
