/** Benchmarks of whole nodes: scanning, restarting, and a local network under load. */
@Internal
package darknode.node.bench;

import darknode.base.Internal;
