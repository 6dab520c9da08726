/** Finding the members' addresses from signed records. No sockets: time comes from an injected clock. */
@Internal
package darknode.p2p.discovery;

import darknode.base.Internal;
