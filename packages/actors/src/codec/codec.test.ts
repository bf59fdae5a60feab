import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ofKind, Stage } from '../../../../test/support/actors.js';
import { decode, decodeAll, encode, encodeAll } from './index.js';

const BAD_MESSAGE = expect.objectContaining({ code: 'BAD_MESSAGE' });
const stage = new Stage({ pace: 'free', maxGenerations: 2 });
stage.run();
const [offer] = ofKind(stage.sent, 'offer');

it.each(['edges', 'triangles', 'paper'])('carries a whole run of %s to the same end', (method) => {
  const options = { method, actors: 12, maxGenerations: 5 };
  const [direct, coded] = [new Stage(options), new Stage(options)];
  const deliver = coded.deliver.bind(coded);
  // The network hands over bytes at any offset.
  coded.deliver = (envelope) => deliver(decode(Uint8Array.of(0, ...encode(envelope)).subarray(1)));
  direct.run();
  coded.run();
  expect(coded.coordinator.outcome).toEqual(direct.coordinator.outcome);
  expect(coded.coordinator.outcome.generations).toBeGreaterThan(0);
});

it('carries every kind of message in one list, and a stamp', () => {
  const envelopes = [...stage.sent, { ...offer, stamp: { id: 'host:0#1.1', sentMs: 0.25 } }];
  const outline = ({ message, ...envelope }) => ({ ...envelope, kind: message.kind, length: message.length });
  expect(new Set(envelopes.map(({ message }) => message.kind)).size).toBe(7);
  expect(decodeAll(encodeAll(envelopes)).map(outline)).toEqual(envelopes.map(outline));
});

it('names the field that is missing, in every kind of message', () => {
  for (const envelope of new Map(stage.sent.map((each) => [each.message.kind, each])).values()) {
    for (const field of Object.keys(envelope.message).filter((name) => name !== 'kind')) {
      const message = { ...envelope.message, [field]: undefined };
      expect(() => decode(encode({ ...envelope, message }))).toThrow(`no valid "${field}"`);
    }
  }
  expect(() => decode(encode({ ...offer, epoch: -1 }))).toThrow('"epoch"');
  expect(() => decode(encode({ ...offer, stamp: { id: 1 } }))).toThrow('"stamp"');
  expect(() => decode(encode({ ...offer, message: { kind: 'toString' } }))).toThrow('"message"');
});

it('refuses an offer whose chromosome is damaged', () => {
  const chromosome = offer.message.chromosome.map((byte, at) => (at === 3 ? byte ^ 1 : byte));
  expect(() => decode(encode({ ...offer, message: { ...offer.message, chromosome } }))).toThrow('fingerprint');
});

it('refuses noise, and a message that is cut anywhere', () => {
  const bytes = encode(offer);
  for (let end = 0; end < bytes.length; end++) expect(() => decode(bytes.subarray(0, end))).toThrow(BAD_MESSAGE);
  fc.assert(fc.property(fc.uint8Array(), (noise) => void expect(() => decode(noise)).toThrow(BAD_MESSAGE)));
});
