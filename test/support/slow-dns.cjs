// Preloaded into a service. It stands in for a DNS server that knows the name broker.test, and takes a minute to answer
// once the file in SLOW_DNS exists. No query leaves the process.
const dns = require('node:dns');
const { existsSync } = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');

const LOOPBACK = { address: '127.0.0.1', family: 4 };
const answer = (value) =>
  new Promise((resolve) => setTimeout(resolve, existsSync(process.env.SLOW_DNS) ? 60_000 : 0, value));
const { lookup } = dns;

dns.promises.lookup = () => answer([LOOPBACK]);
dns.resolve4 = (_name, callback) => answer([LOOPBACK.address]).then((addresses) => callback(null, addresses));
dns.resolve6 = (_name, callback) => answer([]).then((addresses) => callback(null, addresses));
dns.lookup = (name, ...rest) => lookup(name === 'broker.test' ? LOOPBACK.address : name, ...rest);
syncBuiltinESMExports();
