// SPDX-License-Identifier: EPL-2.0
// The network as nodes and spans. A span is a link with its reverse.

/** @import {Json} from './app/types.js' */

const TE = 'circuit-pce-topology:te';

/**
 * @param {Json} entry a node or a link
 * @returns {Json} with the leaves that say where it came from
 */
const teOf = (entry) => ({ ...entry[TE],
  ...Object.fromEntries(Object.entries(entry).filter(([name]) => name.startsWith('circuit-pce-bgp-ls:'))) });

/** @typedef {{id: string, source: string, target: string, te: Json}} Link */
/** @typedef {{nodes: Map<string, Json>, spans: Link[][], spanOf: Map<string, Link[]>}} Network */

/**
 * @param {Record<string, Json[] | undefined>} [json]
 * @returns {Network}
 */
export function readNetwork(json = {}) {
  const nodes = new Map(json.node?.toSorted((a, b) => (a['node-id'] < b['node-id'] ? -1 : 1))
    .map((node) => [node['node-id'], teOf(node)]));
  const links = (json['ietf-network-topology:link'] ?? []).map((link) => ({
    id: link['link-id'],
    source: link.source?.['source-node'],
    target: link.destination?.['dest-node'],
    te: teOf(link),
  })).filter((link) => nodes.has(link.source) && nodes.has(link.target)).sort((a, b) => (a.id < b.id ? -1 : 1));

  const spans = [];
  const spanOf = new Map();
  const awaitingReverse = new Map();
  for (const link of links) {
    const near = JSON.stringify([link.source, link.te['local-address'] ?? link.te['circuit-pce-sr:local-interface-id']]);
    const far = JSON.stringify([link.target, link.te['remote-address'] ?? link.te['circuit-pce-sr:remote-interface-id']]);
    let span = awaitingReverse.get(near + far);
    if (span) {
      awaitingReverse.delete(near + far);
      span.push(link);
    } else {
      span = [link];
      spans.push(span);
      awaitingReverse.set(far + near, span);
    }
    spanOf.set(link.id, span);
  }
  return { nodes, spans, spanOf };
}

/**
 * Nodes without a place of their own go beside their neighbours.
 *
 * @param {Network} network
 * @returns {Map<string, {x: number, y: number}>} empty if most have none
 */
export function positionsOf({ nodes, spans }) {
  const known = [...nodes].filter(([, te]) => te.longitude !== undefined && te.latitude !== undefined);
  if (known.length * 2 <= nodes.size) {
    return new Map();
  }
  const narrowing = Math.cos(known.reduce((sum, [, te]) => sum + Number(te.latitude), 0) / known.length * Math.PI / 180);
  const positions = new Map(known.map(([id, te]) => [id, { x: te.longitude * narrowing, y: -te.latitude }]));
  /** @param {'x' | 'y'} axis */
  const extent = (axis) => [...positions.values()].map((at) => at[axis]).sort((a, b) => a - b);
  const [xs, ys] = [extent('x'), extent('y')];
  const bottom = ys[ys.length - 1];
  const size = Math.max(xs[xs.length - 1] - xs[0], bottom - ys[0]) || 1;
  const step = size / Math.sqrt(nodes.size) / 5;
  for (let before = 0; before !== positions.size;) {
    before = positions.size;
    for (const [{ source, target }] of spans) {
      const [placed, other] = positions.has(source) ? [source, target] : [target, source];
      const at = positions.get(placed);
      if (at && !positions.has(other)) {
        positions.set(other, { x: at.x + step * Math.cos(positions.size), y: at.y + step * Math.sin(positions.size) });
      }
    }
  }
  [...nodes.keys()].filter((id) => !positions.has(id))
    .forEach((id, index) => positions.set(id, { x: xs[0] + index * step, y: bottom + step }));
  // Labels have one size, so a larger network gets more room.
  const scale = 140 * Math.sqrt(nodes.size) / size;
  return new Map([...positions].map(([id, { x, y }]) => [id, { x: x * scale, y: y * scale }]));
}
