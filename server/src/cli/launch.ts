// Node keeps its compile cache apart for each of its releases, and uses it only for what is loaded after this call.
import module from 'node:module';

// Node 20 has none.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
module.createRequire(__filename)('./cli-main.js');
