// SPDX-License-Identifier: EPL-2.0
// Puts the page together and keeps it up to date.
import { element } from '../elements.js';
import { bgpPeers } from '../lists/bgp-peers.js';
import { circuits } from '../lists/circuits.js';
import { journal } from '../lists/journal.js';
import { lsps } from '../lists/lsps.js';
import { maintenance, readMaintenance } from '../lists/maintenance.js';
import { problems } from '../lists/problems.js';
import { routers } from '../lists/routers.js';
import { NetworkMap } from '../map.js';
import { circuitPage } from '../pages/circuit.js';
import { lspPage } from '../pages/lsp.js';
import { maintenancePage } from '../pages/maintenance.js';
import { orderLabel, orderPage } from '../pages/order.js';
import { linkPage, nodePage } from '../pages/place.js';
import { whoIsLoggedIn } from '../restconf.js';
import { showLegend } from './legend.js';
import { Listing } from './listing.js';
import { showOverview } from './overview.js';
import { Panel } from './panel.js';
import { box, messageOf, part } from './parts.js';
import { current, go, onChange } from './route.js';
import { refreshBookings, refreshNetwork, suggestions, topology } from './topology.js';

/** @import {Page, Query} from './types.js' */

const REFRESH_MS = 2000;
const PATIENCE_MS = 10_000;
const INVITATION = 'Select a circuit or an LSP to see its paths and history, or a link or node to ask what if it fails.';

const map = new NetworkMap(box('map'), pick);
const listing = new Listing(new Map(Object.entries(
  { circuits, lsps, routers, 'bgp-peers': bgpPeers, maintenance, problems, journal })));
const panel = new Panel((marks, reveal) => {
  map.mark(marks);
  showLegend((style) => map.draws(style), marks.caption);
  if (reveal) {
    map.reveal();
  }
}, refresh);
/** @type {string | undefined} */
let selected;
/** @type {Date | undefined} */
let lastAnswer;

/** @param {Query} place a node or a link */
function pick(place) {
  if (panel.page?.pick) {
    panel.page.pick(place);
  } else {
    go({ selection: place });
  }
}

/**
 * @param {Query} selection
 * @returns {Page | undefined}
 */
function pageOf({ circuit, pcc, lsp, 'plsp-id': plspId, link, node, maintenance: work, order, edit }) {
  if (order !== undefined || edit !== undefined) {
    return orderPage(panel, edit, node);
  }
  return (circuit && circuitPage(circuit)) || (pcc && lspPage(pcc, lsp, plspId)) || (link && linkPage(link, panel))
    || (node && nodePage(node, panel)) || (work && maintenancePage(work)) || undefined;
}

function followSelection() {
  const { selection } = current();
  if (JSON.stringify(selection) !== selected) {
    selected = JSON.stringify(selection);
    const page = pageOf(selection);
    document.body.classList.toggle('selecting', page !== undefined);
    box('close').hidden = page === undefined;
    panel.open(page ?? { load: () => ({ data: '', summary: () => [element('p.hint', INVITATION)] }) })
      .then(() => page && box('summary').scrollIntoView({ block: 'start' }));
  }
}

async function showNetwork() {
  if (await refreshNetwork()) {
    map.show(topology.network);
    box('no-network').hidden = topology.network.nodes.size > 0;
  }
  [topology.maintenance] = await Promise.all([readMaintenance(), refreshBookings()]);
  map.showBookings(topology.booked);
  map.showPlanned(topology.maintenance);
}

/** @param {string} [reason] */
function setOutOfDate(reason) {
  const since = lastAnswer ? `What is shown is from ${lastAnswer.toLocaleTimeString('sv-SE')}` : 'The page is not complete';
  box('trouble').textContent = reason ? `${since}: ${reason}` : '';
  document.body.classList.toggle('out-of-date', reason !== undefined);
}

function showAccess() {
  const login = whoIsLoggedIn();
  box('user').textContent = login ? `${login.user} (${login.role})` : '';
  box('access').hidden = login?.role !== 'viewer';
  Object.assign(box('order'), { hidden: false, textContent: orderLabel() });
}

async function refresh() {
  const watchdog = setTimeout(() => setOutOfDate('the PCE is slow to answer'), PATIENCE_MS);
  const outcomes = await Promise.allSettled([showNetwork(), showOverview()]);
  await Promise.all([listing.refresh(), panel.refresh()]);
  clearTimeout(watchdog);
  const failed = outcomes.find((outcome) => outcome.status === 'rejected');
  lastAnswer = failed ? lastAnswer : new Date();
  setOutOfDate(failed && messageOf(failed.reason));
  showAccess();
}

async function keepRefreshing() {
  try {
    if (!document.hidden) {
      await refresh();
    }
  } finally {
    setTimeout(keepRefreshing, REFRESH_MS);
  }
}

box('fit').addEventListener('click', () => map.fit());
box('close').addEventListener('click', () => go({ selection: {} }));
box('order').addEventListener('click', () => go({ selection: { order: 'new' } }));
box('place').addEventListener('input', () => {
  const { value } = part('place', HTMLInputElement);
  const { nodes, spanOf } = topology.network;
  box('places').replaceChildren(...suggestions([...nodes.keys(), ...spanOf.keys()], value).map((id) => new Option(id)));
  if (nodes.has(value) || spanOf.has(value)) {
    pick(nodes.has(value) ? { node: value } : { link: value });
  }
});
onChange(() => {
  listing.follow();
  followSelection();
});

// A shared address may name a node or a link, so the network comes first. A failure shows at the first refresh.
listing.follow();
await Promise.allSettled([showNetwork()]);
showAccess();
followSelection();
keepRefreshing();
