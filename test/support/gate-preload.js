// Preloaded into a process by gate.ts. It sits between the process and its sockets to the broker, and delays the
// reports that would end a generation, as a slow network might. All else passes: heartbeats, placements, checkpoints,
// time limits and cancellations. It knows the wire protocol only, and nothing of the product's code.
import { existsSync, readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import { Packr } from 'msgpackr';

const POLL_MS = 10;
const FRAGMENT_MARK = 0xc1;
const { file, generation: firstHeld, cities, heldKind = 'report' } = JSON.parse(process.env.GATE);
const packr = new Packr({ useRecords: false, moreTypes: true, copyBuffers: true });
/** The ids of the jobs that are large enough to be held, as learnt from the leader's assignments. */
const heldJobs = new Set();

function firstHeldGeneration() {
  return file && existsSync(file) ? Number(readFileSync(file, 'utf8')) : firstHeld;
}

/** Splits complete NATS frames off the front of `bytes`, and returns the rest. */
function splitFrames(bytes, onFrame) {
  for (let rest = bytes; ; ) {
    const lineEnd = rest.indexOf('\r\n');
    if (lineEnd < 0) return rest;
    const words = rest.toString('latin1', 0, lineEnd).split(' ');
    const end = lineEnd + 2 + (/^H?MSG$/.test(words[0]) ? Number(words.at(-1)) + 2 : 0);
    if (end > rest.length) return rest;
    onFrame(words, rest.subarray(lineEnd + 2, end - 2), rest.subarray(0, end));
    rest = rest.subarray(end);
  }
}

/** A message's envelopes, or none if it is malformed or a fragment. Each is [from, to, epoch, generation, message]. */
function envelopesIn(payload) {
  try {
    return payload[0] === FRAGMENT_MARK ? [] : packr.unpack(payload).filter((envelope) => envelope[4].kind);
  } catch {
    return [];
  }
}

function delayReports(socket) {
  const deliver = socket.push.bind(socket);
  const deliverEnvelopes = ([, subject, sid], envelopes) => {
    const payload = packr.pack(envelopes);
    deliver(Buffer.concat([Buffer.from(`MSG ${subject} ${sid} ${payload.length}\r\n`), payload, Buffer.from('\r\n')]));
  };
  const isHeld = ([, , , generation, { kind }], from) => kind === heldKind && generation >= from;
  let held = [];
  const release = (from) => {
    for (const { words, envelope } of held) if (!isHeld(envelope, from)) deliverEnvelopes(words, [envelope]);
    held = held.filter(({ envelope }) => isHeld(envelope, from));
  };
  const timer = setInterval(() => {
    if (socket.destroyed || socket.readableEnded) clearInterval(timer);
    else if (held.length > 0) release(firstHeldGeneration());
  }, POLL_MS).unref();

  const onFrame = (words, payload, frame) => {
    if (words[1] === 'twintour.v1.roll') {
      for (const [, job, size] of payload.toString().matchAll(/"job":"(\w+)"[^{}]*?"cities":(\d+)/g)) {
        if (Number(size) >= cities) heldJobs.add(job);
      }
    }
    const [, job] = /^twintour\.v1\.job\.(\w+)\.coordinator$/.exec(words[1]) ?? [];
    if (!heldJobs.has(job)) return deliver(frame);
    const from = firstHeldGeneration();
    release(from);
    const envelopes = envelopesIn(payload);
    if (!envelopes.some((envelope) => isHeld(envelope, from))) return deliver(frame);
    held.push(...envelopes.filter((envelope) => isHeld(envelope, from)).map((envelope) => ({ words, envelope })));
    const passing = envelopes.filter((envelope) => !isHeld(envelope, from));
    if (passing.length > 0) deliverEnvelopes(words, passing);
  };
  let unparsed = null;
  socket.push = (bytes) => {
    if (bytes === null) held = [];
    if (bytes === null || !(unparsed || bytes.toString('latin1', 0, 5) === 'INFO ')) return deliver(bytes);
    unparsed = splitFrames(Buffer.concat([unparsed ?? Buffer.alloc(0), bytes]), onFrame);
    return true;
  };
  return socket;
}

const { connect } = net;
net.connect = (...args) => delayReports(connect(...args));
syncBuiltinESMExports();
