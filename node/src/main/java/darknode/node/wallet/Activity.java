package darknode.node.wallet;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What one transaction did to the wallet.
 *
 * @param spent those of its inputs that were ours, which were worth {@code debit}
 * @param paid its outputs to others, if it spent anything of ours
 * @param fee known if every input was ours
 * @param raw kept if this copy of the wallet signed it, so that it can be sent again
 */
public record Activity(
        Bytes32 txid,
        Transaction.Kind kind,
        List<Outpoint> spent,
        Amount debit,
        List<Receipt> received,
        List<Output> paid,
        Optional<Amount> fee,
        State state,
        Optional<BlockRef> block,
        Optional<Bytes> raw) {
    // More than a block can hold.
    private static final int MAX_PARTS = 1 << 22;
    private static final List<Transaction.Kind> KINDS = List.of(Transaction.Kind.values());
    private static final List<State> STATES = List.of(State.values());

    /** Stored records hold its position, so the order never changes. */
    public enum State {
        MINED,
        /** In the node's mempool when it was last asked. */
        PENDING,
        /** Ours, and not in the mempool. It may still be mined, so its coins stay set aside. */
        STALLED,
        /** Ours, and replaced or given up. It counts for nothing. */
        DROPPED
    }

    /** An output to one of our keys. */
    public record Receipt(Outpoint outpoint, Amount value, KeyPath path) {}

    /** Empty if the transaction is none of the wallet's business. */
    static Optional<Activity> of(
            Transaction transaction,
            Function<Bytes, Optional<KeyPath>> pathOf,
            Function<Outpoint, Optional<Receipt>> receiptOf) {
        List<Receipt> spent = transaction.inputs().stream()
                .flatMap(input -> receiptOf.apply(input).stream())
                .toList();
        List<Receipt> received = new ArrayList<>();
        List<Output> others = new ArrayList<>();
        for (int index = 0; index < transaction.outputs().size(); index++) {
            Output output = transaction.outputs().get(index);
            Optional<KeyPath> path = pathOf.apply(output.script());
            if (path.isPresent()) {
                received.add(new Receipt(transaction.outpoint(index), output.value(), path.get()));
            } else if (!spent.isEmpty()) {
                others.add(output);
            }
        }
        if (spent.isEmpty() && received.isEmpty()) {
            return Optional.empty();
        }
        Amount debit = Amount.sum(spent, Receipt::value);
        return Optional.of(new Activity(
                transaction.txid(),
                transaction.kind(),
                spent.stream().map(Receipt::outpoint).toList(),
                debit,
                List.copyOf(received),
                List.copyOf(others),
                Optional.of(debit.excessOver(Amount.sum(transaction.outputs(), Output::value)))
                        .filter(_ -> !spent.isEmpty()
                                && spent.size() == transaction.inputs().size()),
                State.PENDING,
                Optional.empty(),
                Optional.empty()));
    }

    public Amount credit() {
        return Amount.sum(received, Receipt::value);
    }

    public long confirmations(Height tip) {
        return block.map(mined -> tip.since(mined.height()) + 1).orElse(0L);
    }

    boolean pays(Address address) {
        return paid.stream().anyMatch(output -> output.script().equals(address.script()));
    }

    /** Whether it waits for a block, in the mempool or not. */
    boolean isOpen() {
        return state == State.PENDING || state == State.STALLED;
    }

    Activity unmined(State next) {
        return new Activity(txid, kind, spent, debit, received, paid, fee, next, Optional.empty(), raw);
    }

    Activity minedIn(BlockRef mined) {
        return new Activity(txid, kind, spent, debit, received, paid, fee, State.MINED, Optional.of(mined), raw);
    }

    Activity withRaw(Optional<Bytes> signed) {
        return new Activity(txid, kind, spent, debit, received, paid, fee, state, block, signed);
    }

    static Activity read(Decoder in) {
        Bytes32 txid = in.bytes32();
        return new Activity(
                txid,
                KINDS.get(in.number(KINDS.size() - 1)),
                in.list(MAX_PARTS, Outpoint::read),
                in.amount(),
                in.list(
                        MAX_PARTS,
                        _ -> new Receipt(new Outpoint(txid, in.number(MAX_PARTS)), in.amount(), KeyPath.read(in))),
                in.list(MAX_PARTS, _ -> new Output(in.amount(), in.bytes(MAX_PARTS))),
                in.optional(Decoder::amount),
                STATES.get(in.number(STATES.size() - 1)),
                in.optional(BlockRef::read),
                in.optional(_ -> in.bytes(MAX_PARTS)));
    }

    void write(Encoder out) {
        out.bytes32(txid)
                .number(KINDS.indexOf(kind))
                .list(spent, Outpoint::write)
                .amount(debit)
                .list(
                        received,
                        (receipt, _) -> out.number(receipt.outpoint().index())
                                .amount(receipt.value())
                                .value(receipt.path(), KeyPath::write))
                .list(paid, (output, _) -> out.amount(output.value()).bytes(output.script()))
                .optional(fee, (value, _) -> out.amount(value))
                .number(STATES.indexOf(state))
                .optional(block, BlockRef::write)
                .optional(raw, (value, _) -> out.bytes(value));
    }
}
