/** A member's duties for one asset: judging intents, finding work, relaying transactions and checking solvency. */
@Internal
package darknode.node.asset;

import darknode.base.Internal;
