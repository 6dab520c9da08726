/** Sockets, TLS and links. Unless a class says otherwise, it is used only on the network's one thread. */
@Internal
package darknode.p2p.transport;

import darknode.base.Internal;
