// SPDX-License-Identifier: EPL-2.0
import { pageOf } from '../app/listing.js';
import { lspSelection } from '../app/parts.js';
import { routerName, withNames } from '../app/topology.js';
import { element } from '../elements.js';
import { call, state } from '../restconf.js';
import { nameOf, ORPHANS } from '../words.js';

/** @import {Json, List} from '../app/types.js' */

/** @type {List} */
export const problems = {
  title: 'Problems',
  searches: 'Any text',
  conditions: { any: 'All' },
  columns: ['Of', 'What is wrong'],
  empty: 'The PCE knows of no problem with its settings, its storage or the network\'s description.',

  async load(query, offset, limit) {
    const [listed, network, statistics, orphans] = await Promise.all([state('circuit-pce:pce/problems'),
      state('circuit-pce:pce/topology'), call('get-statistics'), state(ORPHANS)]);
    /** @type {string[]} */
    const own = [statistics['circuit-pce-storage:cannot-commit'], ...listed?.problem?.sort() ?? []].filter(Boolean);
    /** @type {Json[]} */
    const rejected = network?.rejected ?? [];
    /** @type {Json[]} */
    const lsps = orphans?.lsp ?? [];
    const rows = [...[...new Set(own)].map((problem) => ['The PCE', withNames(problem)]),
      ...rejected.map(({ kind, id, reason }) => [`The ${kind} ${id}`, reason]).sort()].map((words) => ({ words }));
    return pageOf([...rows, ...lsps.map((lsp) => ({ lsp,
      words: [`The LSP ${nameOf(lsp)} of ${routerName(lsp['pcc-id'])}`, 'Its circuit is not known'] }))], query, offset, limit);
  },

  cells: ({ words: [of, what] }) => [of, element('td.prose', what)],

  selects: ({ lsp }) => lsp && lspSelection(lsp),
};
