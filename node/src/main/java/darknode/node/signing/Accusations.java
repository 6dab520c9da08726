package darknode.node.signing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Evidence;
import darknode.node.http.JsonField;
import java.util.List;

/** Proofs of cheating, in the form in which a node publishes them and anybody checks them. */
public record Accusations(List<Accusation> accusations) {
    /**
     * The epoch and its committee need not be trusted: they are part of what the culprit signed.
     */
    public record Accusation(PublicKey member, long epoch, List<PublicKey> committee, String offence, String evidence) {
        /** Whether the evidence, with the member's own signature in it, shows just this. */
        public boolean holdsIn(Bytes32 network) {
            Context context;
            try {
                context = new Context(network, epoch, new Committee(committee));
            } catch (IllegalArgumentException noCommittee) {
                return false;
            }
            return Evidence.verify(context, Bytes.fromHex(evidence))
                    .filter(found ->
                            found.member().equals(member) && found.offence().equals(offence))
                    .isPresent();
        }
    }

    public static Accusations of(List<Convictions.Conviction> convictions) {
        return new Accusations(convictions.stream()
                .map(each -> new Accusation(
                        each.proof().member(),
                        each.context().epoch(),
                        each.context().committee().members(),
                        each.proof().offence(),
                        each.proof().evidence().toHex()))
                .toList());
    }

    public static Accusations read(JsonField json) {
        return new Accusations(json.get("accusations").items().stream()
                .map(item -> new Accusation(
                        item.get("member").parse(PublicKey::fromHex),
                        Math.max(0, item.get("epoch").node().asLong(0)),
                        item.get("committee").items().stream()
                                .map(key -> key.parse(PublicKey::fromHex))
                                .toList(),
                        item.get("offence").text(),
                        item.get("evidence").parse(Bytes::fromHex).toHex()))
                .toList());
    }
}
