package darknode.chains.evm;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.account.ContractChain;
import darknode.chains.account.Header;
import darknode.chains.host.FinalityViolation;
import darknode.chains.host.GatewayCursor;

/** Ties blocks together by their hashes, since two answers may come from backends on different branches. */
final class Ancestry {
    /** How long a fork must be before it cannot be the stale tip of a lagging backend. */
    private static final int FORK_PROOF_BLOCKS = 128;

    private Ancestry() {}

    /** Throws a {@link FinalityViolation} if the last block that a cursor read has left the chain. */
    static void check(ContractChain chain, GatewayCursor cursor, Header newest) {
        if (cursor.previousHash().equals(Bytes32.ZERO)) {
            return;
        }
        Height height = cursor.next().plus(-1);
        Bytes32 read = cursor.previousHash();
        Header reported = height.equals(newest.height()) ? newest : chain.header(height);
        if (!reported.hash().equals(read)
                && !ancestor(chain, height, newest).hash().equals(read)) {
            throw new FinalityViolation("block " + height + " (" + read + ") was final, but has left the chain");
        }
    }

    /** The header at a height. Below the newest, it is from a backend that has seen the next block built on it. */
    static Header settled(ContractChain chain, Height height, Header newest) {
        if (height.equals(newest.height())) {
            return newest;
        }
        Header child = height.next().equals(newest.height()) ? newest : chain.header(height.next());
        return chain.header(child.parent());
    }

    /** Follows parent hashes down to a height, which no mix of backends can bend. */
    private static Header ancestor(ContractChain chain, Height height, Header newest) {
        long steps = Math.min(newest.height().since(height), FORK_PROOF_BLOCKS);
        Header header = height.plus(steps).equals(newest.height()) ? newest : chain.header(height.plus(steps));
        for (long i = 0; i < steps; i++) {
            header = chain.header(header.parent());
        }
        return header;
    }
}
