package darknode.mpc.keygen;

import darknode.base.Bytes32;

/** Which finished sharings of an epoch a member keeps. */
sealed interface Wanted {
    /** The registry has not picked yet, so any that the recipe's sessions make. */
    record Candidates(Recipe recipe) implements Wanted {}

    /** Only the registry's choice, however it was made. */
    record Adopted(Bytes32 sharing) implements Wanted {}
}
