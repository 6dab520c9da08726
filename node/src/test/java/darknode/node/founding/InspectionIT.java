package darknode.node.founding;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.bridge.renvm.RenHashes;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Call;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostSettings;
import darknode.chains.utxo.UtxoAdapters;
import darknode.contracts.GatewayRegistry;
import darknode.contracts.MintGateway;
import darknode.infra.Anvil;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.doctor.Check;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a dishonest deployer might try, and an operator's check must show. */
class InspectionIT {
    private static final Pricing BITCOIN = Pricing.of(UtxoAdapters.find("BTC"), Network.REGTEST);

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Manifest.Member> members = Stream.generate(() -> Manifest.Member.signed(
                    PrivateKey.random(random), PrivateKey.random(random).publicKey(), HostPort.loopback(1)))
            .limit(4)
            .toList();

    @AutoClose
    private final Anvil anvil;

    @AutoClose
    private final HostChain chain;

    private final Wallet deployer;
    private final Deployment deployment;
    private final MintGateway gateway;

    InspectionIT(@TempDir Path dir) {
        anvil = Anvil.start(dir, 31_337, Anvil.Mining.ON_DEMAND);
        chain = HostAdapter.find("evm")
                .connect(HostSettings.of(31_337, List.of(Endpoint.of(anvil.url())), new Finality.Tag()));
        deployer = new Wallet(chain, anvil.fundedKey());
        deployment = Deployment.deploy(
                List.of(new Deployment.Site(
                        "Ethereum", new Finality.Tag(), Manifest.Host.USUAL_GAS, deployer, deployer.address())),
                List.of(BITCOIN),
                List.of(),
                members,
                Installer.STANDARD);
        gateway = new MintGateway(
                chain,
                deployment.hosts().getFirst().contracts().gateways().get("BTC").address());
    }

    @Test
    void anotherEpochKeyForAnAbsentMember() {
        assertThat(failures(manifest(members))).isEmpty();
        Manifest.Member absent = members.getLast();
        List<Manifest.Member> changed = new ArrayList<>(members);
        changed.set(
                3,
                new Manifest.Member(
                        absent.identity(), anvil.fundedKey().publicKey(), absent.address(), absent.signature()));

        assertThat(failures(manifest(changed)))
                .singleElement()
                .asString()
                .contains(absent.identity().toString(), "not as their members signed");
    }

    @Test
    void aRegistryForOtherMembers() {
        assertThat(failures(manifest(members.reversed())))
                .singleElement()
                .asString()
                .contains(deployment.registry().toString());
    }

    @Test
    void anotherTokenInTheGatewayRegistry() throws IOException {
        Bytes code = Bytes.fromHex(new String(
                GatewayRegistry.class.getResourceAsStream("GatewayRegistry.bin").readAllBytes(),
                StandardCharsets.US_ASCII));
        GatewayRegistry gatewayRegistry = new GatewayRegistry(
                chain, deployer.transact(Call.deployment(code)).created().orElseThrow());
        deployer.transact(gatewayRegistry.addMintGateway("BTC", deployment.registry(), gateway.address()));
        Manifest honest = manifest(members);
        Manifest.Host host =
                new Manifest.Host("Ethereum", 31_337, new Finality.Tag(), gatewayRegistry.address(), Optional.empty());

        assertThat(failures(new Manifest(
                        honest.name(),
                        honest.network(),
                        honest.home(),
                        honest.registry(),
                        members,
                        honest.assets(),
                        List.of(host),
                        honest.schedule())))
                .singleElement()
                .asString()
                .contains("their listing has been changed");
    }

    @Test
    void tokensMintedInAdvanceAndAMinimumThatNobodyCanRedeem() {
        deployer.transact(gateway.updateMintAuthority(deployer.address()));
        Amount amount = Amount.of(1_000_000);
        deployer.transact(gateway.mint(
                Bytes32.ZERO,
                amount,
                Bytes32.ZERO,
                anvil.fundedKey()
                        .sign(RenHashes.sigHash(
                                Bytes32.ZERO, amount, gateway.selector(), deployer.address(), Bytes32.ZERO))));
        deployer.transact(
                new Contract(chain, gateway.address()).call("updateMinimumBurnAmount(uint256)", Long.MAX_VALUE));
        deployer.transact(gateway.renounceOwnership());

        assertThat(String.join("\n", failures(manifest(members))))
                .contains("other than the committee", "cannot be undone", "before there is a vault");
    }

    private Manifest manifest(List<Manifest.Member> listed) {
        return deployment.manifest(
                "test", Network.REGTEST, listed, _ -> new Deployment.Start(Bytes32.ZERO, Height.ZERO, 2));
    }

    private List<String> failures(Manifest manifest) {
        return new Inspection(manifest, _ -> chain)
                .all().stream()
                        .filter(check -> check.result() == Check.Result.FAILED)
                        .map(Check::detail)
                        .toList();
    }
}
