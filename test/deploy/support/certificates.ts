// Makes a certificate authority, and certificates from it in the form of Kubernetes TLS Secrets.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/command.js';

/** Returns a function that issues a certificate with the given common name, valid for 127.0.0.1. */
export function newAuthority() {
  const cwd = scratchFolder();
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const request = (file, name, ...flags) => {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', `${file}.key`];
    const args = ['req', '-x509', ...key, '-subj', `/CN=${name}`, '-out', `${file}.crt`, ...flags];
    execFileSync('openssl', args, { cwd, stdio: 'pipe' });
  };
  request('ca', 'authority');
  return (name) => {
    request('tls', name, '-CA', 'ca.crt', '-CAkey', 'ca.key', '-addext', 'subjectAltName=IP:127.0.0.1');
    return Object.fromEntries(['ca.crt', 'tls.crt', 'tls.key'].map((file) => [file, read(file)]));
  };
}
