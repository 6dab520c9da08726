/** Confirmations-as-a-Service: a provider runs depositors' orders early, from its own float and at its own risk. */
@Internal
package darknode.node.caas;

import darknode.base.Internal;
