// SPDX-License-Identifier: EPL-2.0
// A link or a node: its state, what runs over it, what if it fails, and putting it into maintenance.
import { circuitLink, CUT_SHORT, inRow, link, lspLink, nodeLink, status } from '../app/parts.js';
import { go } from '../app/route.js';
import { addressesOf, directionsOf, routeOf, routerName, topology, withNames } from '../app/topology.js';
import { writeDelay } from '../app/units.js';
import { element, facts } from '../elements.js';
import { MAINTENANCE, maintenancePath } from '../lists/maintenance.js';
import { routerOf, sessionOf } from '../lists/routers.js';
import { call, may, state, write } from '../restconf.js';
import { count, rate } from '../words.js';
import { drawHistory, readHistory } from './history.js';
import { drawPolicies, transitAt } from './transit.js';

/** @import {Panel} from '../app/panel.js' */
/** @import {Command, Json, Page, Plan, Sheet} from '../app/types.js' */

const MAX_FATES = 100;
const MAX_NAME = 200;
const MAX_LOOKS = 50;
const PAUSE_MS = 100;
const OUTCOMES = ['blocked', 'no-path', 'not-controlled', 'moved'];
const WHAT_IF = 'What if it fails?';
const BGP = 'circuit-pce-bgp-ls:';

/** @typedef {{link?: string[], node?: string[]}} Places as simulate-failure and a maintenance name them */

/**
 * @param {Places} places
 * @returns {Promise<Plan>}
 */
async function whatIf(places) {
  const result = await call('simulate-failure', { ...places, limit: MAX_FATES });
  const total = OUTCOMES.reduce((sum, outcome) => sum + result[outcome], 0);
  /** @type {{circuit?: Json[], lsp?: Json[]}} */
  const { circuit: circuits = [], lsp: lsps = [] } = result;
  return { says: [
    element('h3', `It would touch ${count(total, 'LSP')}. Nothing was changed.`),
    element('p', OUTCOMES.filter((outcome) => result[outcome] > 0)
      .map((outcome) => `${result[outcome]} ${outcome.replace('-', ' ')}`).join(', ')),
    element('div.items',
      ...circuits.slice(0, MAX_FATES).map((circuit) =>
        element('p', 'Circuit ', circuitLink(circuit.name), ' would be ', status(circuit.status))),
      ...lsps.map((lsp) => element('p', lspLink(lsp), ' ', status(lsp.outcome),
        lsp.detail ? `: ${withNames(lsp.detail)}` : ` to ${routeOf(lsp['new-link'])}`))),
    total > MAX_FATES && element('p.hint', `The first ${MAX_FATES} are shown.`),
    result['circuit-pce-answers:cut-short'] && element('p.warning', CUT_SHORT),
  ] };
}

/** @param {string} work a maintenance that has no dry run until the PCE has read it */
async function untilTakenUp(work) {
  for (let look = 0; look < MAX_LOOKS && !await state(`${maintenancePath(work)}/state`); look++) {
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  }
}

/**
 * @param {Places} places
 * @param {string} id
 * @param {Panel} panel
 * @returns {Plan}
 */
function planMaintenance(places, id, panel) {
  const name = Object.assign(document.createElement('input'), { id: 'maintenance-name', maxLength: MAX_NAME, value: id });
  return {
    says: [element('h3', `${id} would take no new path.`),
      element('p', 'Nothing moves yet. You then see a dry run of its evacuation.'), element('label', 'Name the work', name)],
    action: { label: 'Begin', run: async () => {
      const work = name.value.trim() || id.slice(0, MAX_NAME);
      await write('POST', 'circuit-pce:pce', { [MAINTENANCE]: [{ name: work, ...places }] },
        `There is a maintenance named ${work} already.`);
      await untilTakenUp(work);
      go({ selection: { maintenance: work } });
      await panel.refresh();
      panel.press('Evacuate');
      return [];
    } },
  };
}

/**
 * @param {Places} places
 * @param {string} id
 * @param {Json[]} works that it is under
 * @param {Panel} panel
 * @returns {Command[]}
 */
const commandsOf = (places, id, works, panel) => [
  { label: WHAT_IF, asks: WHAT_IF, rehearse: () => whatIf(places) },
  ...works.length > 0 ? []
    : [{ label: 'Put into maintenance', needs: 'maintenance', rehearse: () => planMaintenance(places, id, panel) }],
];

/** @param {Json} te */
const stateOf = (te) => status(te.up === false ? 'down' : 'up');

/** @param {Json[]} works */
const worksOf = (works) => inRow(works.map(({ name }) => link(name, { selection: { maintenance: name } })));

/** @param {Json} te with what network.js has added of its origin */
function originOf(te) {
  const learned = `BGP-LS${te[`${BGP}told-by`] ? ` from ${routerName(te[`${BGP}told-by`])}` : ', withdrawn'}`;
  const origin = te[`${BGP}origin`];
  return origin && element('span', origin === 'configured' ? 'the configuration' : learned,
    origin === 'both' && ', and the configuration', te[`${BGP}stale`] && status('stale', ', stale'));
}

/**
 * @param {string} id
 * @returns {Sheet}
 */
const unknown = (id) => ({ data: id, summary: () => [element('h2', id), element('p', 'The network does not have it.')] });

/**
 * @param {string} id
 * @param {Panel} panel
 * @returns {Page}
 */
export const linkPage = (id, panel) => ({
  async load() {
    const span = topology.network.spanOf.get(id);
    if (!span) {
      return unknown(id);
    }
    const ways = directionsOf(id);
    const { total } = await call('circuit-pce-search:find-circuits', { link: ways, limit: 0 });
    const works = topology.maintenance.filter((work) => ways.some((way) => work.link?.includes(way)));
    return {
      data: [span, ways.map((way) => topology.booked.get(way)), total, works.map(({ name }) => name)],
      summary: () => [element('h2', nodeLink(span[0].source), ' – ', nodeLink(span[0].target)), facts({
        State: stateOf(span.find(({ te }) => te.up === false)?.te ?? {}),
        Circuits: total === 0 ? 'none' : link(count(total, 'circuit'), { list: 'circuits', query: { on: id } }),
        Maintenance: worksOf(works),
      })],
      commands: commandsOf({ link: [id] }, id, works, panel),
      more: () => span.flatMap(({ id: way, te }) => [element('h3', way), facts({
        State: element('span', stateOf(te), ', ', link('its LSPs', { list: 'lsps', query: { on: way } })),
        Booked: `${rate(topology.booked.get(way) ?? 0)} of ${te.bandwidth === undefined ? 'unknown' : rate(te.bandwidth)}`,
        Metric: String(te['te-metric'] ?? te['igp-metric'] ?? 10),
        Delay: te.delay === undefined ? undefined : writeDelay(te.delay),
        SIDs: inRow([te['adjacency-sid'], te['srv6-adjacency-sid']]),
        SRLGs: te.srlg?.join(', '),
        'Known from': originOf(te),
      })]),
      marks: { links: [id] },
    };
  },
});

/**
 * @param {string} id
 * @param {Panel} panel
 * @returns {Page}
 */
export const nodePage = (id, panel) => ({
  async load() {
    const te = topology.network.nodes.get(id);
    if (!te) {
      return unknown(id);
    }
    const [transit, history, ...peers] = await Promise.all([transitAt(id),
      readHistory(addressesOf(te).map((address) => ({ 'pcc-id': address }))),
      ...addressesOf(te).map((address) => state(`ietf-pcep:pcep/entity/peers/peer=${encodeURIComponent(address)}`))]);
    const routers = peers.flatMap((peer) => peer ?? []).map(routerOf);
    const router = routers.find(({ session }) => session !== 'down') ?? routers[0];
    const works = topology.maintenance.filter((work) => work.node?.includes(id));
    return {
      data: [id, te, router, transit, history, works.map(({ name }) => name)],
      summary: () => [element('h2', id), facts({
        State: element('span', stateOf(te), te['circuit-pce-sr:overload'] && status('warning', ', overloaded')),
        'PCEP session': router ? sessionOf(router) : 'it has not called',
        Addresses: addressesOf(te).join(', '),
        SIDs: inRow([te['prefix-sid'], te['srv6-sid'],
          te['circuit-pce-sr:prefix-sid-index'] !== undefined && `index ${te['circuit-pce-sr:prefix-sid-index']}`]),
        MSD: te['circuit-pce-sr:msd'] ?? router?.msd,
        Transit: router && transit.obstacle && `it gets no new policies: ${withNames(transit.obstacle)}`,
        'Known from': originOf(te),
        Maintenance: worksOf(works),
        See: inRow([link('circuits', { list: 'circuits', query: { search: id } }),
          link('LSPs', { list: 'lsps', query: { router: id } }),
          may('circuit') && link('order from here', { selection: { order: 'new', node: id } })]),
      })],
      commands: commandsOf({ node: [id] }, id, works, panel),
      more: () => [...drawPolicies(transit), ...drawHistory(history, { router: id })],
      marks: { nodes: [id] },
    };
  },
});
