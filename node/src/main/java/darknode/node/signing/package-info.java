/** Runs the threshold protocols for a member: the first key, and then its share of the signing. */
@Internal
package darknode.node.signing;

import darknode.base.Internal;
