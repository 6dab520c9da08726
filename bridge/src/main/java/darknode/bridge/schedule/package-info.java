/** The fee schedule: the terms, agreed on chain, that decide every amount and the fate of every burn. */
@Internal
package darknode.bridge.schedule;

import darknode.base.Internal;
