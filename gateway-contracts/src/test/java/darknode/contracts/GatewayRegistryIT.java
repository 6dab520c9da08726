package darknode.contracts;

import static darknode.contracts.TestChain.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The gateway registry, and BasicBridge, which finds gateways through it. */
@ExtendWith(TestChain.Shared.class)
class GatewayRegistryIT {
    private static final String ADD_LOCK_GATEWAY = "addLockGateway(string,address,address)";

    private final TestChain evm;
    private final TestHost host;
    private final GatewayRegistry registry;
    private final Contract contract;
    private final Account token;
    private final Account gateway;

    GatewayRegistryIT(TestChain evm) {
        this.evm = evm;
        this.host = TestHost.ready(evm);
        this.registry = new GatewayRegistry(evm.chain, host.deployment.gatewayRegistry());
        this.contract = evm.at(registry.address());
        this.token = host.token.address();
        this.gateway = host.gateway.address();
    }

    @Test
    void answersBothGenerationsOfGetter() {
        host.owner.transact(contract.call(ADD_LOCK_GATEWAY, "DAI", token, gateway));

        assertGetter("getMintGatewayBySymbol", "BTC", gateway, "DAI");
        assertGetter("getGatewayBySymbol", "BTC", gateway, "DAI");
        assertGetter("getRenAssetBySymbol", "BTC", token, "DAI");
        assertGetter("getTokenBySymbol", "BTC", token, "DAI");
        assertGetter("getLockGatewayBySymbol", "DAI", gateway, "BTC");
        assertGetter("getLockAssetBySymbol", "DAI", token, "BTC");
    }

    @Test
    void deploysAGatewayAndATokenForEachAsset() {
        List<HostPlan.Asset> assets = List.of(
                new HostPlan.Asset("DOGE", "dDOGE", 8, 1, 2, Amount.of(3)),
                new HostPlan.Asset("DAI", "dDAI", 18, 4, 5, Amount.of(6)));

        HostDeployment deployed = HostDeployment.deploy(host.owner, new HostPlan("Harmony", evm.account(), assets));

        GatewayRegistry listed = new GatewayRegistry(evm.chain, deployed.gatewayRegistry());
        for (HostPlan.Asset asset : assets) {
            MintGateway found = listed.gateway(asset.name()).orElseThrow();
            assertThat(found.address())
                    .isEqualTo(deployed.gateways().get(asset.name()).address());
            assertThat(found.minimumBurn()).isEqualTo(asset.minimumBurn());
            assertThat(found.token().symbol()).isEqualTo(asset.tokenSymbol());
            assertThat(listed.token(asset.name()).orElseThrow().decimals()).isEqualTo(asset.decimals());
            assertThat(evm.at(found.token().address()).read(AbiReader::account, "owner()"))
                    .isEqualTo(found.address());
            assertThat(evm.at(found.address()).read(AbiReader::word, "selectorHash()"))
                    .isEqualTo(Abi.topic(asset.name() + "/toHarmony"));
        }
        assertThat(listed.gateway("BTC")).isEmpty();
    }

    @Test
    void theOwnerAddsAssetsButChangesNone() {
        host.owner.transact(contract.call(ADD_LOCK_GATEWAY, "DAI", token, gateway));

        assertRefused(host.user, registry.addMintGateway("LTC", token, gateway), "only the owner");
        assertRefused(host.user, contract.call(ADD_LOCK_GATEWAY, "LTC", token, gateway), "only the owner");
        for (String taken : List.of("BTC", "DAI")) {
            assertRefused(host.owner, registry.addMintGateway(taken, token, gateway), "already has its gateway");
            assertRefused(
                    host.owner, contract.call(ADD_LOCK_GATEWAY, taken, token, gateway), "already has its gateway");
        }
        assertRefused(host.owner, registry.addMintGateway("LTC", Account.ZERO, gateway), "must be contracts");
        assertRefused(host.owner, registry.addLockGateway("ETH", Account.ZERO, evm.account()), "must be contracts");
        assertRefused(host.owner, registry.addLockGateway("USDC", evm.account(), gateway), "must be contracts");
        assertRefused(host.owner, registry.addMintGateway("", token, gateway), "name is empty");
        assertRefused(host.owner, registry.addMintGateway("LTC", token, evm.account()), "must be contracts");
        assertRefused(host.owner, registry.addMintGateway("LTC", evm.account(), gateway), "must be contracts");
    }

    @Test
    void ownershipMovesInTwoStepsAndCanBeGivenUp() {
        Call offer = contract.call("transferOwnership(address)", host.user.address());
        Call accept = contract.call("acceptOwnership()");
        Call renounce = contract.call("renounceOwnership()");
        List.of(offer, accept, renounce).forEach(call -> assertRefused(host.user, call, "only the owner"));

        host.owner.transact(offer);
        assertThat(contract.read(AbiReader::account, "pendingOwner()")).isEqualTo(host.user.address());
        host.user.transact(accept);
        assertThat(contract.read(AbiReader::account, "owner()")).isEqualTo(host.user.address());
        host.user.transact(renounce);

        assertRefused(host.user, registry.addMintGateway("LTC", token, gateway), "only the owner");
    }

    @Test
    void theTransferContractIsSetOnce() {
        String set = "setTransferContract(address)";
        assertThat(contract.read(AbiReader::account, "getTransferContract()")).isEqualTo(Account.ZERO);
        assertRefused(host.user, contract.call(set, token), "only the owner");
        assertRefused(host.owner, contract.call(set, evm.account()), "not a contract");

        host.owner.transact(contract.call(set, token));

        assertThat(contract.read(AbiReader::account, "getTransferContract()")).isEqualTo(token);
        assertRefused(host.owner, contract.call(set, gateway), "already set");
    }

    @Test
    void anyoneMintsThroughTheBridgeButOnlyForThePayloadsRecipient() {
        BasicBridge bridge = new BasicBridge(host.deployment.basicBridge());
        Account recipient = evm.account();
        Bytes32 nHash = evm.hash();
        Bytes32 pHash = Hashes.keccak256(BasicBridge.payload("BTC", recipient));
        Amount amount = Amount.of(10_000);
        Signature approval = host.authority.sign(
                TestHost.sigHash(pHash, 10_000, TestHost.SELECTOR_HASH.bytes(), bridge.address(), nHash));
        assertRefused(host.user, bridge.mint("BTC", host.user.address(), amount, nHash, approval), "does not approve");
        assertRefused(host.user, bridge.mint("LTC", recipient, amount, nHash, approval), "no mint gateway");

        host.user.transact(bridge.mint("BTC", recipient, amount, nHash, approval));

        assertThat(host.balance(recipient)).isEqualTo(9980);
        assertThat(host.balance(bridge.address())).isZero();
    }

    private void assertGetter(String getter, String known, Account expected, String unknown) {
        assertThat(contract.read(AbiReader::account, getter + "(string)", known))
                .isEqualTo(expected);
        assertThat(contract.read(AbiReader::account, getter + "(string)", unknown))
                .isEqualTo(Account.ZERO);
    }
}
