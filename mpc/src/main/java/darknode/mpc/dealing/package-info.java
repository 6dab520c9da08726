/** One step of Groth and Shoup's protocol: dealings, their checks, complaints, and the sharings they add up to. */
@Internal
package darknode.mpc.dealing;

import darknode.base.Internal;
