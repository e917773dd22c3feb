// The unit tests import the source, which has no kernel. With KERNEL set they get one that checks its bounds.
import { inject } from 'vitest';
import { useKernel } from '../../server/src/base/kernel';

const kernel = inject('kernel' as never);
if (kernel) useKernel(kernel, 0);
