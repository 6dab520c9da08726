/** Measures what a signature costs. */
@Internal
package darknode.mpc.bench;

import darknode.base.Internal;
