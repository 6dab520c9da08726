/**
 * The vault: one chain of outputs per asset. Every transaction spends the head and names the burns that it pays, so
 * rival transactions exclude each other and no burn is paid twice.
 */
@Internal
package darknode.bridge.vault;

import darknode.base.Internal;
