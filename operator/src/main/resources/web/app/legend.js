// SPDX-License-Identifier: EPL-2.0
// The legend has what the map shows now, and nothing else.
import { element, redraw } from '../elements.js';
import { box } from './parts.js';

const LABELS = {
  working: 'working',
  protect: 'protect',
  restoration: 'restoration',
  former: 'as it is now',
  active: 'carries the traffic',
  selected: 'selected LSP',
  down: 'down',
  planned: 'under maintenance',
  stale: 'told by a lost BGP peer',
  busy: 'over 80% booked',
  booked: 'wider with booking',
};

/**
 * @param {(style: string) => boolean} isDrawn
 * @param {string} [caption] in place of "working"
 */
export function showLegend(isDrawn, caption = LABELS.working) {
  const entries = Object.entries({ ...LABELS, working: caption }).filter(([style]) => isDrawn(style));
  redraw(box('legend'), entries, () => entries.map(([style, label]) => element(`li.${style}`, label)));
}
