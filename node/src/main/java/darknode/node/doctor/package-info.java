/** Finds what is wrong with an operator's machine or network, and says how to mend it. */
@Internal
package darknode.node.doctor;

import darknode.base.Internal;
