/** One operator's configuration file, and the manifest that all operators of a network share. */
@Internal
package darknode.node.config;

import darknode.base.Internal;
