package darknode.chains.account;

import darknode.base.Bytes32;
import darknode.base.Height;
import java.util.List;
import java.util.Optional;

/**
 * The outcome of a mined transaction.
 *
 * @param created the contract that it deployed
 */
public record Receipt(
        Bytes32 transaction,
        Height height,
        Bytes32 blockHash,
        boolean succeeded,
        Optional<Account> created,
        List<Log> logs) {}
