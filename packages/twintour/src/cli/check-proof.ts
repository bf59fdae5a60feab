// Verifies a certificate file against a valid tour, and words the verdict.
import { stat } from 'node:fs/promises';
import { InputError } from '@twintour/core';
import { readBytes, unpacked } from '@twintour/formats';
import { cityFinder, idOf, type NamedCities } from '@twintour/geometry';
import type { Certificate } from '@twintour/proof/checker';
import { printable } from './text.js';

export interface ProofVerdict {
  readonly optimal: boolean;
  readonly text: string;
}

export async function checkProofFile(
  path: string,
  problem: NamedCities,
  ids: readonly string[],
  closed: boolean,
): Promise<ProofVerdict> {
  const { CertificateError, checkCertificate, MAX_CERTIFICATE_BYTES, readCertificate } = await import(
    '@twintour/proof/checker'
  );
  const checkSize = (bytes: number): void => {
    if (bytes <= MAX_CERTIFICATE_BYTES) return;
    throw new InputError(
      `${path} is larger than ${MAX_CERTIFICATE_BYTES / 2 ** 20} MB, the limit for a certificate.`,
      'LIMIT_EXCEEDED',
    );
  };
  // `readBytes` words the error for a file that cannot be read.
  checkSize((await stat(path).catch(() => null))?.size ?? 0);
  const bytes = await unpacked(await readBytes(path), path, MAX_CERTIFICATE_BYTES);
  checkSize(bytes.length);
  try {
    const certificate = readCertificate(bytes.toString());
    checkCertificate(certificate, problem.cities, Int32Array.from(ids, cityFinder(problem)), closed);
    return { optimal: true, text: `It is optimal: ${path} proves that ${claimOf(certificate, problem)}.` };
  } catch (error) {
    if (!(error instanceof CertificateError)) throw error;
    return { optimal: false, text: `${path} does not prove the tour optimal: ${error.message}.` };
  }
}

/** A path is optimal only among those with the certificate's ends, so the verdict names them. */
function claimOf({ closed, start, end, exact }: Certificate, problem: NamedCities): string {
  const named = (word: string, city: number | null): string =>
    city === null ? '' : ` ${word} ${printable(idOf(problem, city))}`;
  const rivals = closed ? 'tour' : `path${named('from', start)}${named('to', end)}`;
  return `no ${rivals} is shorter${exact ? '' : ' by more than one part in a billion'}`;
}
