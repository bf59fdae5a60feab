export { addressOf, type BrokerAddress } from './address.js';
export { Broker } from './broker.js';
export type { Bucket, Entry } from './bucket.js';
export type { NatsSecurity } from './security.js';
