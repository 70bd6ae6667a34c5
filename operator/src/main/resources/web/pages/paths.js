// SPDX-License-Identifier: EPL-2.0
// A circuit's paths and an LSP's hops, in words and as marks on the map.
import { writeDelay } from '../app/units.js';
import { element } from '../elements.js';

/** @import {Content, Json, Marks} from '../app/types.js' */

export const ROLES = /** @type {const} */ (['working', 'protect', 'restoration']);
export const ROUTING = 'circuit-pce-routing:';

/**
 * @param {Json} state of a circuit
 * @returns {Json[]} its LSPs, by role and with the forward one first
 */
export function legsOf(state) {
  /** @type {Json[]} */
  const extra = state[`${ROUTING}restoration`]?.lsp ?? [];
  return [...state.lsp ?? [], ...extra.map((leg) => ({ ...leg, role: 'restoration' }))]
    .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role) || a.direction.localeCompare(b.direction));
}

/**
 * @param {Json[]} legs
 * @returns {Marks}
 */
export const marksOf = (legs) => Object.fromEntries(ROLES.map((role) =>
  [role, legs.filter((leg) => leg.role === role).flatMap((leg) => leg.link ?? [])]));

/** @param {Json} [path] as the PCE describes one */
export const sidsOf = (path) => /** @type {Json[] | undefined} */ (path?.segment)
  ?.map((hop) => hop.label ?? hop['srv6-sid'] ?? hop.other ?? hop.address).join(' ');

/** @param {Json} [path] */
export const delayOf = (path) => (path?.delay === undefined ? undefined : writeDelay(path.delay));

/**
 * @param {Json[]} legs
 * @param {(ways: Json[], role: string) => {title: Content[], lines: Content[]}} describe one path, from its directions
 * @returns {HTMLElement[]} a card for each path
 */
export const pathCards = (legs, describe) => ROLES.flatMap((role) => {
  const ways = legs.filter((leg) => leg.role === role);
  if (ways.length === 0) {
    return [];
  }
  const { title, lines } = describe(ways, role);
  return [element('div.path', element('p', element(`strong.role-${role}`, role), ...title), ...lines)];
});
