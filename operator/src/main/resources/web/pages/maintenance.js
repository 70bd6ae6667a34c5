// SPDX-License-Identifier: EPL-2.0
// One maintenance: evacuating its links and nodes, moving back, and ending it.
import { inRow, link, nodeLink, status } from '../app/parts.js';
import { topology } from '../app/topology.js';
import { element, facts } from '../elements.js';
import { maintenancePath, progressOf } from '../lists/maintenance.js';
import { configuration, state, write } from '../restconf.js';
import { count } from '../words.js';
import { drawOutcomes, planMoves } from './moves.js';
import { ROUTING } from './paths.js';

/** @import {Command, Page} from '../app/types.js' */

/**
 * @param {string} name
 * @param {number} displaced
 * @returns {Command[]}
 */
const commandsOf = (name, displaced) => [
  { label: 'Evacuate', needs: 'evacuate', asks: 'What would move off?',
    rehearse: () => planMoves(`${ROUTING}evacuate`, { maintenance: name }, {
      label: 'Move them off',
      explains: 'A protected circuit moves one path at a time, the idle one first.',
      idle: 'No LSP runs over it, so there is nothing to move.',
    }) },
  { label: 'Move back', needs: 'move-back', asks: 'What would move back?',
    rehearse: () => planMoves(`${ROUTING}move-back`, { maintenance: name }, {
      label: 'Move them back',
      explains: 'Each returns to the links that it had before the evacuation.',
      idle: 'No LSP waits to be moved back.',
    }) },
  { label: 'End', needs: 'maintenance', rehearse: () => ({
    says: [element('h3', 'Its links and nodes would take new paths again.'), displaced === 0 ? element('p', 'Nothing moves.')
      : element('p.warning', `The old links of ${count(displaced, 'LSP')} are forgotten, and held ones stay where they `
        + 'are now. Move them back first if they are to return.')],
    action: { label: 'End it', danger: displaced > 0, run: async () => {
      await write('DELETE', maintenancePath(name));
      return [element('p.moved', 'The maintenance has ended.')];
    } },
  }) },
];

/**
 * @param {string} name
 * @returns {Page}
 */
export const maintenancePage = (name) => ({
  async load() {
    const [[entry] = [], now = {}] = await Promise.all([configuration(maintenancePath(name)),
      state(`${maintenancePath(name)}/state`)]);
    const title = () => element('h2', `Maintenance ${name}`);
    if (!entry) {
      return { data: name, summary: () => [title(), element('p', 'No maintenance has this name now.')] };
    }
    const { displaced = 0, progress, 'unknown-element': unknown } = now;
    return {
      data: [entry, now, topology.changed],
      summary: () => [title(), facts({
        Links: inRow((entry.link ?? []).map((/** @type {string} */ id) => link(id, { selection: { link: id } }))),
        Nodes: inRow((entry.node ?? []).map(nodeLink)),
        'Not in the network': unknown && status('warning', unknown.join(', ')),
        Displaced: count(displaced, 'LSP'),
        Progress: progressOf({ state: now }),
      })],
      commands: commandsOf(name, displaced),
      more: () => (progress?.lsp ? [element('h3', 'What did not move'), ...drawOutcomes(progress.lsp, false)] : []),
      marks: { links: entry.link, nodes: entry.node },
    };
  },
});
