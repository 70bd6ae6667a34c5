// SPDX-License-Identifier: EPL-2.0
import cytoscape from './cytoscape/cytoscape.esm.min.mjs';
import { positionsOf, readNetwork } from './network.js';

/** @import {Marks, Query} from './app/types.js' */
/** @import {Link, Network} from './network.js' */

const BUSY = 0.8;
const MAX_NODES_FOR_SPRINGS = 300;
const PATHS = /** @type {const} */ (['working', 'protect', 'restoration', 'former', 'active', 'selected']);
const MARKED = [...PATHS, 'chosen'].map((name) => `.${name}`).join(', ');
const STALE = 'circuit-pce-bgp-ls:stale';

/** @param {string} name */
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** @type {(name: string, opacity: number, width: number) => object} */
const halo = (name, opacity, width) =>
  ({ 'underlay-color': colour(name), 'underlay-opacity': opacity, 'underlay-padding': width });

/**
 * @param {number} scale thickens the lines of a map that is zoomed far out, where they would vanish
 * @returns {cytoscape.StylesheetJson}
 */
const style = (scale) => [
  { selector: 'node', style: {
    width: 14 * Math.sqrt(scale), height: 14 * Math.sqrt(scale),
    'background-color': colour('ink'), label: 'data(name)', color: colour('ink'),
    'font-size': 14 * Math.min(scale, 1.7), 'min-zoomed-font-size': 7, 'text-margin-y': -3,
    'text-outline-color': colour('ground'), 'text-outline-width': 3,
  } },
  { selector: 'edge', style: {
    width: (/** @type {cytoscape.EdgeSingular} */ edge) => edge.data('width') * scale,
    'line-color': colour('link'), 'curve-style': 'bezier',
  } },
  { selector: 'edge.busy', style: { 'line-color': colour('busy') } },
  { selector: '.stale', style: { opacity: 0.5 } },
  { selector: 'edge.former', style: {
    'line-color': colour('soft'), 'line-style': 'dashed', 'line-dash-pattern': [2, 4], width: 5 * scale,
  } },
  { selector: 'edge.working', style: {
    'line-color': colour('working'), 'line-style': 'solid', width: 6 * scale, 'z-index': 2,
  } },
  { selector: 'edge.protect', style: {
    'line-color': colour('protect'), 'line-style': 'dashed', 'line-dash-pattern': [4, 3], width: 6 * scale,
    'z-index': 1,
  } },
  { selector: 'edge.restoration', style: {
    'line-color': colour('restoration'), 'line-style': 'solid', width: 6 * scale, 'z-index': 3,
  } },
  { selector: 'edge.down', style: { 'line-color': colour('down'), 'line-style': 'dashed', 'line-dash-pattern': [10, 6] } },
  { selector: 'edge.down.working', style: halo('working', 0.3, 5) },
  { selector: 'edge.down.protect', style: halo('protect', 0.3, 5) },
  { selector: '.planned', style: halo('planned', 0.7, 8 * scale) },
  { selector: 'edge.active, edge.selected', style: halo('halo', 0.6, 9 * scale) },
  { selector: 'node.down', style: { 'background-color': colour('down') } },
  { selector: '.chosen', style: { 'overlay-color': colour('ink'), 'overlay-opacity': 0.2, 'overlay-padding': 8 * scale } },
  { selector: 'node.chosen', style: { 'font-size': 14 * scale, 'font-weight': 'bold', 'z-index': 1 } },
];

/** The drawing of the network. */
export class NetworkMap {
  #graph;
  #network = readNetwork();
  #shape = '';
  #scale = 1;

  /**
   * @param {HTMLElement} container
   * @param {(selection: Query) => void} onSelect gets a `node` or a `link`
   */
  constructor(container, onSelect) {
    this.#graph = cytoscape({ container, style: style(1), autounselectify: true, boxSelectionEnabled: false, maxZoom: 2 });
    this.#graph.on('tap', 'node', (event) => onSelect({ node: event.target.data('name') }));
    this.#graph.on('tap', 'edge', (event) => onSelect({ link: event.target.data('name') }));
    this.#graph.on('zoom', () => this.#rescale());
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#graph.style(style(this.#scale)));
    let width = container.clientWidth;
    new ResizeObserver(() => {
      this.#graph.resize();
      // A header that grows by a line of alarms must not take the operator's view away.
      if (container.clientWidth !== width) {
        width = container.clientWidth;
        this.fit();
        this.reveal();
      }
    }).observe(container);
  }

  /** In steps, since a new style redraws everything. */
  #rescale() {
    const scale = 2 ** Math.max(0, Math.floor(-Math.log2(this.#graph.zoom())));
    if (scale !== this.#scale) {
      this.#scale = scale;
      this.#graph.style(style(scale));
    }
  }

  /** @param {string} id */
  #node(id) {
    return this.#graph.getElementById(`node ${id}`);
  }

  /** @param {string} linkId */
  #edge(linkId) {
    return this.#graph.getElementById(`span ${this.#network.spanOf.get(linkId)?.[0].id}`);
  }

  /**
   * The view stays as it is unless nodes or links have come, gone or moved.
   *
   * @param {Network} network
   */
  show(network) {
    this.#network = network;
    const positions = positionsOf(network);
    const elements = [
      ...[...network.nodes.keys()].map((name) => ({ data: { id: `node ${name}`, name }, position: positions.get(name) })),
      ...network.spans.map(([{ id, source, target }]) =>
        ({ data: { id: `span ${id}`, name: id, source: `node ${source}`, target: `node ${target}`, width: 2 } })),
    ];
    const shape = JSON.stringify(elements);
    if (shape !== this.#shape) {
      this.#shape = shape;
      this.#graph.elements().remove();
      this.#graph.add(elements);
      if (positions.size === 0) {
        this.#graph.layout({ name: 'circle' }).run();
        this.#graph.layout({ name: network.nodes.size > MAX_NODES_FOR_SPRINGS ? 'grid' : 'cose', animate: false,
          nodeDimensionsIncludeLabels: true, avoidOverlapPadding: 30 }).run();
      }
      this.fit();
    }
    this.#graph.batch(() => {
      network.nodes.forEach((te, id) => this.#node(id).toggleClass('down', te.up === false)
        .toggleClass('stale', te[STALE] === true));
      network.spans.forEach((span) => this.#edge(span[0].id).toggleClass('stale', span.some(({ te }) => te[STALE])));
      network.spans.forEach((span) => this.#edge(span[0].id).toggleClass('down', span.some(({ source, target, te }) =>
        [te, network.nodes.get(source), network.nodes.get(target)].some((part) => part?.up === false))));
    });
  }

  /** @param {Map<string, number>} booked by link id. A link without a limit is measured against the largest booking. */
  showBookings(booked) {
    const largest = [...booked.values()].reduce((a, b) => Math.max(a, b), 1);
    /** @type {(link: Link, whole: number) => number} */
    const share = (link, whole) => Math.min(1, (booked.get(link.id) ?? 0) / whole || 0);
    this.#graph.batch(() => this.#network.spans.forEach((span) => {
      const edge = this.#edge(span[0].id);
      const width = 2 + Math.ceil(6 * Math.max(...span.map((link) => share(link, link.te.bandwidth ?? largest))));
      if (edge.data('width') !== width) {
        edge.data('width', width);
      }
      edge.toggleClass('booked', width > 2).toggleClass('busy', span.some((link) => share(link, link.te.bandwidth) > BUSY));
    }));
  }

  /** @param {{link?: string[], node?: string[]}[]} entries of maintenance */
  showPlanned(entries) {
    this.#graph.batch(() => {
      this.#graph.elements('.planned').removeClass('planned');
      entries.flatMap(({ link = [], node = [] }) => [...link.map((id) => this.#edge(id)), ...node.map((id) => this.#node(id))])
        .forEach((part) => part.addClass('planned'));
    });
  }

  /** @param {Marks} marks */
  mark(marks) {
    this.#graph.batch(() => {
      this.#graph.elements(MARKED).removeClass([...PATHS, 'chosen']);
      PATHS.forEach((name) => new Set(marks[name]).forEach((id) => this.#edge(id).addClass(name)));
      this.#graph.edges('.former').filter('.working, .protect, .restoration').removeClass('former');
      marks.links?.forEach((id) => this.#edge(id).addClass('chosen'));
      marks.nodes?.forEach((id) => this.#node(id).addClass('chosen'));
    });
  }

  /** @param {string} name of a style */
  draws(name) {
    return this.#graph.elements(`.${name}`).nonempty();
  }

  /** Brings what is marked into view if it is outside, or too small to read. */
  reveal() {
    const marked = this.#graph.elements(MARKED);
    const [box, view] = [marked.boundingBox(), this.#graph.extent()];
    if (marked.nonempty()
        && (this.#graph.zoom() < 0.5 || box.x1 < view.x1 || box.x2 > view.x2 || box.y1 < view.y1 || box.y2 > view.y2)) {
      this.#graph.fit(marked.union(marked.connectedNodes()).closedNeighborhood(), 30);
    }
  }

  fit() {
    this.#graph.fit(undefined, 30);
  }
}
