// SPDX-License-Identifier: EPL-2.0
import { TROUBLED } from '../app/overview.js';
import { circuitLink, circuitStatus } from '../app/parts.js';
import { directionsOf, withNames } from '../app/topology.js';
import { element } from '../elements.js';
import { call } from '../restconf.js';
import { apartBy, rate } from '../words.js';

/** @type {import('../app/types.js').List} */
export const circuits = {
  title: 'Circuits',
  searches: 'Name or node',
  conditions: { any: 'All', troubled: 'Need attention', down: 'Down', failed: 'Failed', pending: 'Pending', degraded: 'Degraded',
    up: 'Up' },
  columns: ['Name', 'Status', 'From', 'To', 'Bandwidth', 'Protection', 'Active', 'Detail'],
  empty: 'No circuit is ordered.',

  async load({ search, show, on }, offset, limit) {
    const found = await call('circuit-pce-search:find-circuits', { search, offset, limit, link: on && directionsOf(on),
      ...show === 'troubled' ? TROUBLED : { status: show === 'any' ? undefined : [show] } });
    return { rows: found.circuit ?? [], total: found.total, cutShort: found['cut-short'] };
  },

  cells: (circuit) => [
    circuitLink(circuit.name),
    circuitStatus(circuit),
    circuit.source,
    circuit.destination,
    rate(circuit.bandwidth),
    circuit.protection === 'none' ? 'none' : `1:1, ${apartBy(circuit)}`,
    circuit['active-path'],
    Object.assign(element('td.gist', withNames(circuit.detail)), { title: withNames(circuit.detail) ?? '' }),
  ],

  selects: (circuit) => ({ circuit: circuit.name }),
};
