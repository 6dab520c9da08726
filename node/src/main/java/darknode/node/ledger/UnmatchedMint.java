package darknode.node.ledger;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.burn.BurnId;
import darknode.bridge.schedule.Names;
import darknode.bridge.schedule.Terms;
import darknode.chains.account.Account;
import darknode.chains.host.MintEvent;

/**
 * A final mint or refund whose source this member has not found yet.
 *
 * @param earlierBurns how many burns at its gateway certainly came before it
 */
public record UnmatchedMint(int gateway, String host, long earlierBurns, MintEvent event) {
    static UnmatchedMint read(Decoder in) {
        return new UnmatchedMint(in.number(Terms.MAX_GATEWAYS), Names.read(in), in.number(), readEvent(in));
    }

    private static MintEvent readEvent(Decoder in) {
        return in.flag()
                ? new MintEvent.Claim(in.bytes32(), in.bytes32(), Account.read(in), in.amount())
                : new MintEvent.Refund(in.bytes32(), in.number(), in.amount());
    }

    void write(Encoder out) {
        out.number(gateway)
                .text(host)
                .number(earlierBurns)
                .flag(event instanceof MintEvent.Claim)
                .bytes32(event.transaction());
        switch (event) {
            case MintEvent.Claim claim ->
                out.bytes32(claim.nHash()).value(claim.to(), Account::write).amount(claim.amount());
            case MintEvent.Refund refund -> out.number(refund.burnCounter()).amount(refund.amount());
        }
    }

    /** Whether a burn might be of the tokens that this mint made. */
    public boolean mayPrecede(BurnId burn) {
        return burn.gateway() != gateway || burn.counter() >= earlierBurns;
    }

    public String complaint() {
        return "the mint in " + host + " transaction 0x" + event.transaction() + " has no known source";
    }
}
