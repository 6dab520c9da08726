/** Reads what people paste. */
@Internal
package darknode.client.text;

import darknode.base.Internal;
