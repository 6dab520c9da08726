/** Reading files that people edit, and writing files that must survive a crash. */
@Internal
package darknode.node.files;

import darknode.base.Internal;
