import { expect, test } from 'vitest';
import { citiesOfMatrix } from '../../packages/geometry/src/index.js';
import { checkCertificate, readCertificate } from '../../packages/proof/src/certificate/index.js';
import { petersen } from '../support/problems.js';
import { startCluster, until, viewWhen } from '../support/nats-cluster.js';
