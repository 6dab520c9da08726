/** Whether the holdings cover the tokens. */
@Internal
package darknode.bridge.solvency;

import darknode.base.Internal;
