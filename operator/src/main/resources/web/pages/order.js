// SPDX-License-Identifier: EPL-2.0
// Ordering a circuit, or editing one: the form, the preview, and the write.
import { messageOf, status } from '../app/parts.js';
import { go } from '../app/route.js';
import { routeOf, withNames } from '../app/topology.js';
import { element } from '../elements.js';
import { call, configuration, may, write } from '../restconf.js';
import { rate, SERVICE, sharedOf } from '../words.js';
import { circuitPath } from './circuit-commands.js';
import { OrderForm } from './order-form.js';
import { delayOf, marksOf, pathCards, ROUTING, sidsOf } from './paths.js';

/** @import {Panel} from '../app/panel.js' */
/** @import {Content, Json, Page, Plan} from '../app/types.js' */

/** The PCE takes such an order, and keeps trying. */
const MAY_PASS = ['no-path', 'no-topology'];
/** @type {Record<string, string>} */
const CHANGES = { created: 'new', kept: 'stays', moved: 'moves', removed: 'is removed',
  replaced: 'is replaced' };

export const orderLabel = () => (may('circuit') ? 'Order a circuit' : 'Preview a circuit');

/** @param {Json} order as preview-circuit takes it, where the leaves of its own module have no prefix */
const asInput = (order) => Object.fromEntries(Object.entries(order).map(([name, value]) => [name.replace(ROUTING, ''), value])
  .filter(([name]) => !name.includes(':') || name.startsWith(SERVICE)));

/**
 * RESTCONF gives the members of an object and the values of most lists in any order.
 *
 * @param {unknown} entry
 */
const fingerprint = (entry) => JSON.stringify(entry, (name, value) => {
  if (Array.isArray(value)) {
    return ['working-link', 'protect-link', 'include-node'].includes(name) ? value : value.toSorted();
  }
  return value instanceof Object ? Object.fromEntries(Object.entries(value).sort()) : value;
});

/**
 * @param {Json} order
 * @param {Json} [stored] as it was when the edit began
 * @returns {Promise<Content[]>}
 */
async function store(order, stored) {
  const body = { 'circuit-pce:circuit': [order] };
  if (!stored) {
    await write('POST', 'circuit-pce:pce', body, `There is a circuit named ${order.name} already.`);
  } else if (fingerprint(await configuration(circuitPath(order.name))) === fingerprint([stored])) {
    await write('PUT', circuitPath(order.name), body);
  } else {
    throw new Error('Somebody has changed or deleted the circuit since this edit began. Nothing was saved; open it again.');
  }
  go({ selection: { circuit: order.name } }, true);
  return [];
}

/**
 * @param {Json} preview
 * @returns {Content[]}
 */
const drawPreview = (preview) => [
  ...pathCards(preview.lsp ?? [], (ways) => ({
    title: [delayOf(ways[0]), ' ', status(ways[0].change, CHANGES[ways[0].change])],
    lines: [
      element('p', routeOf(ways[0].link ?? ways[0]['old-link'])),
      ...ways.filter((way) => way.segment).map((way) => element('p.sids', `${way.direction} ${sidsOf(way)}`)),
      ways[1] && ways[1].change !== ways[0].change && element('p', `Its reverse: ${CHANGES[ways[1].change]}`),
    ],
  })),
  sharedOf(preview) && element('p.warning', `One failure would cut both paths at: ${sharedOf(preview)}.`),
  preview.detail && element('p', withNames(preview.detail)),
  preview[`${SERVICE}interruption`] && element('p.warning', `This stops the service: ${preview[`${SERVICE}interruption`]}.`),
  preview['edit-blocked'] && element('p.warning',
    'Its flags forbid that move. The edit would be stored, and not applied while they are set.'),
];

/**
 * @param {Json} order
 * @param {Json} [stored]
 * @returns {Promise<Plan>}
 */
async function planOrder(order, stored) {
  if (!stored && await configuration(circuitPath(order.name))) {
    throw new Error(`There is a circuit named ${order.name} already.`);
  }
  order.color ??= (await call(`${SERVICE}get-free-color`, { source: order.source, destination: order.destination })).color;
  const verb = stored ? 'Save' : 'Order';
  const run = () => store(order, stored);
  const title = element('h3',
    `${rate(order.bandwidth ?? 0)} from ${order.source} to ${order.destination}, colour ${order.color}`);
  try {
    const preview = await call(`${ROUTING}preview-circuit`, asInput(order));
    /** @type {Json[]} */
    const legs = preview.lsp ?? [];
    return {
      says: [title, ...drawPreview(preview)],
      marks: { ...marksOf(legs), former: legs.flatMap((leg) => leg['old-link'] ?? []) },
      action: { label: `${verb} it`, run, danger: `${SERVICE}interruption` in preview },
    };
  } catch (error) {
    if (!(error instanceof Error && MAY_PASS.includes(String(error.cause)))) {
      throw error;
    }
    return {
      says: [title, element('p.failure', withNames(messageOf(error))),
        element('p.hint', 'If it is stored like this, the PCE keeps trying.')],
      action: { label: `${verb} it all the same`, run, danger: true },
    };
  }
}

/**
 * @param {Panel} panel
 * @param {string} [name] of the circuit to edit
 * @param {string} [source] of a new one
 * @returns {Page}
 */
export function orderPage(panel, name, source) {
  /** @type {Promise<{form: OrderForm, stored?: Json}> | undefined} made once, so that no refresh takes away what was typed */
  let opening;
  const identity = Math.random();

  async function open() {
    const stored = name === undefined ? undefined : (await configuration(circuitPath(name)))?.[0];
    if (name !== undefined && !stored) {
      throw new Error(`No circuit is named ${name}.`);
    }
    const form = new OrderForm(stored, { source });
    // A preview of what was there before must not be confirmed.
    form.element.addEventListener('input', () => {
      panel.dismiss();
      panel.refresh();
    });
    form.element.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && event.target instanceof HTMLInputElement) {
        event.preventDefault();
        panel.press('Preview');
      }
    });
    return { form, stored };
  }

  return {
    async load() {
      opening ??= open();
      const { form, stored } = await opening.catch((error) => {
        opening = undefined;
        throw error;
      });
      return {
        data: identity,
        summary: () => [element('h2', stored ? `Edit ${name}` : orderLabel()), form.element],
        commands: [{ label: 'Preview', needs: 'circuit', asks: 'Preview', rehearse: () => planOrder(form.read(), stored) }],
        marks: { nodes: form.ends },
      };
    },
    pick: (place) => opening?.then(({ form }) => form.pick(place)),
  };
}
