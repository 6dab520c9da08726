package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Height;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.contracts.GatewayRegistry;
import darknode.contracts.HostDeployment;
import darknode.contracts.HostPlan;
import darknode.contracts.MintGateway;
import darknode.node.config.Manifest;
import darknode.node.doctor.Check;
import darknode.node.founding.Installer;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** RenVM's own V3 contracts, compiled from their published source. */
final class RenContracts implements Installer {
    private final JsonNode bytecode;
    private Contract verifier;

    RenContracts() throws IOException, InterruptedException {
        Process compiler = Scripts.node("compile-ren.mjs")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        bytecode = JsonMapper.shared().readTree(compiler.getInputStream());
        assertThat(compiler.waitFor()).isZero();
    }

    @Override
    public HostDeployment deploy(Wallet deployer, HostPlan plan) {
        Account admin = deployer.address();
        verifier = create(deployer, "RenVMSignatureVerifierV1");
        deployer.transact(
                verifier.call("__RenVMSignatureVerifier_init(string,address,address)", plan.host(), admin, admin));
        Contract registry = create(deployer, "GatewayRegistryV2");
        Account tokens = beacon(deployer, "RenAssetProxyBeacon", "RenAssetV2", registry);
        Account gateways = beacon(deployer, "MintGatewayProxyBeacon", "MintGatewayV3", registry);
        // Nothing is locked on this host, so the verifier and a beacon fill the places of the contracts for that.
        deployer.transact(registry.call(
                "__GatewayRegistry_init(uint256,address,address,address,address,address,address,address[])",
                deployer.chain().chainId(),
                verifier.address(),
                verifier.address(),
                tokens,
                gateways,
                gateways,
                admin,
                List.of()));
        return new HostDeployment(
                registry.address(),
                create(deployer, "BasicBridge", registry.address()).address(),
                plan.assets().stream()
                        .collect(Collectors.toMap(HostPlan.Asset::name, asset -> gateway(deployer, registry, asset))));
    }

    @Override
    public void handOver(Wallet owner, List<MintGateway> gateways, Account committee, Optional<Account> nextOwner) {
        owner.transact(verifier.call("updateMintAuthority(address)", committee));
    }

    @Override
    public List<Check> inspect(Manifest manifest, Function<String, HostChain> hosts) {
        String chain = verifier.read(AbiReader::text, "getChain()");
        return List.of(
                chain.equals(manifest.home())
                        ? Check.ok("verifier", chain)
                        : Check.failed("verifier", chain, "Deploy again."));
    }

    private static HostDeployment.Gateway gateway(Wallet deployer, Contract registry, HostPlan.Asset asset) {
        Height height = deployer.transact(registry.call(
                        "deployMintGatewayAndRenAsset(string,string,string,uint8,string)",
                        asset.name(),
                        asset.tokenSymbol(),
                        asset.tokenSymbol(),
                        asset.decimals(),
                        "1"))
                .height();
        MintGateway gateway = new GatewayRegistry(deployer.chain(), registry.address())
                .gateway(asset.name())
                .orElseThrow();
        return new HostDeployment.Gateway(gateway.address(), gateway.token().address(), height);
    }

    private Account beacon(Wallet deployer, String name, String implementation, Contract registry) {
        Contract beacon =
                create(deployer, name, create(deployer, implementation).address(), deployer.address());
        deployer.transact(beacon.call("updateProxyDeployer(address)", registry.address()));
        return beacon.address();
    }

    private Contract create(Wallet deployer, String name, Object... arguments) {
        Call deployment =
                Call.deployment(Bytes.concat(Bytes.fromHex(bytecode.get(name).asString()), Abi.encode(arguments)));
        return new Contract(
                deployer.chain(), deployer.transact(deployment).created().orElseThrow());
    }
}
