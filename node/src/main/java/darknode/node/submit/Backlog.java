package darknode.node.submit;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.contracts.Act;
import darknode.contracts.RegistryState;
import darknode.node.asset.Handover;
import darknode.node.committee.MotionStatus;
import darknode.node.committee.SignedAct;
import darknode.node.committee.Subject;
import darknode.node.http.JsonField;
import darknode.node.member.Member;
import darknode.node.runtime.Refusal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one node holds that the chains do not show as final.
 *
 * @param awaited what is under way and needs no operator, in words; empty once every change is final
 */
public record Backlog(List<SignedAct> acts, List<Handover> handovers, List<String> awaited) {
    /** To be called in one of the member's turns. */
    public static Backlog of(Member member) {
        RegistryState state = member.registry()
                .state()
                .orElseThrow(() -> Refusal.unavailable("this node has not read the registry yet"));
        Stream<String> motions = member.motions().stream()
                .filter(motion -> motion.followed() && !sitsOutDelay(motion, state))
                .map(motion -> "motion " + motion.id() + ": " + motion.progress());
        return new Backlog(
                member.council().readyActs(),
                member.handovers(),
                Stream.concat(motions, member.leftovers().stream()).toList());
    }

    public static Backlog read(JsonField json) {
        return new Backlog(
                json.get("acts").items().stream().map(Backlog::readAct).toList(),
                json.get("handovers").items().stream()
                        .map(Backlog::readHandover)
                        .toList(),
                json.get("awaited").items().stream().map(JsonField::text).toList());
    }

    public Map<String, Object> toJson() {
        return Map.of(
                "acts", acts.stream().map(Backlog::write).toList(),
                "handovers", handovers.stream().map(Backlog::write).toList(),
                "awaited", awaited);
    }

    private static boolean sitsOutDelay(MotionStatus motion, RegistryState state) {
        return motion.motion().subject() instanceof Subject.Recover
                && state.recovery()
                        .filter(recovery -> state.block().time().isBefore(recovery.notBefore()))
                        .isPresent();
    }

    private static Map<String, Object> write(SignedAct signed) {
        return Map.of(
                "act", signed.act().encode().toHex(),
                "signatures",
                        signed.signatures().entrySet().stream()
                                .map(entry -> Map.of(
                                        "member",
                                        entry.getKey(),
                                        "signature",
                                        entry.getValue().toBytes().toHex()))
                                .toList());
    }

    private static SignedAct readAct(JsonField json) {
        return new SignedAct(
                json.get("act").parse(text -> Act.decode(Bytes.fromHex(text))),
                json.get("signatures").items().stream()
                        .collect(Collectors.toMap(
                                item -> item.get("member").parse(PublicKey::fromHex), Backlog::signature)));
    }

    private static Map<String, Object> write(Handover handover) {
        return Map.of(
                "asset", handover.asset(),
                "host", handover.host(),
                "gateway", handover.gateway(),
                "epoch", handover.epoch(),
                "next", handover.next(),
                "signature", handover.signature().toBytes().toHex());
    }

    private static Handover readHandover(JsonField json) {
        return new Handover(
                json.get("asset").text(),
                json.get("host").text(),
                json.get("gateway").parse(Account::parse),
                json.get("epoch").node().asLong(),
                json.get("next").parse(Account::parse),
                signature(json));
    }

    private static Signature signature(JsonField json) {
        return json.get("signature").parse(text -> Decoder.decode(Bytes.fromHex(text), Signature::read));
    }
}
