// SPDX-License-Identifier: EPL-2.0
// @ts-nocheck
// The network as nodes and spans. A span is a link with its reverse.

const TE = 'circuit-pce-topology:te';

/** With the leaves that say where the entry came from. */
const teOf = (entry) => ({ ...entry[TE],
  ...Object.fromEntries(Object.entries(entry).filter(([name]) => name.startsWith('circuit-pce-bgp-ls:'))) });

/** @typedef {{id: string, source: string, target: string, te: object}} Link */
/** @typedef {{nodes: Map<string, object>, spans: Link[][], spanOf: Map<string, Link[]>}} Network */

/** @returns {Network} */
export function readNetwork(json = {}) {
  const nodes = new Map((json.node ?? []).map((node) => [node['node-id'], teOf(node)]).sort());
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

/** Nodes without a place of their own go beside their neighbours. Empty if most have none. */
export function positionsOf({ nodes, spans }) {
  const known = [...nodes].filter(([, te]) => te.longitude !== undefined && te.latitude !== undefined);
  if (known.length * 2 <= nodes.size) {
    return new Map();
  }
  const narrowing = Math.cos(known.reduce((sum, [, te]) => sum + Number(te.latitude), 0) / known.length * Math.PI / 180);
  const positions = new Map(known.map(([id, te]) => [id, { x: te.longitude * narrowing, y: -te.latitude }]));
  const extent = (axis) => [...positions.values()].map((at) => at[axis]).sort((a, b) => a - b);
  const [xs, ys] = [extent('x'), extent('y')];
  const size = Math.max(xs.at(-1) - xs[0], ys.at(-1) - ys[0]) || 1;
  const step = size / Math.sqrt(nodes.size) / 5;
  for (let before = 0; before !== positions.size;) {
    before = positions.size;
    for (const [{ source, target }] of spans) {
      const [placed, other] = positions.has(source) ? [source, target] : [target, source];
      if (positions.has(placed) && !positions.has(other)) {
        const { x, y } = positions.get(placed);
        positions.set(other, { x: x + step * Math.cos(positions.size), y: y + step * Math.sin(positions.size) });
      }
    }
  }
  [...nodes.keys()].filter((id) => !positions.has(id))
    .forEach((id, index) => positions.set(id, { x: xs[0] + index * step, y: ys.at(-1) + step }));
  // Labels have one size, so a larger network gets more room.
  const scale = 140 * Math.sqrt(nodes.size) / size;
  return new Map([...positions].map(([id, { x, y }]) => [id, { x: x * scale, y: y * scale }]));
}
