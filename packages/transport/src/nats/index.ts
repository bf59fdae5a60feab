// The entry point of the NATS layer: a self-healing connection, and key-value buckets on it. No other folder imports
// the NATS client.
export { addressOf, type BrokerAddress } from './address.js';
export { Broker } from './broker.js';
export type { Bucket, BucketSettings, BucketState, Entry } from './bucket.js';
export type { NatsSecurity } from './security.js';
