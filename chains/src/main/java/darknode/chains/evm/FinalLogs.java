package darknode.chains.evm;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.account.ContractChain;
import darknode.chains.account.Header;
import darknode.chains.account.Log;
import darknode.chains.host.BurnEvent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;

/** What a gateway logged in a range of final blocks. A log query only points at transactions; their receipts count. */
final class FinalLogs {
    private final ContractChain chain;
    private final Account gateway;
    private final Height first;
    private final Height last;
    private final Map<Height, Header> headers = new HashMap<>();
    private final SequencedMap<Bytes32, Height> pointers = new LinkedHashMap<>();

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
        chain.logs(gateway, first, last).stream()
                .filter(log -> isFromGateway(log) && isInRange(log.height()))
                .forEach(log -> pointers.put(log.transaction(), log.height()));
        return List.copyOf(pointers.keySet());
    }

    /** Empty unless the transaction succeeded in one of these blocks. */
    Optional<Logged> of(Bytes32 transaction) {
        try {
            return fromReceipt(transaction);
        } catch (ChainException unreadable) {
            // Whoever sends a transaction can stuff its receipt with logs until no endpoint delivers it.
            return Optional.of(fromBlock(transaction).orElseThrow(() -> unreadable));
        }
    }

    private Optional<Logged> fromBlock(Bytes32 transaction) {
        BlockRef block = blockAt(Objects.requireNonNull(pointers.get(transaction)));
        List<Log> logs = chain.logs(gateway, block.hash()).stream()
                .filter(log -> isFromGateway(log)
                        && log.transaction().equals(transaction)
                        && log.height().equals(block.height()))
                .toList();
        return Optional.of(new Logged(transaction, block, logs)).filter(_ -> !logs.isEmpty());
    }

    private Optional<Logged> fromReceipt(Bytes32 transaction) {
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
