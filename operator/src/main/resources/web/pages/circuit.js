// SPDX-License-Identifier: EPL-2.0
// One circuit: its order, its paths and its history.
import { circuitLink, inRow, link, lspSelection, nodeLink, status, time } from '../app/parts.js';
import { routeOf, routerName, topology, withNames } from '../app/topology.js';
import { writeDelay } from '../app/units.js';
import { element, facts } from '../elements.js';
import { configuration, state } from '../restconf.js';
import { apartBy, keyOf, rate, SERVICE, sharedOf } from '../words.js';
import { circuitCommands, circuitPath, holdOf } from './circuit-commands.js';
import { drawHistory, readHistory } from './history.js';
import { delayOf, legsOf, marksOf, pathCards, ROLES, ROUTING, sidsOf } from './paths.js';
import { drawTransit, TRANSIT, transitOf } from './transit.js';

/** @import {Content, Json, Page} from '../app/types.js' */

/** @type {Record<string, string>} */
const UNTOLD = {
  'strict-path': 'that the path is strict',
  'path-recomputation': 'the recomputation flags',
  color: 'the colour',
  disjointness: 'that the paths are disjoint',
  bidirectional: 'that the directions belong together',
  'drop-upon-invalid': 'to drop the traffic when no path is left',
};
/** @type {Record<string, string>} */
const RULES = {
  plain: 'when its path breaks (plain)',
  permanent: 'only when the operator says so (permanent)',
  force: 'never (force)',
};
const ROUTE = { 'working-link': 'Given working', 'protect-link': 'Given protect', 'include-node': 'Passes',
  'exclude-node': 'Avoids nodes', 'exclude-link': 'Avoids links', 'exclude-srlg': 'Avoids SRLGs' };

/**
 * @param {Json} leg
 * @returns {Promise<Json>} with the path that its router reports
 */
async function withPath(leg) {
  const [entry = {}] = (leg['plsp-id'] === undefined || leg.status === 'absent' ? undefined
    : await state(`ietf-pcep:pcep/entity/lsp-db/lsp=${keyOf(leg)}`)) ?? [];
  const path = entry['circuit-pce:path'];
  return { ...leg, path, transit: await transitOf(leg, path) };
}

/** @param {string} [detail] of a circuit; what was not signalled has a section of its own */
function drawDetail(detail) {
  const remarks = withNames(detail)?.split('; ').filter((remark) => !remark.startsWith('not signalled to ')) ?? [];
  return remarks.length > 0 && element('div', ...remarks.map((remark) => element('div.remark', remark)));
}

/** @param {Json} now a circuit's state */
function activeOf(now) {
  const [both, forward, reverse] = ['', 'forward-', 'reverse-'].map((way) => now[`${ROUTING}${way}active-path`]);
  if (reverse && forward !== reverse) {
    return status('warning', `${forward} from the source, ${reverse} from the destination`);
  }
  return both === 'unknown' ? 'unknown; the routers do not say' : both;
}

/**
 * @param {Json} now a circuit's state
 * @returns {Json | undefined} spelled as an order, if they differ from it
 */
function termsInForce({ [`${SERVICE}in-force`]: terms }) {
  return terms && { ...terms, [`${ROUTING}route`]: terms.route, [`${ROUTING}restoration`]: terms.restoration,
    [`${SERVICE}srlg-disjoint`]: terms['srlg-disjoint'] };
}

/** @param {Json} order */
function orderFacts(order) {
  const route = order[`${ROUTING}route`] ?? {};
  const restoration = order[`${ROUTING}restoration`];
  const hold = holdOf(order);
  return {
    Ends: element('span', nodeLink(order.source), order.bidirectional === false ? ' → ' : ' ⇄ ', nodeLink(order.destination)),
    Service: [Number(order.bandwidth) > 0 ? rate(order.bandwidth) : 'no bandwidth',
      order.dataplane === 'srv6' ? 'SRv6' : 'SR-MPLS', `colour ${order.color}`].join(', '),
    Protection: order.protection === 'one-to-one' ? `1:1, ${apartBy(order)}-disjoint` : 'none',
    Restoration: restoration && `yes; reverts after ${restoration['wait-to-revert'] ?? 300} s`,
    Moves: restoration && hold === 'plain' ? 'only when the operator says so' : RULES[hold],
    'Delay bound': order['max-delay'] === undefined ? undefined : writeDelay(order['max-delay']),
    'Extra labels': order[`${TRANSIT}extra-labels`],
    ...Object.fromEntries(Object.entries(ROUTE).map(([leaf, label]) => [label, route[leaf]?.join(', ')])),
    'Diverse from': inRow((route['diverse-from'] ?? []).map(circuitLink)),
  };
}

/**
 * @param {Json} now
 * @param {Json[]} legs
 */
const drawPaths = (now, legs) => pathCards(legs, (ways, role) => {
  const reverts = role === 'restoration' && now[`${ROUTING}restoration`]['reverts-at'];
  return {
    title: [delayOf(ways[0].path), now[`${ROUTING}active-path`] === role && element('span.badge', 'carries the traffic')],
    lines: [
      element('p', routeOf(ways[0].link)),
      ...ways.flatMap((leg) => [element('p', link(`from ${routerName(leg['pcc-id'])}`, { selection: lspSelection(leg) }), ' ',
        status(leg.path?.['torn-down'] ? 'torn-down' : leg.status), ' ', element('span.sids', sidsOf(leg.path))),
      drawTransit(leg.transit)]),
      reverts && element('p.hint', 'It is removed at ', time(reverts)),
    ],
  };
});

/**
 * @param {Json[]} legs
 * @returns {Content[]}
 */
function drawUntold(legs) {
  const untold = (/** @type {Json} */ leg) => [...leg['not-signalled'] ?? [], ...leg[`${SERVICE}not-signalled`] ?? []];
  const byRouter = new Map(legs.filter((leg) => untold(leg).length > 0).map((leg) => [leg['pcc-id'], untold(leg)]));
  return byRouter.size === 0 ? [] : [
    element('h3', 'What its routers were not told'),
    ...[...byRouter].map(([address, features]) => element('p', `${routerName(address)}: `,
      Object.keys(UNTOLD).filter((feature) => features.includes(feature)).map((feature) => UNTOLD[feature]).join('; '))),
    element('p.hint', 'They did not offer it in their sessions. The PCE enforces all of it but the colour and the dropping.'),
  ];
}

/**
 * @param {string} name
 * @returns {Page}
 */
export const circuitPage = (name) => ({
  async load() {
    const [[order] = [], now = { status: 'pending' }, history] = await Promise.all([configuration(circuitPath(name)),
      state(`${circuitPath(name)}/state`), readHistory([{ circuit: name }])]);
    const title = () => element('h2', `Circuit ${name}`);
    if (!order) {
      return { data: [name, history], summary: () => [title(), element('p', 'No circuit has this name now.')],
        more: () => drawHistory(history, { of: name }) };
    }
    const legs = await Promise.all(legsOf(now).map(withPath));
    const marks = marksOf(legs);
    const inForce = termsInForce(now);
    const active = ROLES.find((role) => role === now[`${ROUTING}active-path`]);
    return {
      data: [order, now, legs, history, topology.changed],
      summary: () => [title(), facts({
        Status: element('span', status(now.status),
          inForce && status('warning', `, and its edit is ${now['edit-blocked'] ? 'blocked' : 'not applied'}`)),
        Detail: drawDetail(now.detail),
        'Active path': activeOf(now),
        'Paths share': sharedOf(now) && status('warning', sharedOf(now)),
        ...orderFacts(inForce ?? order),
      })],
      commands: circuitCommands(order, now, legs),
      more: () => [...inForce ? [element('h3', 'Ordered, and not applied'), facts(orderFacts(order))] : [],
        ...drawPaths(now, legs), ...drawUntold(legs), ...drawHistory(history, { of: name })],
      marks: { ...marks, active: active && marks[active], nodes: legs.length > 0 ? [] : [order.source, order.destination] },
    };
  },
});
