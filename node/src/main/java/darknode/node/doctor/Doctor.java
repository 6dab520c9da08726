package darknode.node.doctor;

import darknode.base.curve.PublicKey;
import darknode.client.http.NodeException;
import darknode.node.admin.AdminClient;
import darknode.node.config.NodeConfig;
import darknode.node.config.Setup;
import darknode.node.config.UntriedChain;
import darknode.node.policy.Mandate;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Looks at everything that a node needs, whether or not it runs. It changes nothing. */
public record Doctor(Path configFile, InstantSource clock) {
    private static final Duration CLOCK_TOLERANCE = Duration.ofSeconds(10);
    private static final int CHECKS_AT_ONCE = 16;

    public List<Check> examine() {
        NodeConfig config = NodeConfig.read(configFile);
        Optional<Setup> setup = config.manifestHash().map(_ -> Setup.load(configFile));
        Optional<JsonNode> status = ask(config, "/status");
        MachineChecks machine = new MachineChecks(configFile, config);
        List<Check> checks = new ArrayList<>(machine.files());
        checks.add(setup.map(pinned -> Check.ok("manifest", pinned.manifest().name() + " is pinned"))
                .orElseGet(() -> Check.warning(
                        "manifest",
                        "none is pinned yet",
                        "Once you have it, run 'darknode network check' and 'darknode network pin HASH'.")));
        // A policy that cannot be loaded is a mistake in the configuration, and ends the examination as those do.
        setup.ifPresent(Mandate::of);
        UntriedChain.of(config, setup.map(Setup::manifest)).forEach(chain -> checks.add(untried(chain)));
        checks.addAll(machine.ports(status.isPresent()));
        setup.ifPresent(pinned -> ask(config, "/committee").ifPresent(view -> checks.addAll(seat(pinned, view))));
        Stream<Supplier<List<Check>>> members = status.stream()
                .flatMap(found -> found.path("peers").valueStream())
                .map(peer -> () -> List.of(member(config, peer.path("identity").asString())));
        // Side by side, since each one that is down takes its whole timeout.
        Stream.concat(new ChainChecks(config, setup.map(Setup::manifest), clock).all(), members)
                .gather(Gatherers.mapConcurrent(CHECKS_AT_ONCE, Supplier::get))
                .forEach(checks::addAll);
        status.ifPresent(found -> found.path("problems")
                .forEach(problem ->
                        checks.add(Check.failed("node", problem.asString(), "See 'Alarms' in docs/safety.md."))));
        return checks;
    }

    private static Check untried(UntriedChain chain) {
        String fact = "Darknode has never been run against its real node";
        return chain.allowed()
                ? Check.warning(
                        chain.name(), fact, "You have allowed that. Keep the policy's limits low; see docs/chains.md.")
                : Check.failed(
                        chain.name(), fact + ", so it does not start on mainnet", UntriedChain.advice(List.of(chain)));
    }

    private static List<Check> seat(Setup setup, JsonNode committee) {
        PublicKey self = PublicKey.fromHex(committee.path("identity").asString());
        boolean member = committee.path("member").asBoolean();
        String outsider =
                setup.manifest().member(self).isPresent() ? "a founder that has left, and an observer" : "an observer";
        List<Check> checks = new ArrayList<>(List.of(Check.ok(
                "seat", "this node is " + (member ? "a member" : outsider) + " in epoch " + committee.path("epoch"))));
        if (member && setup.advertised(self).isEmpty()) {
            checks.add(Check.warning(
                    "p2p.advertise",
                    "it is not set, so nodes that never saw your card cannot dial this one",
                    "Set it to the address on your card, and restart the node."));
        }
        committee
                .optional("recovery")
                .ifPresent(recovery -> checks.add(Check.warning(
                        "recovery",
                        "from " + recovery.path("notBefore").asString()
                                + ", the key may be handed over without a quorum",
                        "'darknode committee status' shows to whom, and how to veto it.")));
        return checks;
    }

    private static Optional<JsonNode> ask(NodeConfig config, String path) {
        try {
            return Optional.of(AdminClient.of(config).get(path));
        } catch (NodeException notRunning) {
            return Optional.empty();
        }
    }

    private static Check member(NodeConfig config, String identity) {
        String subject = "member " + identity.substring(0, 10);
        try {
            JsonNode echo = AdminClient.of(config).post("/ping", Map.of("peer", identity));
            Duration offset =
                    Duration.ofMillis(echo.path("clockOffsetMillis").asLong()).abs();
            return offset.compareTo(CLOCK_TOLERANCE) > 0
                    ? Check.warning(
                            subject,
                            "its clock is " + offset.toSeconds() + " s from this node's",
                            "If that is so for most members, set this clock and restart the node.")
                    : Check.ok(subject, "answers in " + echo.path("roundTripMillis") + " ms");
        } catch (NodeException e) {
            return Check.warning(
                    subject,
                    "it does not answer",
                    "Ask its operator, open p2p.listen in your firewall, or give its new address with 'darknode peer add'.");
        }
    }
}
