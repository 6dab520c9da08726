/** The resources under {@code /v1}. */
@Internal
package darknode.node.api.rest;

import darknode.base.Internal;
