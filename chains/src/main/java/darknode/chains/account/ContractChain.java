package darknode.chains.account;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import java.util.List;
import java.util.Optional;

/**
 * Blocks, contract state and events, as reported: two answers may come from backends at different heights. Calls
 * block for a bounded time and fail with {@link darknode.chains.ChainException}, also for a block that is not there.
 */
public interface ContractChain {
    Header latest();

    /** The newest block that the chain's own consensus calls final. */
    Header finalized();

    Header header(Height height);

    Header header(Bytes32 hash);

    /**
     * Runs a read-only call. The result is empty if there is no contract at the address.
     *
     * @param at the block whose state to use, which only an archive node keeps for long; empty for the latest
     * @throws Reverted if the contract refuses
     */
    Bytes call(Account contract, Bytes data, Optional<Height> at);

    /** What the endpoint claims the contract logged between two heights, both included. */
    List<Log> logs(Account contract, Height from, Height to);

    /** The same for one block, which cannot come from another branch (EIP-234). */
    List<Log> logs(Account contract, Bytes32 block);

    /** Empty until the transaction is mined. */
    Optional<Receipt> receipt(Bytes32 transaction);
}
