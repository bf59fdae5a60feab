export const T = {
  maxFlips: 24,
  toll: 0.3,
  noise: 0,
  paperPer: 1.5,
  maxPatch: 24,
  per: 4,
  rate: 0.5,
  patience: 30,
  maxProgress: 0.95,
  draws: 2,
  children: 0.04,
  mutants: 0.04,
};
