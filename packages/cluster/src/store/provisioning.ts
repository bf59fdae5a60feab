// Creates the store's buckets, and limits the size of the objects bucket. The limit must be reached before the broker's
// own: a broker that is full refuses lease renewals too, and a full group of brokers cannot even delete.
import { TwintourError } from '@twintour/core';
import type { Broker, Bucket, BucketState } from '@twintour/transport/nats';
import { hasCode } from './retry.js';

export interface StoreSettings {
  /** By default a new store gets three on a group of brokers, and an existing one keeps its own. */
  readonly replicas?: number;
  /** By default a store without a limit gets half of what the broker grants, and any other keeps its own. */
  readonly maxBytes?: number;
}

export interface Buckets {
  readonly records: Bucket;
  readonly objects: Bucket;
}

const MB = 2 ** 20;
const GROUP_REPLICAS = 3;
const MAX_DEFAULT_BYTES = 8192 * MB;
/** The other half covers the job records, Raft logs, and deleted data that the broker has yet to compact. */
const DEFAULT_SHARE = 0.5;
/** The room for job records, as a share of the limit. */
const RECORDS_SHARE = 1 / 8;
/** For an account that requires a limit from the start. */
const INITIAL_BYTES = 32 * MB;
const MIN_BYTES = 16 * 1024;
/** Marks a limit that is only a probe, so that another process finishes the sizing if this one dies. */
const PROBING = 'twintour is measuring the available storage';

/** Idempotent, and safe to run from several processes at once. */
export async function provision(broker: Broker, buckets: Buckets, settings: StoreSettings): Promise<void> {
  const records = await ensureBucket(broker, buckets.records, settings.replicas, INITIAL_BYTES * RECORDS_SHARE);
  const objects = await ensureBucket(broker, buckets.objects, settings.replicas ?? records.replicas, INITIAL_BYTES);
  const limitBytes = await applyLimit(broker, buckets.objects, objects, settings.maxBytes);
  // Records have a limit only where the account requires one, because a bucket at its limit refuses even an update.
  const recordsBytes = Math.floor((limitBytes ?? 0) * RECORDS_SHARE);
  if (records.maxBytes !== null && records.maxBytes < recordsBytes)
    await isGranted(buckets.records.update({ maxBytes: recordsBytes }));
}

/** The size limit of the objects bucket, or null if it has yet to get one. */
export function limitOf({ maxBytes, description }: BucketState): number | null {
  return description === PROBING ? null : maxBytes;
}

async function ensureBucket(
  broker: Broker,
  bucket: Bucket,
  replicas: number | undefined,
  initialBytes: number,
): Promise<BucketState> {
  const state = await bucket.stateIfExists();
  if (state && (replicas ?? state.replicas) === state.replicas) return state;
  if (state) await bucket.update({ replicas });
  else {
    const create = async (count: number): Promise<boolean> => {
      const quota = await broker.jetStream.quota(count);
      if (!quota.requiresMaxBytes) return bucket.create({ replicas: count, maxBytes: null, description: '' });
      const maxBytes = Math.floor(Math.min(initialBytes, quota.maxBytes * RECORDS_SHARE * DEFAULT_SHARE));
      return bucket.create({ replicas: count, maxBytes, description: initialBytes === INITIAL_BYTES ? PROBING : '' });
    };
    const isCreated = (await create(replicas ?? GROUP_REPLICAS)) || (replicas === undefined && (await create(1)));
    if (!isCreated)
      throw new TwintourError('REFUSED', `A single broker cannot keep ${replicas} replicas. Drop --replicas.`);
  }
  return bucket.state();
}

/** Returns the limit in force. It is null for a store that has already outgrown what the broker can reserve. */
async function applyLimit(
  broker: Broker,
  bucket: Bucket,
  state: BucketState,
  wantedBytes?: number,
): Promise<number | null> {
  const current = limitOf(state);
  // The broker would delete objects to meet a lower limit. The margin is for writes that are under way.
  const floorBytes = state.bytes === 0 ? MIN_BYTES : Math.ceil(1.1 * state.bytes) + 4 * MB;
  if (current !== null && (wantedBytes ?? current) === current) return current;
  const set = (maxBytes: number, description: string): Promise<void> =>
    bucket.update({ maxBytes: Math.floor(maxBytes), description });

  if (wantedBytes !== undefined) {
    const maxBytes = Math.max(wantedBytes, floorBytes);
    const withRecords = maxBytes * (1 + RECORDS_SHARE);
    const needsProbe = current === null || maxBytes > current;
    if (needsProbe && !(await isGranted(set(withRecords, PROBING)))) {
      const cause = `The broker cannot reserve ${Math.ceil(withRecords / MB)} MB for the store and its job records`;
      throw new TwintourError('REFUSED', `${cause}. Lower --max-store-mb, or raise the broker's max_file_store.`);
    }
    await set(maxBytes, '');
    return maxBytes;
  }
  // Clients cannot read the server's max_file_store, but the server refuses to reserve more than that.
  const { maxBytes: quotaBytes } = await broker.jetStream.quota(state.replicas);
  const ceilingBytes = Math.min(quotaBytes, Math.max(MAX_DEFAULT_BYTES, 2 * state.bytes) / DEFAULT_SHARE);
  for (let grant = ceilingBytes; grant >= floorBytes; grant *= 0.9) {
    if (!(await isGranted(set(grant, PROBING)))) continue;
    const roomyBytes = Math.min(2 * state.bytes, grant * (1 - RECORDS_SHARE));
    const maxBytes = Math.floor(Math.max(grant * DEFAULT_SHARE, roomyBytes, floorBytes));
    await set(maxBytes, '');
    return maxBytes;
  }
  return null;
}

function isGranted(reservation: Promise<void>): Promise<boolean> {
  return reservation.then(
    () => true,
    (error) => (hasCode(error, 'STORE_FULL') ? false : Promise.reject(error)),
  );
}
