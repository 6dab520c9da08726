package darknode.node.policy;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.policy.Proposal;
import darknode.bridge.schedule.Names;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A transfer and where it stands, as the operator reviews it. */
public record Entry(
        Bytes32 id,
        Proposal.Kind kind,
        String asset,
        Amount amount,
        Bytes32 txid,
        String to,
        Standing standing,
        Instant at) {
    static Entry of(Proposal transfer, Standing standing, Instant now) {
        return new Entry(
                transfer.id(),
                transfer.kind(),
                transfer.asset(),
                transfer.amount(),
                transfer.txid(),
                transfer.to(),
                standing,
                now);
    }

    static Entry read(Decoder in) {
        return new Entry(
                in.bytes32(),
                Proposal.Kind.valueOf(Names.read(in)),
                Names.read(in),
                in.amount(),
                in.bytes32(),
                in.text(in.remaining()),
                Standing.read(in),
                in.time());
    }

    void write(Encoder out) {
        out.bytes32(id)
                .text(kind.name())
                .text(asset)
                .amount(amount)
                .bytes32(txid)
                .text(to)
                .value(standing, Standing::write)
                .time(at.truncatedTo(ChronoUnit.SECONDS));
    }

    Entry with(Standing next, Instant now) {
        return new Entry(id, kind, asset, amount, txid, to, next, now);
    }
}
