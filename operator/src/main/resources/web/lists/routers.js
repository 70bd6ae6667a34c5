// SPDX-License-Identifier: EPL-2.0
import { pageOf } from '../app/listing.js';
import { inRow, nodeLink, status } from '../app/parts.js';
import { addressesOf, nodeAt, topology } from '../app/topology.js';
import { element } from '../elements.js';
import { state } from '../restconf.js';

/** @import {Json, List} from '../app/types.js' */

/** The sessions that want a look come first. */
const ORDER = ['refused', 'down', 'opening', 'synchronising', 'up', 'none'];
/** @type {Record<string, string>} */
const COLOURS = { refused: 'down', down: 'down', opening: 'pending', synchronising: 'pending', up: 'up', none: 'hint' };

/** @param {Json} peer of ietf-pcep */
export function routerOf(peer) {
  const session = peer.sessions?.session?.[0];
  const style = peer.capabilities?.['pcep-circuit-style:circuit-style'] ?? {};
  const authentication = session?.['circuit-pce:authentication'];
  const node = nodeAt(peer.addr);
  return {
    node,
    address: peer.addr,
    session: !session ? 'down' : session.state !== 'session-up' ? 'opening'
      : (session['lspdb-sync'] ?? 'finished') === 'finished' ? 'up' : 'synchronising',
    offers: [style['strict-path'] && 'strict path', style['path-recomputation'] && 'recomputation flags'],
    msd: peer.msd,
    protection: authentication && (authentication['certificate-subject'] ? 'TLS' : 'TCP-MD5'),
    words: [node, peer.addr],
  };
}

/** @param {Json} caller that was turned away */
function refusedRouter({ address, reason, attempts }) {
  const node = nodeAt(address);
  return { node, address, session: 'refused', offers: [], words: [node, address, reason],
    refusal: `Turned away ${attempts === '1' ? 'once' : `${attempts} times`}: ${reason}` };
}

/** @param {Json} router */
export const sessionOf = (router) => status(COLOURS[router.session], router.session);

/** @type {List} */
export const routers = {
  title: 'Routers',
  searches: 'Node or address',
  conditions: { any: 'All', down: 'Down', up: 'Up', refused: 'Turned away', none: 'Have not called' },
  columns: ['Node', 'Address', 'PCEP session', 'Offers', 'MSD', 'Protected by'],
  empty: 'No router has called, and there is no network.',

  async load(query, offset, limit) {
    const [peers, turnedAway] = await Promise.all([state('ietf-pcep:pcep/entity/peers'),
      state('circuit-pce:pce/circuit-pce-callers:turned-away')]);
    /** @type {Json[]} */
    const called = [...(peers?.peer ?? []).map(routerOf), ...(turnedAway?.caller ?? []).map(refusedRouter)];
    const known = new Set(called.map((router) => router.node));
    /** @type {Json[]} */
    const others = [...topology.network.nodes].filter(([node]) => !known.has(node)).map(([node, te]) =>
      ({ node, address: addressesOf(te)[0], session: 'none', offers: [], words: [node, ...addressesOf(te)] }));
    return pageOf([...called, ...others].filter((router) => query.show === 'any' || router.session === query.show)
      .sort((a, b) => ORDER.indexOf(a.session) - ORDER.indexOf(b.session)
        || (a.node ?? a.address).localeCompare(b.node ?? b.address)), query, offset, limit);
  },

  cells: (router) => [router.node ? nodeLink(router.node) : element('span.warning', 'not in the network'), router.address,
    sessionOf(router), router.refusal ? element('td.prose', router.refusal) : inRow(router.offers),
    router.msd, router.protection],

  selects: ({ node }) => node && { node },
};
