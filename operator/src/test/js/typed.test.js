// SPDX-License-Identifier: EPL-2.0
// What the page makes of typed text and of its own address. WebIT has the rest, in a browser.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { format, parse } from '../../main/resources/web/app/route.js';
import { isCut, nodeNamed, routeOf, useNetwork, withNames } from '../../main/resources/web/app/topology.js';
import { readDelay, readRate, writeRate } from '../../main/resources/web/app/units.js';
import { FIELDS } from '../../main/resources/web/pages/order-fields.js';

test('a rate is read exactly, and written so that it reads back', () => {
  for (const [text, value] of [['10G', '10000000000'], ['2.5 Gbit/s', '2500000000'], ['100m', '100000000'], ['0', '0'],
    ['100GE', '100000000000'], ['100 bit/s', '100'], ['9007199254740993', '9007199254740993'], ['1.544M', '1544000']]) {
    assert.equal(readRate(text), value);
    assert.equal(readRate(writeRate(value)), value);
  }
});

test('a rate that could mean something else is refused', () => {
  assert.throws(() => readRate('100'), /has no unit; write 100G/);
  for (const text of ['10 GB/s', '2,5G', '-1G', 'G', '0.5 bit/s', '9999999T']) {
    assert.throws(() => readRate(text), /is not a rate/);
  }
});

test('a delay needs its unit', () => {
  assert.deepEqual(['12.5 ms', '800us'].map(readDelay), [12500, 800]);
  assert.throws(() => readDelay('12'), /is not a delay/);
});

test('any name survives the page\'s address', () => {
  const route = { list: 'lsps', query: { search: 'a&b=c #?' }, selection: { circuit: 'Zürich/100% + 1' } };
  assert.deepEqual(parse(format(route)), route);
  assert.deepEqual(parse(''), { list: 'circuits', query: {}, selection: {} });
});

test('addresses become names, except in a name or where nodes share them', () => {
  const node = (id, ...address) => ({ 'node-id': id, 'circuit-pce-topology:te': { address } });
  useNetwork({ node: [node('oslo', '192.0.2.1', '2001:db8::1', '192.0.2.9'), node('rome', '192.0.2.10', '192.0.2.9')],
    'ietf-network-topology:link':
      [{ 'link-id': 'x', source: { 'source-node': 'oslo' }, destination: { 'dest-node': 'rome' } }] });
  assert.equal(withNames('to 192.0.2.1: no; 2001:db8::1 (192.0.2.10), lsp-192.0.2.1 and 192.0.2.9.'),
    'to oslo: no; oslo (rome), lsp-192.0.2.1 and 192.0.2.9.');
  assert.equal(withNames('has 2500000000 bit/s free, not 100 bit/s'), 'has 2.5 Gbit/s free, not 100 bit/s');
  assert.deepEqual([['x'], ['x', 'gone']].map(routeOf), ['oslo › rome', 'x, gone']);
  assert.deepEqual([['x'], ['x', 'gone']].map(isCut), [false, true]);
  assert.deepEqual(['Oslo', '192.0.2.10', 'osl'].map(nodeNamed), ['oslo', 'rome', undefined]);
});

test('each field of an order gives back what was typed', () => {
  const typed = { bandwidth: '2.5G', restoration: 'yes', 'wait-to-revert': '60', hold: 'force', bidirectional: 'false',
    'exclude-srlg': '4\n7', 'max-delay': '1.5 ms', 'include-any': '0x1f' };
  const fields = FIELDS.filter(({ id }) => id in typed);
  const order = {};
  fields.forEach((field) => field.set(order, typed[field.id]));
  assert.deepEqual(order, { bandwidth: '2500000000', 'circuit-pce-routing:restoration': { 'wait-to-revert': 60 },
    'path-recomputation': { force: true }, bidirectional: false, 'circuit-pce-routing:route': { 'exclude-srlg': [4, 7] },
    'max-delay': 1500, 'include-any': 31 });
  assert.deepEqual(Object.fromEntries(fields.map((field) => [field.id, field.get(order)])), typed);
});
