/** Chain daemons and child processes for a local network. */
@Internal
package darknode.infra;

import darknode.base.Internal;
