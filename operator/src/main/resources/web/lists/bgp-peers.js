// SPDX-License-Identifier: EPL-2.0
import { pageOf } from '../app/listing.js';
import { routerLink, status, time } from '../app/parts.js';
import { nodeAt } from '../app/topology.js';
import { element } from '../elements.js';
import { state } from '../restconf.js';

/** @import {Json, List} from '../app/types.js' */

/** @type {Record<string, string>} */
const COLOURS = { awaited: 'pending', synchronised: 'up', stale: 'stale' };

/** @type {List} */
export const bgpPeers = {
  title: 'BGP peers',
  searches: 'Node or address',
  conditions: { any: 'All' },
  columns: ['Peer', 'Session', 'Since', 'Table', 'Nodes', 'Links', 'Malformed', 'Last error'],
  empty: 'No BGP-LS peer is configured, so the network is the configured one alone.',

  async load(query, offset, limit) {
    /** @type {Json[]} */
    const peers = (await state('circuit-pce:pce/circuit-pce-bgp-ls:bgp-ls'))?.peer ?? [];
    /** @param {Json} peer */
    const isSound = (peer) => Number(peer.table === 'synchronised');
    return pageOf(peers.map(({ address, state: found }) => ({ ...found, address, words: [address, nodeAt(address)] }))
      .sort((a, b) => isSound(a) - isSound(b) || a.address.localeCompare(b.address)), query, offset, limit);
  },

  cells: (peer) => [
    routerLink(peer.address),
    // BGP's "active" is a session that is down.
    peer.session === 'established' ? status('up', peer.session) : status('down', `down (${peer.session})`),
    peer.since && time(peer.since),
    status(COLOURS[peer.table], peer.table),
    peer.nodes, peer.links, peer.malformed,
    element('td.prose', peer['last-error']),
  ],

  selects: () => undefined,
};
