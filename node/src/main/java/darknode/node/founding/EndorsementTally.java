package darknode.node.founding;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.client.http.NodeClient;
import darknode.client.http.NodeException;
import darknode.contracts.Act;
import darknode.mpc.Committee;
import darknode.node.committee.SignedAct;
import darknode.node.config.Manifest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The sitting members' signatures, sorted by the act that they endorse. A signature counts only if it verifies. */
final class EndorsementTally {
    private static final Logger LOG = LoggerFactory.getLogger(EndorsementTally.class);
    // A member endorses one schedule, one head per asset, and a few rival sharings at most.
    private static final int MAX_PER_MEMBER = 512;

    private final Manifest manifest;
    private final Committee sitting;
    private final Map<Act, Map<PublicKey, Signature>> signatures = new LinkedHashMap<>();

    EndorsementTally(Manifest manifest, List<PublicKey> sitting) {
        this.manifest = manifest;
        this.sitting = new Committee(sitting);
    }

    /** A node that is down or talks nonsense adds nothing: the others may still be a quorum. */
    void collectFrom(NodeClient node) {
        try {
            JsonNode reply = node.get("/v1/endorsements");
            add(reply);
            reply.path("others").valueStream().limit(sitting.size()).forEach(this::add);
        } catch (NodeException | DecodeException | JacksonException e) {
            LOG.debug("No endorsements from {}: {}", node.url(), e.getMessage());
        }
    }

    void add(JsonNode reply) {
        PublicKey member = PublicKey.fromHex(reply.path("member").asString(""));
        if (sitting.contains(member)) {
            reply.path("endorsements").valueStream().limit(MAX_PER_MEMBER).forEach(entry -> add(member, entry));
        }
    }

    /** The first act of a kind that has a quorum. */
    Optional<SignedAct> ready(Predicate<Act> kind) {
        return signatures.entrySet().stream()
                .filter(entry -> kind.test(entry.getKey()) && entry.getValue().size() >= sitting.quorum())
                .map(entry -> new SignedAct(entry.getKey(), Map.copyOf(entry.getValue())))
                .findFirst();
    }

    private void add(PublicKey member, JsonNode entry) {
        try {
            count(member, entry);
        } catch (DecodeException e) {
            LOG.debug("An endorsement of {} is malformed: {}", member, e.getMessage());
        }
    }

    private void count(PublicKey member, JsonNode entry) {
        Act act = Act.decode(Bytes.fromHex(entry.path("act").asString("")));
        Signature signature =
                Decoder.decode(Bytes.fromHex(entry.path("signature").asString("")), Signature::read);
        if (member.verifies(act.digest(manifest.homeHost().chainId(), manifest.registry()), signature)) {
            signatures.computeIfAbsent(act, _ -> new HashMap<>()).put(member, signature);
        }
    }
}
