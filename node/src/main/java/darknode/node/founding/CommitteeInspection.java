package darknode.node.founding;

import darknode.contracts.RegistryState;
import darknode.node.config.Manifest;
import darknode.node.doctor.Check;
import java.util.ArrayList;
import java.util.List;

/** What has become of the manifest's committee and fees since the network was founded. */
record CommitteeInspection(Manifest manifest, RegistryState registry) {
    List<Check> changes() {
        List<Check> checks = new ArrayList<>();
        if (registry.epoch() > 1) {
            checks.add(Check.ok(
                    "committee",
                    "since %s it is in epoch %d, with these members: %s"
                            .formatted(registry.epochStarted(), registry.epoch(), registry.members())));
        }
        registry.recovery()
                .ifPresent(recovery -> checks.add(Check.warning(
                        "committee",
                        "from %s, a recovery may hand the key to %s without a quorum"
                                .formatted(recovery.notBefore(), recovery.members()),
                        "Go on only if you know who announced it, and why.")));
        if (registry.schedules().size() > 1) {
            checks.add(
                    Check.ok(
                            "fees",
                            "the operators have changed the first schedule, which is shown here; 'darknode fees' shows the one in force"));
        }
        return checks;
    }

    Check seat(Manifest.Member card) {
        if (registry.epoch() > 1) {
            return registry.members().contains(card.identity())
                    ? Check.ok("you", "you are among the sitting members")
                    : outsider();
        }
        if (manifest.members().contains(card)) {
            return Check.ok("you", "your card is among the members");
        }
        // The first epoch's shares are encrypted to the keys on the manifest's cards.
        return registry.epoch() == 0 || manifest.member(card.identity()).isPresent()
                ? Check.failed(
                        "you",
                        "your card is not among the members, or was changed",
                        "Ask the deployer. To join as an observer, move card.json away.")
                : outsider();
    }

    private static Check outsider() {
        return Check.warning(
                "you",
                "you are not among the sitting members",
                "Your node is an observer until their operators approve your card. If you were to be a founder, do not pin this manifest.");
    }
}
