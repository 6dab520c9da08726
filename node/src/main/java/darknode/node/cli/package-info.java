/** The command line. */
@Internal
package darknode.node.cli;

import darknode.base.Internal;
