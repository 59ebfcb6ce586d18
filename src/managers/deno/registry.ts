import type { Network } from '../network.js';

export const network: Network = {};
