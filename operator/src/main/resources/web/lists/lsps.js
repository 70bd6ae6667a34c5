// SPDX-License-Identifier: EPL-2.0
import { circuitLink, lspLink, lspSelection, status } from '../app/parts.js';
import { routerName } from '../app/topology.js';
import { element } from '../elements.js';
import { call } from '../restconf.js';
import { conditionOf, flagsOf, rate } from '../words.js';

/** @param {string} [address] */
const routerCell = (address) => address && Object.assign(element('td', routerName(address)), { title: address });

/** @type {import('../app/types.js').List} */
export const lsps = {
  title: 'LSPs',
  searches: 'Name, node or address',
  conditions: { any: 'All', broken: 'Broken', blocked: 'Blocked', down: 'Down', stale: 'Stale' },
  columns: ['Name', 'State', 'Router', 'Destination', 'Flags', 'Bandwidth', 'Links', 'Circuit'],
  empty: 'No router reports an LSP.',

  async load({ search, show, on, router }, offset, limit) {
    const found = await call('find-lsps', { offset, limit, link: on, condition: show,
      'circuit-pce-search:search': search, 'circuit-pce-search:head-end': router });
    return { rows: found.lsp ?? [], total: found.total, cutShort: found['circuit-pce-answers:cut-short'] };
  },

  cells: (lsp) => [lspLink(lsp), status(conditionOf(lsp)), routerCell(lsp['pcc-id']), routerCell(lsp.destination),
    flagsOf(lsp), rate(lsp.bandwidth), lsp.link?.length ?? 0, lsp.circuit && circuitLink(lsp.circuit)],

  selects: lspSelection,
};
