// The checker of certificates. Nothing here imports the prover.
export { checkCertificate } from './check.js';
export { type Certificate, MAX_CERTIFICATE_BYTES, TOLERANCE } from './format.js';
export { CertificateError, readCertificate } from './read.js';
