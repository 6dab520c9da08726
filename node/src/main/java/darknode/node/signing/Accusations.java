package darknode.node.signing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Effect;
import darknode.mpc.Evidence;
import darknode.node.http.JsonField;
import darknode.node.network.Registry;
import java.util.List;

/** Proofs of cheating, in the form in which a node publishes them and anybody checks them. */
public record Accusations(List<Accusation> accusations) {
    /** Only the evidence and the epoch are needed for checking; the rest is for people. */
    public record Accusation(PublicKey member, long epoch, String offence, String evidence) {
        /** Whether the evidence, with the member's own signature in it, shows just this. */
        public boolean holdsIn(Bytes32 network, Committee committee) {
            return Evidence.verify(new Context(network, epoch, committee), Bytes.fromHex(evidence))
                    .filter(found ->
                            found.member().equals(member) && found.offence().equals(offence))
                    .isPresent();
        }
    }

    public static Accusations of(List<Effect.Convicted> convictions) {
        return new Accusations(convictions.stream()
                .map(each -> new Accusation(
                        each.member(),
                        Registry.FIRST_EPOCH,
                        each.offence(),
                        each.evidence().toHex()))
                .toList());
    }

    public static Accusations read(JsonField json) {
        return new Accusations(json.get("accusations").items().stream()
                .map(item -> new Accusation(
                        item.get("member").parse(PublicKey::fromHex),
                        Math.max(0, item.get("epoch").node().asLong(0)),
                        item.get("offence").text(),
                        item.get("evidence").parse(Bytes::fromHex).toHex()))
                .toList());
    }
}
