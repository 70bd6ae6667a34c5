// SPDX-License-Identifier: EPL-2.0
import { pageOf } from '../app/listing.js';
import { link } from '../app/parts.js';
import { element } from '../elements.js';
import { entries } from '../restconf.js';
import { count } from '../words.js';

/** @import {Json, List} from '../app/types.js' */

export const MAINTENANCE = 'circuit-pce-routing:maintenance';

/** @param {string} name */
export const maintenancePath = (name) => `circuit-pce:pce/${MAINTENANCE}=${encodeURIComponent(name)}`;

/** @type {(content?: string) => Promise<Json[]>} */
export const readMaintenance = (content = 'config') => entries('circuit-pce:pce', MAINTENANCE, content);

/** @param {Json} entry */
export function progressOf({ state: { progress } = {} }) {
  if (!progress?.command) {
    return undefined;
  }
  const counts = `${count(progress.moved, 'LSP')} moved, ${progress['not-moved']} not`;
  const command = progress.command === 'evacuate' ? 'Evacuation' : 'Moving back';
  return progress.running ? `${command} under way: ${counts}, ${progress.remaining} to go` : `${command} ended: ${counts}`;
}

/** @type {List} */
export const maintenance = {
  title: 'Maintenance',
  searches: 'Name, link or node',
  conditions: { any: 'All' },
  columns: ['Name', 'Links and nodes', 'Displaced LSPs', 'Last command'],
  empty: 'Nothing is under maintenance. Select a link or a node on the map to begin.',

  async load(query, offset, limit) {
    const [configured, shown] = await Promise.all([readMaintenance(), readMaintenance('nonconfig')]);
    const states = new Map(shown.map((entry) => [entry.name, entry.state]));
    return pageOf(configured.sort((a, b) => a.name.localeCompare(b.name)).map(({ name, link: links = [], node = [] }) =>
      ({ name, state: states.get(name), words: [name, ...links, ...node] })), query, offset, limit);
  },

  cells: (entry) => [link(entry.name, { selection: { maintenance: entry.name } }), entry.words.slice(1).join(', '),
    entry.state?.displaced ?? 0, element('td.prose', progressOf(entry))],

  selects: (entry) => ({ maintenance: entry.name }),
};
