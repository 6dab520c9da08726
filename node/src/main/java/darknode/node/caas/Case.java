package darknode.node.caas;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.Text;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Names;
import darknode.chains.utxo.Outpoint;
import darknode.contracts.CaasAdapter;
import java.util.Optional;

/**
 * One deposit for the adapter, and what the provider has done about it.
 *
 * @param advanced what its mint owes the float
 * @param lastSeen the coin's height when it was last in a mempool or a block; zero unless it has been fronted
 */
record Case(
        Gateway gateway,
        Outpoint outpoint,
        Amount amount,
        State state,
        Amount advanced,
        Optional<String> reason,
        Height lastSeen) {
    private static final int MAX_REASON_BYTES = 2000;

    /** Stored by name. */
    enum State {
        WAITING,
        /** The provider's transaction is on its way. */
        FRONTING,
        FRONTED,
        /** It was fronted, and then left the chain. */
        LOST,
        /** The mint is on its way. */
        SETTLING,
        /** The provider will not pay for the mint; anybody else may. */
        APPROVED,
        SETTLED
    }

    static Case read(Decoder in) {
        return new Case(
                Gateway.read(in),
                Outpoint.read(in),
                in.amount(),
                State.valueOf(Names.read(in)),
                in.amount(),
                in.optional(text -> text.text(MAX_REASON_BYTES)),
                in.height());
    }

    void write(Encoder out) {
        out.value(gateway, Gateway::write)
                .value(outpoint, Outpoint::write)
                .amount(amount)
                .text(state.name())
                .amount(advanced)
                .optional(reason, (text, into) -> into.text(text))
                .height(lastSeen);
    }

    CaasAdapter.Order order() {
        return CaasAdapter.Order.ofPayload(gateway.payload());
    }

    Bytes32 nHash() {
        return gateway.nHash(outpoint);
    }

    Amount exposure() {
        return state == State.SETTLED ? Amount.ZERO : advanced;
    }

    Case in(State next, Amount owed) {
        return new Case(gateway, outpoint, amount, next, owed, Optional.empty(), lastSeen);
    }

    Case because(String why) {
        return new Case(gateway, outpoint, amount, state, advanced, Optional.of(Text.printable(why)), lastSeen);
    }

    Case seenAt(Height tip) {
        return new Case(gateway, outpoint, amount, state, advanced, reason, tip);
    }
}
