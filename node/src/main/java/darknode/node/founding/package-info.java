/** The steps that take a network from its members' keys to its first transfer. Whoever runs them gains no power. */
@Internal
package darknode.node.founding;

import darknode.base.Internal;
