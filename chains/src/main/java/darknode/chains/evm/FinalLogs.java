package darknode.chains.evm;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.account.ContractChain;
import darknode.chains.account.Header;
import darknode.chains.account.Log;
import darknode.chains.host.BurnEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a gateway logged in a range of final blocks. A log query only points at transactions; their receipts count. */
final class FinalLogs {
    private final ContractChain chain;
    private final Account gateway;
    private final Height first;
    private final Height last;
    private final Map<Height, Header> headers = new HashMap<>();

    /** The gateway's logs in one successful transaction. */
    record Logged(Bytes32 transaction, BlockRef block, List<Log> logs) {
        BurnEvent event(GatewayLog.Burned burn, Optional<Account> refundTo) {
            return new BurnEvent(
                    burn.counter(),
                    transaction,
                    block,
                    burn.to(),
                    burn.chain(),
                    burn.payload(),
                    burn.amount(),
                    refundTo);
        }
    }

    FinalLogs(ContractChain chain, Account gateway, Height first, Header last) {
        this.chain = chain;
        this.gateway = gateway;
        this.first = first;
        this.last = last.height();
        headers.put(last.height(), last);
    }

    List<Bytes32> transactions() {
        return chain.logs(gateway, first, last).stream()
                .filter(log -> isFromGateway(log) && isInRange(log.height()))
                .map(Log::transaction)
                .distinct()
                .toList();
    }

    /** Empty unless the transaction succeeded in one of these blocks. */
    Optional<Logged> of(Bytes32 transaction) {
        return chain.receipt(transaction)
                .filter(receipt -> receipt.succeeded() && isInRange(receipt.height()))
                .filter(receipt -> blockAt(receipt.height()).hash().equals(receipt.blockHash()))
                .map(receipt -> new Logged(
                        transaction,
                        blockAt(receipt.height()),
                        receipt.logs().stream().filter(this::isFromGateway).toList()));
    }

    private BlockRef blockAt(Height height) {
        return headers.computeIfAbsent(height, chain::header).block();
    }

    private boolean isFromGateway(Log log) {
        return !log.removed() && log.contract().equals(gateway);
    }

    private boolean isInRange(Height height) {
        return !first.isAbove(height) && !height.isAbove(last);
    }
}
