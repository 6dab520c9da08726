/** What nodes tell and ask each other outside signing sessions. Peers point at facts; they never supply them. */
@Internal
package darknode.node.exchange;

import darknode.base.Internal;
