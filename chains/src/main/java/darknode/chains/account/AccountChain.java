package darknode.chains.account;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import java.util.Map;

/** Balances and transactions. Calls block for a bounded time and fail with {@link darknode.chains.ChainException}. */
public interface AccountChain {
    /** The configured chain id, which every endpoint in use has confirmed. Does no I/O. */
    long chainId();

    Amount balance(Account account);

    /** The account's next nonce, counting transactions that wait to be mined. */
    long nonce(Account account);

    /** How many of the account's transactions are mined. */
    long minedNonce(Account account);

    /** Broadcasts a signed transaction and returns its hash. Sending one again is no error. */
    Bytes32 send(Bytes signedTransaction);

    /** The input of each transaction in a block that creates a contract, by its hash. */
    Map<Bytes32, Bytes> creations(Height height);
}
