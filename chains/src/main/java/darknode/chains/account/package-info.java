/** What a chain of accounts can do. */
@Internal
package darknode.chains.account;

import darknode.base.Internal;
