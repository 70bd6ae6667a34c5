// SPDX-License-Identifier: EPL-2.0
// One LSP: its state, its path, its history and the operator's commands.
import { circuitLink, routerLink, status, time } from '../app/parts.js';
import { isCut, routeOf, routerName, topology, withNames } from '../app/topology.js';
import { element, facts } from '../elements.js';
import { call, state } from '../restconf.js';
import { conditionOf, faultsOf, flagsOf, isUnreported, keyOf, nameOf, ORPHANS, outageOf, rate, SERVICE } from '../words.js';
import { circuitPath, planRecomputation } from './circuit-commands.js';
import { drawHistory, readHistory } from './history.js';
import { delayOf, legsOf, marksOf, sidsOf } from './paths.js';
import { drawTransit, transitOf } from './transit.js';

/** @import {Command, Json, Page, Plan} from '../app/types.js' */

/** @type {Record<string, string>} */
const RULES = {
  none: 'when its path breaks, or a better one exists',
  plain: 'when its path breaks',
  permanent: 'only when the operator says so',
  force: 'never',
};

/**
 * @param {Json} selector
 * @param {string} rpc
 * @param {(route: string) => string} changed
 * @param {string} unchanged
 */
const command = (selector, rpc, changed, unchanged) => async () => {
  const change = await call(rpc, selector);
  return [element('p.moved', change.changed ? changed(change['new-path']?.link?.join(', ')) : unchanged)];
};

/**
 * @param {Json} lsp
 * @param {Json} selector
 * @returns {Plan}
 */
function planMove(lsp, selector) {
  if (lsp.hold === 'force') {
    return { says: [element('p', 'It has the force flag, so nobody may move it. It can be torn down and restored.')] };
  }
  return {
    says: [element('h3', `${nameOf(lsp)} would move to the best path that meets its constraints.`),
      element('p', `It leaves ${routeOf(lsp.link)}, unless that is as good, and does not come back by itself.`)],
    action: { label: 'Move it',
      run: command(selector, 'recompute-lsp', (links) => `Moved to ${links}`, 'It is on the best path already.') },
  };
}

/**
 * @param {Json} lsp that no router reports
 * @returns {Plan}
 */
const planForgetting = (lsp) => ({
  says: [element('h3', `The PCE would no longer hold ${routeOf(lsp.link)} for it.`),
    element('p', 'Its alarm ends. If its router reports it again without a path, it gets a new one.')],
  action: { label: 'Forget it', danger: true, run: async () => {
    await call('forget-held-path', { 'pcc-id': lsp['pcc-id'], 'symbolic-path-name': lsp['symbolic-path-name'] });
    return [element('p.moved', 'It is forgotten.')];
  } },
});

/**
 * @param {Json} selector of an LSP whose circuit is not known
 * @returns {Plan}
 */
const planRemoval = (selector) => ({
  says: [element('h3', `Its router would remove ${nameOf(selector)} for good, with any traffic on it.`),
    element('p', 'Its circuit is not known. To keep it, order that circuit again.')],
  action: { label: 'Remove it', danger: true, run: async () => {
    await call(`${SERVICE}remove-lsp`, selector);
    return [element('p.moved', 'It is removed.')];
  } },
});

/**
 * @param {Json} lsp
 * @param {Json} selector
 * @param {string} [role] in its circuit
 * @returns {Command[]}
 */
function commandsOf(lsp, selector, role) {
  /** @type {Command} */
  const restore = { label: 'Restore', needs: 'restore-lsp', rehearse: () => ({
    says: [element('h3', `${nameOf(lsp)} would get back the links that it held.`),
      element('p', 'If they are down or full, it stays as it is.')],
    action: { label: 'Restore it',
      run: command(selector, 'restore-lsp', (links) => `Restored on ${links}`, 'Nothing had to be sent.') },
  }) };
  if (isUnreported(lsp)) {
    const forget = { label: 'Forget', needs: 'forget-held-path', rehearse: () => planForgetting(lsp) };
    return [...lsp['torn-down'] ? [restore] : [], ...lsp.circuit ? [] : [forget]];
  }
  if (lsp['torn-down']) {
    return [restore];
  }
  return !lsp.delegated ? [] : [
    { label: 'Recompute', needs: role ? 'recompute-circuit' : 'recompute-lsp',
      rehearse: () => (role ? planRecomputation(lsp.circuit, role) : planMove(lsp, selector)) },
    { label: 'Tear down', needs: 'tear-down-lsp', rehearse: () => ({
      says: [element('h3', `This stops the traffic on ${nameOf(lsp)}.`),
        element('p', `It loses its path and stays down until you restore it. Its ${rate(lsp.bandwidth)} is freed, so `
          + 'others may take that meanwhile.')],
      action: { label: 'Tear it down', danger: true,
        run: command(selector, 'tear-down-lsp', () => 'It is torn down.', 'It was torn down already.') },
    }) },
    ...outageOf(lsp) && !isCut(lsp.link) ? [restore] : [],
  ];
}

/**
 * @param {Json} lsp
 * @param {Json[]} transit
 * @param {Json} [path]
 * @param {Json} [circuit] its circuit's state
 */
function lspFacts(lsp, transit, path, circuit) {
  const outage = outageOf(lsp);
  return facts({
    State: status(conditionOf(lsp)),
    Wrong: withNames(faultsOf(lsp)),
    Outage: outage && element('span', `${outage.cause} since `, time(outage.since)),
    'Last update': withNames(path?.['last-update-failure']),
    Router: element('span', routerLink(lsp['pcc-id']), isUnreported(lsp) ? ', which does not report it'
      : `, PLSP-ID ${lsp['plsp-id']}${lsp.delegated ? '' : ', not delegated'}`),
    Destination: routerLink(lsp.destination),
    Flags: flagsOf(lsp),
    Moves: lsp.delegated && !lsp.circuit ? RULES[lsp.hold] : undefined,
    Bandwidth: rate(lsp.bandwidth),
    Route: routeOf(lsp.link),
    Delay: delayOf(path),
    SIDs: sidsOf(path) && element('span.sids', sidsOf(path)),
    Transit: drawTransit(transit),
    Circuit: circuit && element('span', circuitLink(lsp.circuit), ', ', status(circuit.status)),
  });
}

/**
 * @param {string} pcc its router's address
 * @param {string} [name]
 * @param {string} [plspId] for an LSP without a name
 * @returns {Page}
 */
export const lspPage = (pcc, name, plspId) => ({
  async load() {
    const selector = { 'pcc-id': pcc, ...(name === undefined ? { 'plsp-id': Number(plspId) } : { 'symbolic-path-name': name }) };
    /** @type {(condition: string) => Promise<Json[] | undefined>} */
    const find = async (condition) => (await call('find-lsps', { ...selector, condition })).lsp;
    const [reported, history] = await Promise.all([find('any'), readHistory([selector])]);
    // After a new session the id may be a named LSP's, which must not get this one's commands.
    const instances = (reported ?? await find('broken') ?? []).filter((each) => each['symbolic-path-name'] === name);
    const lsp = instances.findLast((each) => ['up', 'active'].includes(each['operational-state'])) ?? instances.at(-1);
    const title = () => element('h2', nameOf(selector));
    const more = () => drawHistory(history, { router: routerName(pcc), name });
    if (!lsp) {
      return { data: [selector, history], summary: () => [title(), element('p', 'Its router no longer reports it.')], more };
    }
    const [path, circuit, orphan] = await Promise.all([
      isUnreported(lsp) ? undefined : state(`ietf-pcep:pcep/entity/lsp-db/lsp=${keyOf(lsp)}/circuit-pce:path`),
      lsp.circuit && state(`${circuitPath(lsp.circuit)}/state`),
      name && state(`${ORPHANS}/lsp=${[pcc, name].map(encodeURIComponent).join(',')}`)]);
    const transit = await transitOf(lsp, path);
    const legs = circuit ? legsOf(circuit) : [];
    return {
      data: [lsp, path, transit, circuit, orphan, history, topology.changed],
      summary: () => [title(), lspFacts(lsp, transit, path, circuit)],
      commands: [...commandsOf(lsp, selector, legs.find((leg) => leg['symbolic-path-name'] === name)?.role),
        ...orphan ? [{ label: 'Remove', needs: 'remove-lsp', rehearse: () => planRemoval(selector) }] : []],
      more,
      marks: circuit ? { ...marksOf(legs), selected: lsp.link } : { working: lsp.link, caption: 'selected LSP' },
    };
  },
});
