package darknode.contracts;

import static darknode.contracts.LockHost.MINIMUM;

import darknode.base.Amount;
import darknode.base.curve.PrivateKey;
import darknode.chains.evm.Wallet;
import java.util.List;
import java.util.Optional;

/** A fresh deployment with two lock gateways, for the token DAI and the native coin ONE, and no authority yet. */
final class LockHost {
    static final long MINIMUM = 100;

    final TestChain evm;
    final Wallet owner;
    final Wallet user;
    final PrivateKey authority;
    final Token token;
    final HostDeployment deployment;
    final GatewayRegistry registry;
    final BasicBridge bridge;

    LockHost(TestChain evm) {
        this.evm = evm;
        owner = evm.wallet();
        user = evm.wallet();
        authority = evm.key();
        token = Quirk.deployToken(owner);
        List<HostPlan.Locked> assets = List.of(
                new HostPlan.Locked("DAI", Optional.of(token.address()), Amount.of(MINIMUM)),
                new HostPlan.Locked("ONE", Optional.empty(), Amount.of(MINIMUM)));
        deployment = HostDeployment.deploy(owner, new HostPlan("Harmony", evm.account(), List.of(), assets));
        registry = new GatewayRegistry(evm.chain, deployment.gatewayRegistry());
        bridge = new BasicBridge(deployment.basicBridge());
    }
}
