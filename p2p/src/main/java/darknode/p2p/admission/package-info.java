/** Who may connect, and who is banned. No sockets: time comes from an injected clock. */
@Internal
package darknode.p2p.admission;

import darknode.base.Internal;
