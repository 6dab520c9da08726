package darknode.node.founding;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.chains.account.Account;
import darknode.client.http.Patience;
import darknode.contracts.Act;
import darknode.node.config.Manifest;
import darknode.node.doctor.Check;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code network check} and {@code network finish}, long after founding. */
class LaterEpochsIT {
    @AutoClose
    private final PaperNetwork network;

    private final Inspection inspection;

    LaterEpochsIT(@TempDir Path dir) {
        network = new PaperNetwork(dir);
        inspection = new Inspection(network.manifest, _ -> network.chain);
    }

    @Test
    void aCardIsJudgedByTheCommitteeThatSits() {
        List<PrivateKey> newcomers = network.keys(4);
        Manifest.Member newcomer = network.card(newcomers.getFirst());
        Manifest.Member founder = network.manifest.members().getFirst();
        assertThat(inspection.seat(newcomer).result()).isEqualTo(Check.Result.FAILED);

        network.found();
        assertThat(inspection.seat(newcomer).result()).isEqualTo(Check.Result.WARNING);
        assertThat(inspection.seat(founder).result()).isEqualTo(Check.Result.OK);
        assertThat(inspection.seat(network.card(network.founders.getFirst())).result())
                .isEqualTo(Check.Result.FAILED);

        network.nextEpoch(newcomers, network.firstKey);
        assertThat(inspection.seat(newcomer).result()).isEqualTo(Check.Result.OK);
        assertThat(inspection.seat(founder).result()).isEqualTo(Check.Result.WARNING);
        assertThat(Check.toText(inspection.all()))
                .contains("in epoch 2", newcomer.identity().toString());
    }

    @Test
    void aRunningNetworkIsWarnedOfOnlyWhileARotationOrARecoveryIsOpen() {
        network.found().mint(Amount.of(100_000_000));
        network.deployer.transact(network.gateway.renounceOwnership());
        network.rotateKey();
        network.submit(new Act.Schedule(2, 1, network.manifest.schedule()), network.founders);
        assertThat(concerns()).singleElement().asString().contains("WARNING", "retired key");

        network.moveAuthority();
        assertThat(concerns()).isEmpty();
        assertThat(Check.toText(inspection.all())).contains("darknode audit", "darknode fees");

        List<PublicKey> heirs = PaperNetwork.publicKeys(network.keys(4));
        network.submit(new Act.Recovery(2, 0, heirs, heirs), network.founders);
        assertThat(concerns())
                .singleElement()
                .asString()
                .contains("WARNING", "recovery", heirs.getLast().toString());
    }

    @Test
    void aStrangerAsAuthorityFailsInAnyEpoch() {
        network.found().rotateKey();
        network.deployer.transact(network.gateway.updateMintAuthority(network.deployer.address()));

        assertThat(concerns()).anySatisfy(line -> assertThat(line).contains("FAILED", "other than the committee"));
    }

    @Test
    void finishingAgainDuringARotationLeavesTheAuthorityAlone() {
        network.found().rotateKey();
        Founder founder = new Founder(
                network.manifest,
                Map.of("Ethereum", network.deployer),
                List.of(),
                new Patience(Duration.ofMinutes(1), Duration.ofMillis(50), () -> {}));
        assertThat(founder.owners()).containsExactly(network.deployer.address());

        // Once while the deployer could still move it, and once when that would be refused.
        for (int run = 0; run < 2; run++) {
            founder.handOverGateways(founder.recordKey(), Installer.STANDARD, Optional.empty());
            assertThat(network.gateway.authority()).isEqualTo(Account.of(network.firstKey.publicKey()));
        }

        assertThat(founder.owners()).isEmpty();
        assertThat(founder.emptyVaults()).isEmpty();
    }

    private List<String> concerns() {
        return inspection.all().stream()
                .filter(check -> check.result() != Check.Result.OK)
                .map(Check::toString)
                .toList();
    }
}
