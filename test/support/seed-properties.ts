import fc from 'fast-check';

// One seed for every property test, so that a failure repeats. PROPERTY_SEED tries others.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 2023) });
