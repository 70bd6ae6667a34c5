// SPDX-License-Identifier: EPL-2.0
// The network as the page last read it, and its nodes' names for the routers' addresses.
import { readNetwork } from '../network.js';
import { call, state } from '../restconf.js';
import { writeRate } from './units.js';

/** @import {Json} from './types.js' */

const NETWORK = 'ietf-network:networks/network=te';
const MAX_SUGGESTIONS = 20;
/** An address that stands alone in a sentence, and not in a name. */
const ADDRESS_IN_TEXT = /(?<=^|[ (])[\da-f]+(?:[.:]+[\da-f]+)+(?=$|[ ,;)]|[.:](?: |$))/g;

export const topology = {
  network: readNetwork(),
  /** @type {Map<string, number>} by link id */
  booked: new Map(),
  /** @type {Json[]} the entries of the configuration */
  maintenance: [],
  /** @type {string | undefined | null} when the PCE last changed the network; null until it has been asked */
  changed: null,
};

/** @type {Map<string, string>} */
let nodeByAddress = new Map();

/** @param {Json} te of a node */
export const addressesOf = (te) => /** @type {string[]} */ (
  [...new Set([te['circuit-pce-sr:router-id'], ...te.address ?? [], te['circuit-pce-sr:ipv6-router-id']])].filter(Boolean));

/** @param {Json} [json] the network te */
export function useNetwork(json) {
  topology.network = readNetwork(json);
  const owners = [...topology.network.nodes].flatMap(([id, te]) => addressesOf(te).map((address) => [address, id]));
  nodeByAddress = new Map();
  const shared = new Set();
  for (const [address, id] of owners) {
    if (nodeByAddress.has(address)) {
      shared.add(address);
    }
    nodeByAddress.set(address, id);
  }
  shared.forEach((address) => nodeByAddress.delete(address));
}

/** @returns {Promise<boolean>} whether there is a new one */
export async function refreshNetwork() {
  const changed = await state(`${NETWORK}/circuit-pce-bgp-ls:changed`);
  if (changed === topology.changed) {
    return false;
  }
  useNetwork((await state(NETWORK))?.[0]);
  topology.changed = changed;
  return true;
}

export async function refreshBookings() {
  /** @type {Json[]} */
  let links = [];
  for (let more = true; more;) {
    const answer = await call('get-bookings', { 'circuit-pce-answers:offset': links.length });
    links = links.concat(answer.link ?? []);
    more = answer['circuit-pce-answers:cut-short'] && answer.link;
  }
  topology.booked = new Map(links.map((link) => [link['link-id'], Number(link.booked)]));
}

/** @param {string} address */
export const nodeAt = (address) => nodeByAddress.get(address);

/** @param {string} typed an address of a node, or its id in any letter case */
export const nodeNamed = (typed) => (topology.network.nodes.has(typed) ? typed
  : nodeAt(typed) ?? [...topology.network.nodes.keys()].find((id) => id.toLowerCase() === typed.toLowerCase()));

/** @param {string} address of a router, which is its name if no node has it */
export const routerName = (address) => nodeAt(address) ?? address;

/** @param {string} [text] the PCE's own words, which have routers' addresses and rates in bit/s */
export const withNames = (text) => text?.replace(ADDRESS_IN_TEXT, routerName)
  .replace(/\b\d{4,}(?= bit\/s)/g, writeRate).replace(/(\d)([kMGT]) bit\/s/g, '$1 $2bit/s');

/** @param {string} id of a link in either direction, or of one that is gone */
export const directionsOf = (id) => topology.network.spanOf.get(id)?.map((link) => String(link.id)) ?? [id];

/** @param {string[]} [links] of which one may be down or gone */
export const isCut = (links = []) =>
  links.some((id) => topology.network.spanOf.get(id)?.some((link) => link.te.up === false) ?? true);

/**
 * @param {string[]} [links] from head to tail
 * @returns {string} the nodes that they pass; their ids if they are not one chain of known links
 */
export function routeOf(links = []) {
  const known = links.map((id) => topology.network.spanOf.get(id)?.find((link) => link.id === id));
  if (links.length === 0) {
    return 'no path';
  }
  return known.every((link, index) => link && (index === 0 || known[index - 1]?.target === link.source))
    ? [known[0]?.source, ...known.map((link) => link?.target)].join(' › ') : links.join(', ');
}

/**
 * @param {Iterable<string>} ids
 * @param {string} typed
 */
export const suggestions = (ids, typed) =>
  [...ids].filter((id) => id.toLowerCase().includes(typed.toLowerCase())).slice(0, MAX_SUGGESTIONS);
