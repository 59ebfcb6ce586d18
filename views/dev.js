import { defineViews } from './index.ts';

defineViews(discovery);
