/** What the committee is asked to sign, and whose turn it is to ask. */
@Internal
package darknode.bridge.work;

import darknode.base.Internal;
