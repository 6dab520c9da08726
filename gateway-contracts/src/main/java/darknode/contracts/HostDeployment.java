package darknode.contracts;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.evm.Abi;
import darknode.chains.evm.Wallet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A host's contracts. Deploying leaves the gateways without an authority, and the deployer as their owner. It also owns
 * the gateway registry, where an owner can only add assets.
 *
 * @param gateways by asset
 */
public record HostDeployment(Account gatewayRegistry, Account basicBridge, Map<String, Gateway> gateways) {
    /**
     * One asset's contracts.
     *
     * @param token zero for the native coin
     * @param height the block that holds the gateway's deployment
     */
    public record Gateway(Account address, Account token, Height height) {}

    public HostDeployment {
        gateways = Collections.unmodifiableMap(new TreeMap<>(gateways));
    }

    /** Takes three rounds of transactions, however many assets there are. */
    public static HostDeployment deploy(Wallet deployer, HostPlan plan) {
        List<HostPlan.Asset> assets = plan.assets();
        List<Receipt> first = deployAll(
                deployer,
                Bytecode.deployment("GatewayRegistry"),
                Stream.concat(
                        assets.stream()
                                .map(asset -> Bytecode.deployment(
                                        "MintGateway", MintGateway.selectorHash(asset.name(), plan.host()))),
                        plan.locked().stream()
                                .map(asset -> lockGateway(asset, plan.host()).call())));
        Account registry = Bytecode.created(first.getLast());

        List<Receipt> second = deployAll(
                deployer,
                Bytecode.deployment("BasicBridge", registry),
                IntStream.range(0, assets.size())
                        .mapToObj(i -> token(assets.get(i), Bytecode.created(first.get(i)))
                                .call()));

        Map<String, Gateway> gateways = new HashMap<>();
        List<Call> wiring = new ArrayList<>();
        GatewayRegistry gatewayRegistry = new GatewayRegistry(deployer.chain(), registry);
        for (int i = 0; i < assets.size(); i++) {
            HostPlan.Asset asset = assets.get(i);
            Gateway gateway = new Gateway(
                    Bytecode.created(first.get(i)),
                    Bytecode.created(second.get(i)),
                    first.get(i).height());
            gateways.put(asset.name(), gateway);
            wiring.add(initialize(gateway, asset, plan.feeRecipient()));
            wiring.add(gatewayRegistry.addMintGateway(asset.name(), gateway.token(), gateway.address()));
        }
        for (int i = 0; i < plan.locked().size(); i++) {
            HostPlan.Locked asset = plan.locked().get(i);
            Receipt creation = first.get(assets.size() + i);
            Gateway gateway =
                    new Gateway(Bytecode.created(creation), asset.token().orElse(Account.ZERO), creation.height());
            gateways.put(asset.name(), gateway);
            wiring.add(gatewayRegistry.addLockGateway(asset.name(), gateway.token(), gateway.address()));
        }
        deployer.transactAll(wiring);
        return new HostDeployment(registry, Bytecode.created(second.getLast()), gateways);
    }

    /** The receipts of each asset's contract, and last that of the shared one. */
    private static List<Receipt> deployAll(Wallet deployer, Call shared, Stream<Call> perAsset) {
        return deployer.transactAll(Stream.concat(perAsset, Stream.of(shared)).toList());
    }

    static Creation lockGateway(HostPlan.Locked asset, String host) {
        Bytes32 selector = MintGateway.selectorHash(asset.name(), host);
        return asset.token()
                .map(token -> Creation.of("TokenLockGateway", selector, asset.minimum(), token))
                .orElseGet(() -> Creation.of("NativeLockGateway", selector, asset.minimum()));
    }

    static Creation token(HostPlan.Asset asset, Account gateway) {
        return Creation.of("BridgedToken", "Darknode " + asset.name(), asset.tokenSymbol(), asset.decimals(), gateway);
    }

    private static Call initialize(Gateway gateway, HostPlan.Asset asset, Account feeRecipient) {
        return Call.of(
                gateway.address(),
                Abi.call(
                        "initialize(address,address,address,uint16,uint16,uint256)",
                        gateway.token(),
                        feeRecipient,
                        Account.ZERO,
                        asset.mintFee(),
                        asset.burnFee(),
                        asset.minimumBurn()));
    }
}
