package darknode.node.founding;

import darknode.chains.account.Account;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.contracts.HostDeployment;
import darknode.contracts.HostPlan;
import darknode.contracts.MintGateway;
import darknode.node.config.Manifest;
import darknode.node.doctor.Check;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Puts a kind of gateway contract on a host, and later under the committee's key. */
public interface Installer {
    /** Darknode's own contracts. */
    Installer STANDARD = new Installer() {
        @Override
        public HostDeployment deploy(Wallet deployer, HostPlan plan) {
            return HostDeployment.deploy(deployer, plan);
        }

        @Override
        public void handOver(Wallet owner, List<MintGateway> gateways, Account committee, Optional<Account> nextOwner) {
            owner.transactAll(gateways.stream()
                    .filter(gateway -> !gateway.authority().equals(committee))
                    .map(gateway -> gateway.updateMintAuthority(committee))
                    .toList());
            owner.transactAll(gateways.stream()
                    .filter(gateway -> gateway.owner().equals(owner.address())
                            && !nextOwner.equals(Optional.of(gateway.pendingOwner())))
                    .map(gateway -> nextOwner.map(gateway::transferOwnership).orElseGet(gateway::renounceOwnership))
                    .toList());
        }

        @Override
        public List<Check> inspect(Manifest manifest, Function<String, HostChain> hosts) {
            return new Inspection(manifest, hosts).all();
        }
    };

    HostDeployment deploy(Wallet deployer, HostPlan plan);

    /** What an operator checks before pinning. */
    List<Check> inspect(Manifest manifest, Function<String, HostChain> hosts);

    /** With no next owner, there will be none. It may be run again after a failure. */
    void handOver(Wallet owner, List<MintGateway> gateways, Account committee, Optional<Account> nextOwner);
}
