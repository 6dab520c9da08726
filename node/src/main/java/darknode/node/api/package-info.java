/** The public listener: health, metrics, and the routes of its sub-packages. Nothing here changes how a node behaves. */
@Internal
package darknode.node.api;

import darknode.base.Internal;
