// SPDX-License-Identifier: EPL-2.0
// The fields of an order: where each is in a circuit's entry, and how it is typed.
import { readDelay, readRate, readWhole, writeDelay, writeRate } from '../app/units.js';
import { apartBy, SERVICE } from '../words.js';

/** @import {Json} from '../app/types.js' */

const ROUTE = 'circuit-pce-routing:route';
const RESTORATION = 'circuit-pce-routing:restoration';
const EXTRA_LABELS = 'circuit-pce-transit:extra-labels';
const MAX_EXTRA_LABELS = 255;

/**
 * @typedef {object} Field
 * @property {string} id
 * @property {string} label
 * @property {string} group the heading that it is folded under; empty for those always in sight
 * @property {(order: Json) => string} get
 * @property {(order: Json, text: string) => void} set throws what is wrong with the text
 * @property {Record<string, string>} [choices] labels by value
 * @property {string} [hint]
 * @property {boolean} [required]
 * @property {boolean} [many] one value a line
 * @property {'node' | 'link'} [names] what a click on the map puts there
 */

/**
 * @param {string} id the leaf
 * @param {string} label
 * @param {Partial<Field> & {read?: (text: string) => unknown, write?: (value: any) => string}} [how]
 * @returns {Field}
 */
const leaf = (id, label, { read = String, write = String, ...rest } = {}) => ({
  id, label, group: '',
  get: (order) => (order[id] === undefined ? Object.keys(rest.choices ?? {})[0] ?? '' : write(order[id])),
  set: (order, text) => {
    order[id] = text === '' ? undefined : read(text);
  },
  ...rest,
});

/**
 * @param {string} id the leaf-list under `route`
 * @param {string} label
 * @param {Partial<Field> & {read?: (text: string) => unknown}} [how]
 * @returns {Field}
 */
const ofRoute = (id, label, { read = String, ...rest } = {}) => ({
  id, label, group: 'Route', many: true, hint: 'One a line',
  get: (order) => order[ROUTE]?.[id]?.join('\n') ?? '',
  set: (order, text) => {
    const values = text.split('\n').map((line) => line.trim()).filter(Boolean).map((line) => read(line));
    order[ROUTE] = { ...order[ROUTE], [id]: values.length === 0 ? undefined : [...new Set(values)] };
  },
  ...rest,
});

/** @param {string} id */
const mask = (id) => leaf(id, `Groups: ${id.replace('-', ' ')}`,
  { group: 'More', hint: 'A mask, as in 0x5', read: readWhole, write: (value) => `0x${value.toString(16)}` });

/** @type {Field[]} */
export const FIELDS = [
  leaf('name', 'Name', { required: true }),
  leaf('source', 'From', { required: true, names: 'node', hint: 'Type, or click a node' }),
  leaf('destination', 'To', { required: true, names: 'node', hint: 'Type, or click a node' }),
  leaf('bandwidth', 'Bandwidth', { hint: '10G, 2.5G, 100M; none if empty', read: readRate, write: writeRate }),
  leaf('protection', 'Protection', { choices: { none: 'None', 'one-to-one': '1:1' } }),
  leaf('disjointness', 'Apart at least by', {
    choices: { link: 'Links', node: 'Nodes', srlg: 'Risk groups', 'node- and srlg': 'Nodes and risk groups' },
    get: apartBy,
    set: (order, text) => {
      const both = text === 'node- and srlg';
      Object.assign(order, { disjointness: both ? 'node' : text, [`${SERVICE}srlg-disjoint`]: both || undefined });
    },
  }),
  leaf('restoration', 'Restoration', {
    choices: { no: 'None', yes: 'Add a path while none works' },
    get: (order) => (order[RESTORATION] ? 'yes' : 'no'),
    set: (order, text) => {
      order[RESTORATION] = text === 'yes' ? {} : undefined;
    },
  }),
  leaf('hold', 'Moves', {
    choices: { plain: 'When it breaks (plain)', permanent: 'By command (permanent)', force: 'Never (force)' },
    get: ({ 'path-recomputation': flags }) => (flags?.force ? 'force' : flags?.permanent ? 'permanent' : 'plain'),
    set: (order, text) => {
      order['path-recomputation'] = text === 'plain' ? undefined : { [text]: true };
    },
  }),
  ofRoute('include-node', 'Pass nodes', { names: 'node' }),
  ofRoute('exclude-node', 'Avoid nodes', { names: 'node' }),
  ofRoute('exclude-link', 'Avoid links', { names: 'link' }),
  ofRoute('exclude-srlg', 'Avoid SRLGs', { read: readWhole }),
  ofRoute('diverse-from', 'Apart from circuits'),
  ofRoute('working-link', 'Working links', { names: 'link', hint: 'All, in order, one a line' }),
  ofRoute('protect-link', 'Protect links', { names: 'link', hint: 'All, in order, one a line' }),
  leaf('color', 'Colour', { group: 'More', hint: 'A free one if empty', read: (text) => readWhole(text, 1) }),
  leaf('dataplane', 'Data plane', { group: 'More', choices: { 'sr-mpls': 'SR-MPLS', srv6: 'SRv6' } }),
  leaf('bidirectional', 'Directions',
    { group: 'More', choices: { true: 'Both', false: 'One' }, read: (text) => text === 'true' }),
  leaf('max-delay', 'Delay bound', { group: 'More', hint: '12.5 ms', read: readDelay, write: writeDelay }),
  leaf('extra-labels', 'Extra labels', {
    group: 'More',
    hint: 'Room in the MSD for service or entropy labels',
    get: (order) => String(order[EXTRA_LABELS] ?? ''),
    set: (order, text) => {
      order[EXTRA_LABELS] = text === '' ? undefined : readWhole(text, 0, MAX_EXTRA_LABELS);
    },
  }),
  leaf('wait-to-revert', 'Revert after', {
    group: 'More',
    hint: '300 seconds, with restoration',
    get: (order) => String(order[RESTORATION]?.['wait-to-revert'] ?? ''),
    set: (order, text) => {
      if (order[RESTORATION]) {
        order[RESTORATION] = { 'wait-to-revert': text === '' ? undefined : readWhole(text) };
      }
    },
  }),
  ...['exclude-any', 'include-any', 'include-all'].map(mask),
];
