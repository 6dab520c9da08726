/** Benchmarks of the peer layer on loopback, with every peer in this process. */
@Internal
package darknode.p2p.bench;

import darknode.base.Internal;
